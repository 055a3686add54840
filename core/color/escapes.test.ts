import { expect, test } from 'vitest';
import { stripAnsi, unfinishedEscape } from './escapes.ts';

test.each([
  ['colours', '\x1b[1;38:2::1:2:3ma\x1b[m', 'a'],
  ['cursor movement', '\x1b[2K\x1b[?25la\x1b7', 'a'],
  ['links', '\x1b]8;;https://example.com\x1b\\a\x1b]8;;\x07', 'a'],
  ['character sets', '\x1b(Ba', 'a'],
  ['only the ESC of a title that never ends', '\x1b]0;title\na', ']0;title\na'],
  ['an ESC that would join the text after a sequence', '\x1b\x1b[0m[31m', '[31m'],
])('stripAnsi removes %s', (_, text, plain) => {
  expect(stripAnsi(text)).toBe(plain);
});

test.each([
  ['a\x1b', '\x1b'],
  ['\x1b[1ma\x1b[38;5', '\x1b[38;5'],
  ['a\x1b]8;;url\x1b', '\x1b]8;;url\x1b'],
  ['a\x1b[1m', ''],
])('the unfinished end of %j is %j', (text, end) => {
  expect(unfinishedEscape(text)).toBe(end);
});

test('a sequence that never ends is given up', () => {
  expect(unfinishedEscape(`\x1b]${'x'.repeat(10_000)}`)).toBe('');
});
