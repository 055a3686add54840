/**
 * Runs a task at most once in an interval. A request after a pause runs it at once, and not from a
 * timer, so the task keeps running while synchronous work holds the thread.
 */
export class Throttle {
  readonly #milliseconds: number;
  readonly #task: () => void;
  #lastRun = -Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(milliseconds: number, task: () => void) {
    this.#milliseconds = milliseconds;
    this.#task = task;
  }

  request(): void {
    // `Date` starts faster than `performance`. Should it be set back, one run comes early.
    const wait = this.#milliseconds - Math.abs(Date.now() - this.#lastRun);
    if (wait <= 0) this.runNow();
    else this.#timer ??= setTimeout(() => this.runNow(), wait);
  }

  runNow(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#lastRun = Date.now();
    this.#task();
  }
}
