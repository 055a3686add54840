import { expect, onTestFinished, test, vi } from 'vitest';
import { Throttle } from './throttle.ts';

test('runs at once after a pause, and else once at the end of the interval', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const runs = [];
  const throttle = new Throttle(100, () => runs.push(performance.now()));
  for (const pause of [10, 10, 500, 0]) {
    throttle.request();
    vi.advanceTimersByTime(pause);
  }
  expect(runs).toEqual([0, 100, 520]);
});
