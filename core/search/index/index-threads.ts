import type { Digest } from './digest.ts';

/** To stamp so many takes a few milliseconds, which is how long a cancelled search holds up the next. */
export const FILES_PER_TASK = 512;

/** The index's work that touches every file is done on the search threads. */
export interface IndexThreads {
  readonly size: number;
  /** Runs `stampAll`. */
  stamp(paths: string): Promise<Float64Array>;
  /** Runs `digestFiles`, giving way to searches. */
  digest(paths: string[], room: number): Promise<Digest>;
}
