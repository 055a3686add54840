import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matcher } from '../matcher/matcher.ts';
import * as any from '../testing/generators.ts';
import { searchText } from '../testing/search-files.ts';
import { Searcher } from './searcher.ts';

/** Reads at most `sizes[0]` bytes, then `sizes[1]`, and so on round. */
function readerOf(bytes, sizes) {
  let [position, turn] = [0, 0];
  return {
    async read(target, at, length) {
      const piece = bytes.subarray(
        position,
        position + Math.min(length, sizes[turn++ % sizes.length]),
      );
      target.set(piece, at);
      position += piece.length;
      return piece.length;
    },
    close() {},
  };
}

async function eventsFor(reader, query) {
  const events = [];
  const sink = { write: (event) => events.push(JSON.stringify(event)) };
  await new Searcher(new Matcher(query), query).search('file', reader, sink);
  return events;
}

test('the result does not depend on how the bytes arrive', async () => {
  const query = fc.record({
    pattern: any.pattern,
    invert: fc.boolean(),
    before: fc.nat(2),
    after: fc.nat(2),
  });
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  const encoding = fc.constantFrom('utf8', 'utf16le');
  const property = fc.asyncProperty(
    any.text,
    fc.constantFrom('\n', '\r\n'),
    encoding,
    query,
    sizes,
    async (text, lineEnd, encoding, query, sizes) => {
      const bytes = Buffer.from(`\ufeff${text.replaceAll('\n', lineEnd)}`, encoding);
      const whole = await eventsFor(readerOf(bytes, [Infinity]), query);
      expect(await eventsFor(readerOf(bytes, sizes), query)).toEqual(whole);
    },
  );
  await fc.assert(property, any.runs(300));
});

test('a line longer than many blocks is one line', async () => {
  const [, match] = await searchText(`a\n${'b'.repeat(3_000_000)}c\n`, { pattern: 'bc' });
  expect(match).toMatchObject({
    lineNumber: 2,
    offset: 2,
    submatches: [{ start: 2_999_999, end: 3_000_001 }],
  });
});

test('a NUL stops the search of a file, and what came before it stands', async () => {
  const events = await searchText(`x\n${'-\n'.repeat(50_000)}\0x\n`, { pattern: 'x' });
  expect(events[2]).toMatchObject({
    type: 'end',
    matches: 1,
    binary: { offset: 100_002, stopped: true },
  });
});

test('a file that fails halfway is still ended', async () => {
  const good = readerOf(Buffer.from('x\n'), [2]);
  const reader = {
    read: async (...args) => (await good.read(...args)) || Promise.reject(new Error('gone')),
  };
  const types = [];
  const searching = new Searcher(new Matcher({ pattern: 'x' })).search('file', reader, {
    write: ({ type }) => types.push(type),
  });
  await expect(searching).rejects.toThrow('gone');
  expect(types).toEqual(['begin', 'match', 'end']);
});

test.each([{ before: -1 }, { after: 1.5 }, { maxCount: NaN }, { encoding: 'klingon' }])(
  'refuses %j',
  (options) => {
    expect(() => new Searcher(new Matcher({ pattern: 'x' }), options)).toThrow(
      Object.values(options)[0].toString(),
    );
  },
);
