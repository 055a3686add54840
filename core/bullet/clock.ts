/** The source of durations and of a timer's dots. */
export interface Clock {
  /** Milliseconds since any fixed moment. */
  now(): number;
  /** Calls `tick` at each interval, until the function that it returns is called. */
  every(milliseconds: number, tick: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  every(milliseconds, tick) {
    const timer = setInterval(tick, milliseconds);
    (timer as { unref?(): void }).unref?.(); // In Node, it must not keep the process alive.
    return () => clearInterval(timer);
  },
};
