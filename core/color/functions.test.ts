import { expect, test } from 'vitest';
import { bgBlue, bgColor, bgRgb, blink, bold, color, green, red, rgb, styled } from './index.ts';

test.each([
  ['a number', red(7), '\x1b[31m7\x1b[0m'],
  ['a bigint', blink(2n ** 64n), '\x1b[5m18446744073709551616\x1b[0m'],
  ['bytes', bold(Uint8Array.of(0xc3, 0xa9, 0xff)), '\x1b[1mé\ufffd\x1b[0m'],
  ['a template', bgBlue`${1}\t${Uint8Array.of(65)}`, '\x1b[44m1\tA\x1b[0m'],
  ['nothing', red(''), ''],
  ['palette numbers', color(208)(bgColor(0)('x')), '\x1b[38;5;208m\x1b[48;5;0mx\x1b[0m'],
  ['RGB', rgb(1, 2, 3)(bgRgb(4, 5, 6)('x')), '\x1b[38;2;1;2;3m\x1b[48;2;4;5;6mx\x1b[0m'],
  ['a spec', styled({ foreground: 'red', bold: true })('x'), '\x1b[1m\x1b[31mx\x1b[0m'],
  ['an empty spec', styled({})('x'), 'x'],
  ['each line alone', red('a\r\n\nb\n'), '\x1b[31ma\x1b[0m\r\n\n\x1b[31mb\x1b[0m\n'],
  ['around a nested colour', red(`a${green('b')}c`), '\x1b[31ma\x1b[32mb\x1b[0m\x1b[31mc\x1b[0m'],
  ['the same colour once', red(red('a')), '\x1b[31ma\x1b[0m'],
])('colours %s', (_, actual, expected) => {
  expect(actual).toBe(expected);
});

test('works as a callback, which gets more arguments than the value', () => {
  expect(['a'].map(red)).toEqual(['\x1b[31ma\x1b[0m']);
});
