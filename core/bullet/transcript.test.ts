import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foreignText } from './testing/arbitraries.ts';
import { setUp } from './testing/set-up.ts';

/** What is printed between a stream's label and its closing line. */
function streamed(chunks, color = 'always') {
  const { top, output } = setUp(color);
  const stream = top.bullet('a').startStream('b');
  for (const chunk of chunks) stream.write(chunk);
  stream.done();
  return output.text.slice('- a\n  - b\n\n'.length, -'  - Done (< 0.1s)\n'.length);
}

function cut(whole, points) {
  const ends = [
    ...points.map((point) => point % (whole.length + 1)).sort((a, b) => a - b),
    whole.length,
  ];
  return ends.map((end, i) => whole.slice(ends[i - 1] ?? 0, end));
}

test.each([
  ['a colour left on', '\x1b[41ma\nb', '      \x1b[41ma\x1b[0m\n      \x1b[41mb\x1b[0m\n'],
  ['a colour turned off by its own code', '\x1b[31ma\x1b[39m\n', '      \x1b[31ma\x1b[39m\n\n'],
  ['a reset after the last line', '\x1b[1ma\n\x1b[0m', '      \x1b[1ma\x1b[0m\n\n'],
  ['Windows line ends', 'a\r\n\r\nb\r\n\r\n', '      a\r\n\r\n      b\r\n\r\n'],
  ['a line that is redrawn', '1%\r\x1b[K2%\n', '      1%\r\x1b[K      2%\n\n'],
  ['half an escape sequence', 'a\x1b[3', '      a\n'],
  ['half a character', Uint8Array.of(0x61, 0xe2, 0x82), '      a\ufffd\n'],
])('streams %s', (_, chunk, expected) => {
  expect(streamed([chunk])).toBe(expected);
});

test('the result is the same however the output is chunked', () => {
  const bytes = fc
    .array(fc.oneof(foreignText.map(Buffer.from), fc.uint8Array()))
    .map(Buffer.concat);
  const color = fc.constantFrom('always', 'never');
  const property = fc.property(
    fc.oneof(bytes, foreignText),
    fc.array(fc.nat()),
    color,
    (whole, points, color) => {
      const expected = streamed([whole], color);
      const everywhere = Array.from({ length: whole.length }, (_, i) => i);
      expect(streamed(cut(whole, points), color)).toBe(expected);
      expect(streamed(cut(whole, everywhere), color)).toBe(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a character cut between two strings reaches the writer whole', () => {
  const { top, output } = setUp();
  top.bullet('a').startStream('b').write('\ud83d').write('\ude00');
  expect(output.writes.at(-1)).toBe('      😀');
});
