import { decodeUtf8 } from '../text/index.ts';

/**
 * What a search reports. Each file with something to show gives `begin`, its lines and `end`.
 * A search that runs to its end closes with `summary`. Later releases may add types.
 */
export type SearchEvent =
  BeginEvent | LineEvent | EndEvent | ProblemEvent | ProgressEvent | SummaryEvent;

export interface BeginEvent {
  type: 'begin';
  path: string;
}

/** One match within a line. Offsets count bytes of the line. */
export interface Submatch {
  start: number;
  end: number;
  /** Present when the query has `replace`. */
  replacement?: Uint8Array;
}

export const NO_SUBMATCHES: readonly Submatch[] = Object.freeze([]);

/** A matching line or a line of context. A multi-line match is one event with all its lines. */
export class LineEvent {
  constructor(
    readonly type: 'match' | 'context',
    readonly path: string,
    /** Counted from 1. */
    readonly lineNumber: number,
    /** Bytes before this line, in the file's text as UTF-8. */
    readonly offset: number,
    readonly submatches: readonly Submatch[],
    // Making a view for each line would cost more than finding it, so printers read these three.
    /** @internal */ readonly source: Uint8Array,
    /** @internal */ readonly start: number,
    /** @internal */ readonly end: number,
  ) {}

  /** The line as UTF-8, with its line end. */
  get bytes(): Uint8Array {
    return this.source.subarray(this.start, this.end);
  }

  /** The line without its line end. */
  get text(): string {
    return decodeUtf8(this.bytes).replace(/\r?\n$/, '');
  }

  toJSON(): object {
    const { type, path, lineNumber, offset, text } = this;
    const submatches = this.submatches.map(({ start, end, replacement }) => ({
      start,
      end,
      replacement: replacement && decodeUtf8(replacement),
    }));
    return { type, path, lineNumber, offset, text, submatches };
  }
}

export interface EndEvent {
  type: 'end';
  path: string;
  matches: number;
  matchedLines: number;
  bytesSearched: number;
  /** Where the first NUL byte is, and whether the search of this file `stopped` there. */
  binary?: { offset: number; stopped: boolean };
  /** The encoding that was detected, when it is not UTF-8. */
  encoding?: string;
  /**
   * The number of lines, which only the end of a part has.
   * @internal
   */
  lines?: number;
}

/**
 * The search goes on after either. An `error` means that something could not be read, so matches
 * may be missing. A `warning` is about a rule in an ignore file that was passed over.
 */
export interface ProblemEvent {
  type: 'error' | 'warning';
  path: string;
  message: string;
}

export interface ProgressEvent {
  type: 'progress';
  filesSearched: number;
  /** Grows until `listed` is true. */
  filesFound: number;
  listed: boolean;
  /** All that the index could not rule out is searched. Any further file was changed just lately. */
  checking?: true;
}

export interface SummaryEvent {
  type: 'summary';
  matches: number;
  matchedLines: number;
  filesWithMatches: number;
  filesSearched: number;
  bytesSearched: number;
  /** A skipped folder counts as one. `filtered` is by globs, types or size. */
  skipped: { ignored: number; hidden: number; filtered: number; binary: number };
  errors: number;
  milliseconds: number;
}
