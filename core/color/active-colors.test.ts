import { expect, test } from 'vitest';
import { ActiveColors } from './active-colors.ts';

test.each([
  [['1', '31', '32'], '\x1b[1;32m'],
  [['01;31', '39'], '\x1b[01m'],
  [['1;2;4:3', '22'], '\x1b[4:3m'],
  [['38;5;0;48;2;0;1;0'], '\x1b[38;5;0;48;2;0;1;0m'],
  [['38:2::1:2:3', '97'], '\x1b[97m'],
  [['31', ''], ''],
  [['31;;1'], '\x1b[1m'],
])('%j leaves %j on', (lists, sequence) => {
  const colors = new ActiveColors();
  for (const list of lists) colors.apply(`\x1b[${list}m`);
  expect(colors.sequence).toBe(sequence);
});

test('a private sequence that ends in `m` is not a colour', () => {
  expect(new ActiveColors().apply('\x1b[>4;2m')).toBe(false);
});
