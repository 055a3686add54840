import type { Awaitable } from '../../tasks/index.ts';
import type { BeginEvent, EndEvent, LineEvent } from '../events.ts';

/** Takes what a searcher finds in a file. */
export interface Sink {
  /** A line's bytes are the searcher's own buffer, and hold only until this returns. */
  write(event: BeginEvent | LineEvent | EndEvent): void;
  /** Called after each block. A promise holds the searcher back, and a throw ends the file. */
  pause?(): Awaitable<void>;
}

/** How much a sink needs to be told. Less is faster. */
export interface Detail {
  /** `text` leaves out the lines that follow a NUL byte. */
  lines: 'none' | 'text' | 'all';
  /** Without them a line counts as one match. */
  submatches: boolean;
  /** `begin` and `end` even for a file with no match. */
  everyFile: boolean;
}

export const FULL_DETAIL: Detail = { lines: 'text', submatches: true, everyFile: false };
