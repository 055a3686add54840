import type { EndEvent, Submatch } from '../events.ts';
import type { FileReader } from '../file-system.ts';
import type { Matcher } from '../matcher/matcher.ts';
import { Replacement } from '../matcher/replacement.ts';
import { QueryError } from '../query-error.ts';
import type { SearcherOptions } from '../query.ts';
import { Haystack } from '../scan/haystack.ts';
import { gunzipping } from './converting-reader.ts';
import { encodingOfLabel } from './encoding.ts';
import { LineReporter, type Reporting } from './line-reporter.ts';
import { FULL_DETAIL, type Detail, type Sink } from './sink.ts';
import { TextBuffer, type Reading } from './text-buffer.ts';

const GZIP = /\.t?gz$/;
const OTHER_COMPRESSION = /\.(bz2|tbz2|xz|txz|lz4|lzma|br|zstd?|Z)$/;

/** Reads files in blocks, runs a matcher over them, and tells a sink what it finds. */
export class Searcher {
  private readonly reporting: Reporting;
  private readonly reading: Reading;
  private readonly readingOfNamed: Reading;
  private readonly gzip: boolean;

  /** Throws a `QueryError` for bad options. */
  constructor(matcher: Matcher, options?: SearcherOptions);
  /** @internal */
  constructor(matcher: Matcher, options: SearcherOptions, detail: Detail);
  constructor(
    private readonly matcher: Matcher,
    options: SearcherOptions = {},
    detail = FULL_DETAIL,
  ) {
    const { replace, passthru, binary = 'skip', encoding = 'auto' } = options;
    const { pattern } = matcher;
    if (pattern.mentionsNul && binary !== 'text') {
      throw new QueryError('A NUL byte makes a file binary. To find one, search as text (`-a`).');
    }
    const hasContext = detail.lines !== 'none';
    this.reporting = {
      ...detail,
      matcher,
      replacement: replace === undefined ? undefined : new Replacement(replace, pattern.groups),
      invert: options.invert ?? false,
      before: hasContext && !passthru ? count(options, 'before', 0) : 0,
      after: hasContext ? (passthru ? Infinity : count(options, 'after', 0)) : 0,
      maxCount: count(options, 'maxCount', Infinity),
    };
    // Whoever searches for raw bytes does not want them taken for a legacy encoding.
    const automatic = pattern.byteMode ? 'mark' : 'guess';
    this.reading =
      encoding === 'auto' || encoding === 'none'
        ? { binary, detect: encoding === 'auto' ? automatic : 'raw' }
        : { binary, detect: 'mark', encoding: encodingOfLabel(encoding) };
    this.readingOfNamed = { ...this.reading, binary: binary === 'skip' ? 'report' : binary };
    this.gzip = options.gzip ?? false;
  }

  /**
   * Searches one file and leaves `reader` open. The sink hears of it only if there is something to
   * show, but its totals are always returned. A `named` file is never skipped as binary.
   */
  async search(path: string, reader: FileReader, sink: Sink, named = false): Promise<EndEvent> {
    const reading = named ? this.readingOfNamed : this.reading;
    const source = this.gzip ? decompressing(path, reader) : reader;
    const haystack = Haystack.borrow();
    const text = new TextBuffer(source, haystack, reading);
    const lines = new LineReporter(path, haystack, text, this.reporting, sink);
    const { spansLines } = this.matcher.pattern;
    let searchedTo = 0;
    let totals: EndEvent;
    try {
      while (!text.ended && !lines.isDone) {
        if (text.isFull) {
          const dropped = lines.release(searchedTo);
          searchedTo -= dropped;
          text.makeRoom(dropped);
        }
        // Most file systems answer at once, and then even an idle `await` would show.
        const filling = text.fill();
        if (filling) await filling;
        if (text.linesEnd > searchedTo && (text.ended || !spansLines)) {
          haystack.isAscii = text.isAsciiFrom(searchedTo);
          if (spansLines) this.selectSpans(haystack, text.linesEnd, lines);
          else this.selectLines(haystack, searchedTo, text.linesEnd, lines);
          searchedTo = text.linesEnd;
          lines.reportAfterContext(searchedTo);
        }
        const pausing = sink.pause?.();
        if (pausing) await pausing;
      }
    } finally {
      // A file that fails halfway still ends, so that a sink never has two open.
      totals = lines.finish(searchedTo, reading.binary === 'skip');
      haystack.release();
    }
    return totals;
  }

  private selectLines(haystack: Haystack, from: number, to: number, lines: LineReporter): void {
    for (let at = from; at < to && lines.wantsMatches;) {
      const hit = this.matcher.findLine(haystack, at, to);
      const start = hit < 0 ? to : haystack.lineStart(at, hit);
      const end = hit < 0 ? to : haystack.lineEnd(hit, to);
      if (this.reporting.invert) selectEach(haystack, at, start, lines);
      else if (hit >= 0) lines.select(start, end);
      at = end;
    }
  }

  /** Matches whose lines touch are reported together, so that no line is reported twice. */
  private selectSpans(haystack: Haystack, length: number, lines: LineReporter): void {
    const { invert, replacement } = this.reporting;
    let group: Submatch[] = [];
    let [start, end] = [0, 0];
    for (const match of this.matcher.matchesInText(haystack, length, replacement)) {
      const last = Math.max(match.start, match.end - 1);
      const first = match.start < end ? start : haystack.lineStart(end, match.start);
      if (first === length) break; // An empty match after the last line end is on no line.
      if (first > end) {
        if (invert) selectEach(haystack, end, first, lines);
        else if (group.length > 0) lines.select(start, end, group);
        [start, group] = [first, []];
      }
      if (!lines.wantsMatches) return;
      if (last >= end) end = haystack.lineEnd(last, length);
      group.push({ ...match, start: match.start - start, end: match.end - start });
    }
    if (invert) selectEach(haystack, end, length, lines);
    else if (group.length > 0) lines.select(start, end, group);
  }
}

function selectEach(haystack: Haystack, from: number, to: number, lines: LineReporter): void {
  for (let start = from, end; start < to && lines.wantsMatches; start = end) {
    end = haystack.lineEnd(start, to);
    lines.select(start, end);
  }
}

function decompressing(path: string, reader: FileReader): FileReader {
  if (OTHER_COMPRESSION.test(path)) throw new Error('Only gzip can be decompressed');
  return GZIP.test(path) ? gunzipping(reader) : reader;
}

function count(
  options: SearcherOptions,
  name: 'before' | 'after' | 'maxCount',
  fallback: number,
): number {
  const value = options[name];
  if (value === undefined) return fallback;
  if (Number.isInteger(value) && value >= 0) return value;
  throw new QueryError(`\`${name}\` must be a whole number, zero or more, and not ${value}.`);
}
