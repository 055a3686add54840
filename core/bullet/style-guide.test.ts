import { expect, test } from 'vitest';
import { recorder } from '../color/testing/recorder.ts';
import { printStyleGuide } from './style-guide.ts';

test('the style guide is printed at once, and is the same each time', async () => {
  const output = recorder();
  printStyleGuide(output, { color: 'never' });
  await expect(output.text).toMatchFileSnapshot('testing/style-guide.txt');
});
