import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../core/search/testing/generators.ts';
import { RowRing } from './row-ring.ts';

test('scrolling either way writes only the rows that come into view', () => {
  const ring = new RowRing(4);
  const written = (rows) => ring.show([...rows]).map(([, text]) => text);
  expect(written('abcd')).toEqual(['a', 'b', 'c', 'd']);
  expect(written('bcde')).toEqual(['e']);
  expect(written('zabc')).toEqual(['z', 'a']);
  expect(written('zabc')).toEqual([]);
});

test('read from its top, the terminal always has what was shown', () => {
  const screens = fc.array(fc.array(fc.constantFrom('', 'a', 'b', 'c'), { maxLength: 5 }));
  fc.assert(
    fc.property(screens, (all) => {
      const [ring, terminal] = [new RowRing(5), []];
      for (const rows of all) {
        const { top } = ring;
        const changes = ring.show(rows);
        expect(changes.length > 0 || ring.top === top).toBe(true);
        for (const [row, text] of changes) terminal[row] = text;
        const screen = [...terminal.slice(ring.top), ...terminal.slice(0, ring.top)];
        expect(screen).toEqual([...rows, '', '', '', '', ''].slice(0, 5));
      }
    }),
    runs(100),
  );
});
