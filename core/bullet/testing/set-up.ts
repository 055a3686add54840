import { recorder } from '../../color/testing/recorder.ts';
import { Print } from '../index.ts';
import { ManualClock } from '../manual-clock.ts';

/** A chain with no header, on a recorder and a clock that stands still. */
export function setUp(color = 'never') {
  const [output, clock] = [recorder(), new ManualClock()];
  return { output, clock, top: new Print(output, { color, clock }).withoutHeader() };
}

export function deferred() {
  let settlers;
  const promise = new Promise((resolve, reject) => (settlers = { resolve, reject }));
  return { promise, ...settlers };
}
