import type { Clock } from './clock.ts';

/** A clock that moves only when told to, for output that is the same each time. */
export class ManualClock implements Clock {
  #now = 0;
  readonly #timers = new Set<{ due: number; interval: number; tick: () => void }>();

  now(): number {
    return this.#now;
  }

  every(interval: number, tick: () => void): () => void {
    const timer = { due: this.#now + interval, interval, tick };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  advance(milliseconds: number): void {
    this.#now += milliseconds;
    for (const timer of this.#timers) {
      for (; timer.due <= this.#now; timer.due += timer.interval) timer.tick();
    }
  }
}
