import { expect, test } from 'vitest';
import { formatDuration } from './duration.ts';

test.each([
  [99.9, '< 0.1s'],
  [100, '0.1s'],
  [299, '0.2s'],
  [52_199, '52.1s'],
  [59_999, '59.9s'],
  [60_000, '1m 0s'],
  [62_900, '1m 2s'],
  [3_600_000, '1h 0m 0s'],
  [4_499_000, '1h 14m 59s'],
])('%d ms is %s', (milliseconds, text) => {
  expect(formatDuration(milliseconds)).toBe(text);
});
