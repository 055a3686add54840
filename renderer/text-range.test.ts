import { expect, test } from 'vitest';
import { rangeBetween, readRange, wordAt } from './text-range.ts';

const lines = Array.from({ length: 5000 }, (_, i) => `\x1b[32mline\x1b[0m\t${i}`);
const source = { read: async (start, count) => lines.slice(start, start + count) };

async function textBetween([line, index], [toLine, toIndex]) {
  const range = rangeBetween({ line, index }, { line: toLine, index: toIndex });
  return (await readRange(source, range)).text();
}

test('a range reads as plain text, whichever end comes first', async () => {
  expect(await textBetween([7, 1], [7, 3])).toBe('in');
  expect(await textBetween([9, 4], [7, 2])).toBe('ne\t7\nline\t8\nline');
});

test('a long range loses no line between its pieces', async () => {
  const expected = lines.map((_, i) => `line\t${i}`).join('\n');
  expect(await textBetween([0, 0], [4999, Infinity])).toBe(expected);
});

test.each([
  [0, 'größe_2'],
  [6, 'größe_2'],
  [7, '('],
  [8, '😀'],
  [99, ''],
])('the word at %i is "%s"', (index, word) => {
  const text = 'größe_2(😀)';
  const { start, end } = wordAt(text, { line: 0, index });
  expect(text.slice(start.index, end.index)).toBe(word);
});
