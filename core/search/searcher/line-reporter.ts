import { LineEvent, type EndEvent, type Submatch } from '../events.ts';
import type { Matcher } from '../matcher/matcher.ts';
import type { Replacement } from '../matcher/replacement.ts';
import type { Haystack } from '../scan/haystack.ts';
import { LF } from '../text/ascii.ts';
import type { Detail, Sink } from './sink.ts';
import type { TextBuffer } from './text-buffer.ts';

/** What stays the same from file to file. */
export interface Reporting extends Detail {
  matcher: Matcher;
  replacement: Replacement | undefined;
  invert: boolean;
  before: number;
  /** Infinite for `passthru`. */
  after: number;
  maxCount: number;
}

const NO_SUBMATCHES: readonly Submatch[] = Object.freeze([]);

/**
 * Tells a sink about the lines selected in one file, with their context. Positions are in the
 * haystack. Lines are counted only when one is reported or a block is dropped.
 */
export class LineReporter {
  private selections = 0;
  private matches = 0;
  private matchedLines = 0;
  private hasBegun = false;
  private reportedTo = 0;
  private countedTo = 0;
  private lineNumber = 1;
  private contextLeft: number;
  private gaveUpOnBinary = false;

  constructor(
    private readonly path: string,
    private readonly haystack: Haystack,
    private readonly text: TextBuffer,
    private readonly reporting: Reporting,
    private readonly sink: Sink,
  ) {
    this.contextLeft = reporting.after === Infinity ? Infinity : 0;
  }

  get wantsMatches(): boolean {
    return this.matchesWanted > 0;
  }

  get matchesWanted(): number {
    return this.gaveUpOnBinary ? 0 : this.reporting.maxCount - this.selections;
  }

  get isDone(): boolean {
    return this.gaveUpOnBinary || (!this.wantsMatches && this.contextLeft === 0);
  }

  /** One selected line, or with `spanning` the lines of one or more multi-line matches. */
  select(start: number, end: number, spanning?: readonly Submatch[]): void {
    this.reportAfterContext(start);
    if (this.reporting.before > 0) {
      for (let at = this.startOfBeforeContext(start); at < start; at = this.reportedTo) {
        this.reportContext(at, this.haystack.lineEnd(at, start));
      }
    }
    this.reportMatch(start, end, spanning);
    this.selections += spanning?.length ?? 1;
    this.contextLeft = this.reporting.after;
  }

  /** Reports the context that is still owed, as far as `to`. */
  reportAfterContext(to: number): void {
    const { haystack, reporting } = this;
    for (; this.contextLeft > 0 && this.reportedTo < to; this.contextLeft--) {
      const start = this.reportedTo;
      const end = haystack.lineEnd(start, to);
      // Past `maxCount`, a line that matches is still shown as a match if context reaches it.
      const isLateMatch =
        !this.wantsMatches &&
        reporting.after < Infinity &&
        reporting.matcher.findLine(haystack, start, end) >= 0 !== reporting.invert;
      if (isLateMatch) this.reportMatch(start, end);
      else this.reportContext(start, end);
    }
  }

  /** How many bytes can be dropped now that all before `searchedTo` is searched. They must be. */
  release(searchedTo: number): number {
    const count = this.startOfBeforeContext(searchedTo);
    this.countLinesTo(count);
    this.countedTo = this.reportedTo = 0;
    return count;
  }

  finish(searchedTo: number, stopsAtNul: boolean): EndEvent {
    const { path, text, matches, matchedLines } = this;
    const bytesSearched = text.base + (this.isDone ? this.reportedTo : searchedTo);
    const end: EndEvent = { type: 'end', path, matches, matchedLines, bytesSearched };
    if (text.encoding) end.encoding = text.encoding;
    if (text.binaryOffset !== undefined) {
      end.binary = { offset: text.binaryOffset, stopped: stopsAtNul };
    }
    if (matchedLines > 0 || this.reporting.everyFile) this.begin();
    if (this.hasBegun) this.sink.write(end);
    return end;
  }

  private reportMatch(start: number, end: number, spanning?: readonly Submatch[]): void {
    const { invert, submatches: wanted, lines } = this.reporting;
    const submatches =
      invert || !wanted ? NO_SUBMATCHES : (spanning ?? this.submatchesOf(start, end));
    // As in ripgrep, a line that is only counted is at least one match.
    const least = lines === 'none' || !wanted ? (spanning?.length ?? 1) : 0;
    this.matches += Math.max(least, submatches.length);
    this.matchedLines += spanning ? this.haystack.kernels.count(LF, start, end - 1) + 1 : 1;
    this.report('match', start, end, submatches);
    if (lines === 'text' && this.text.binaryOffset !== undefined) this.gaveUpOnBinary = true;
  }

  private reportContext(start: number, end: number): void {
    const { invert, submatches: wanted } = this.reporting;
    this.report(
      'context',
      start,
      end,
      invert && wanted ? this.submatchesOf(start, end) : NO_SUBMATCHES,
    );
  }

  private report(
    type: LineEvent['type'],
    start: number,
    end: number,
    submatches: readonly Submatch[],
  ): void {
    const { text, path } = this;
    const { lines } = this.reporting;
    this.reportedTo = end;
    if (lines === 'none' || (lines === 'text' && text.binaryOffset !== undefined)) return;
    this.begin();
    this.countLinesTo(start);
    const { bytes } = this.haystack;
    const offset = text.base + start;
    this.sink.write(
      new LineEvent(type, path, this.lineNumber, offset, submatches, bytes, start, end),
    );
  }

  private begin(): void {
    if (!this.hasBegun) this.sink.write({ type: 'begin', path: this.path });
    this.hasBegun = true;
  }

  private submatchesOf(start: number, end: number): Submatch[] {
    const { matcher, replacement } = this.reporting;
    return matcher.submatchesOfLine(this.haystack.bytes, start, end, replacement);
  }

  private startOfBeforeContext(lineStart: number): number {
    let start = lineStart;
    for (let left = this.reporting.before; left > 0 && start > this.reportedTo; left--) {
      start = this.haystack.lineStart(this.reportedTo, start - 1);
    }
    return start;
  }

  private countLinesTo(at: number): void {
    if (this.reporting.lines === 'none') return;
    this.lineNumber += this.haystack.kernels.count(LF, this.countedTo, at);
    this.countedTo = at;
  }
}
