import { expect, test } from 'vitest';
import { BufferWriter, ColorBuffer } from './index.ts';
import { recorder } from './testing/recorder.ts';

test.each([
  ['always', '\x1b]8;;file:///a\x1b\\\x1b[0m\x1b[31ma\x1b[0m\x1b]8;;\x1b\\'],
  ['never', 'a'],
])('colours and links with %s', (color, expected) => {
  const buffer = new ColorBuffer({ color });
  buffer.openLink('file:///a').setColor({ foreground: 'red' }).write('a').reset().closeLink();
  expect(buffer.text).toBe(expected);
});

test('buffers print whole, with a separator between those that hold something', () => {
  const output = recorder();
  const writer = new BufferWriter(output, { color: 'always', separator: '--' });
  const [first, second] = [writer.buffer(), writer.buffer()];
  first.write('a');
  second.setColor({ bold: true, reset: false }).write('b\n');
  first.write('c\n');

  writer.print(first);
  first.clear();
  writer.print(first);
  writer.print(second);
  expect(output.writes).toEqual(['ac\n', '--\n\x1b[1mb\n']);
});
