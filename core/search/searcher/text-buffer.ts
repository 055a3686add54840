import type { Awaitable, FileReader } from '../file-system.ts';
import { Haystack } from '../scan/haystack.ts';
import { CR, LF, NUL } from '../text/ascii.ts';
import { transcoding } from './converting-reader.ts';
import { encodingOfMark, guessUtf16, looksLikeUtf8 } from './encoding.ts';
import { guessLegacyEncoding } from './legacy-encoding.ts';

export interface Reading {
  /** `guess` also tries a file with no byte order mark, `mark` trusts only that, `raw` nothing. */
  detect: 'guess' | 'mark' | 'raw';
  /** For a file with no byte order mark. */
  encoding?: string;
  binary: 'skip' | 'report' | 'text';
  /** As when ripgrep maps a file: past the first block, a NUL counts only in a line to be shown. */
  forgivesLateNuls?: boolean;
  /** The reader starts at a later line, of a file known to have LF line ends. */
  midFile?: boolean;
  /** Guessing a legacy encoding is slow, and of no use for text that cannot match in any. */
  isWorthGuessing?: (haystack: Haystack, from: number, to: number) => boolean;
}

/** ripgrep's block size. A NUL anywhere in the first block makes a whole file binary. */
const BLOCK_BYTES = 64 * 1024;
const LONGEST_LINE_WITH_NULS = 16 * 2 ** 20;

/**
 * Reads a file block by block into a haystack, as UTF-8 with lines that end in LF, whatever the
 * file's encoding and line ends.
 */
export class TextBuffer {
  /** The haystack holds whole lines up to here. */
  linesEnd = 0;
  /** The offset in the text of the haystack's first byte. */
  base = 0;
  ended = false;
  /** The offset of the first NUL. */
  binaryOffset: number | undefined;
  /** The encoding that was detected, unless it is UTF-8. */
  encoding: string | undefined;
  #reader: FileReader;
  readonly #haystack: Haystack;
  readonly #reading: Reading;

  #filled = 0;
  #capacity = BLOCK_BYTES;
  #awaitsMark: boolean;
  #awaitsGuess: boolean;
  #isTranscoded = false;
  #hasForgivenNul = false;
  /** Nothing from here on is NUL or outside ASCII. */
  #plainFrom = 0;
  #lineEnds: 'unknown' | 'lf' | 'cr';

  constructor(reader: FileReader, haystack: Haystack, reading: Reading) {
    this.#reader = reader;
    this.#haystack = haystack;
    this.#reading = reading;
    this.#awaitsMark = reading.detect !== 'raw' && !reading.midFile;
    this.#awaitsGuess = reading.detect === 'guess';
    this.#lineEnds = this.#awaitsMark ? 'unknown' : 'lf';
  }

  get isFull(): boolean {
    return this.#filled === this.#capacity;
  }

  /** Whether the bytes so far are lines as they stand, so that the rest can be read from anywhere. */
  get isPlain(): boolean {
    return this.#lineEnds === 'lf' && !this.#isTranscoded && this.binaryOffset === undefined;
  }

  get mayBeLegacy(): boolean {
    return this.#awaitsGuess;
  }

  /** Called for each line that is about to be shown. */
  checkForNul(start: number, end: number): void {
    if (!this.#hasForgivenNul || this.binaryOffset !== undefined) return;
    const nul = this.#haystack.kernels.indexOf(NUL, start, end);
    if (nul >= 0) this.binaryOffset = this.base + nul;
  }

  /** Whether the text from `from` on is all ASCII. */
  isAsciiFrom(from: number): boolean {
    return this.#plainFrom <= from;
  }

  /** Reads once, which may or may not move `linesEnd`. */
  fill(): Awaitable<void> {
    const length = Math.min(BLOCK_BYTES, this.#capacity - this.#filled);
    const count = this.#reader.read(this.#haystack.bytes, this.#filled, length);
    return typeof count === 'number' ? this.#accept(count) : count.then((n) => this.#accept(n));
  }

  /** Drops the first `count` bytes, and grows if that leaves little room. */
  makeRoom(count: number): void {
    this.#haystack.bytes.copyWithin(0, count, this.#filled);
    this.base += count;
    this.#filled -= count;
    this.linesEnd -= count;
    this.#plainFrom -= count;
    if (this.#filled <= this.#capacity / 2) return;
    if (this.#filled === Haystack.MOST_BYTES) {
      throw new Error('A line, or a file searched across lines, is longer than 1 GiB');
    }
    this.#capacity = Math.min(2 * this.#capacity, Haystack.MOST_BYTES);
    this.#haystack.reserve(this.#capacity);
  }

  #accept(count: number): void {
    let from = this.#filled;
    this.#filled += count;
    this.ended = count === 0;
    if (this.#awaitsMark) {
      from = 0;
      if (!this.#readMark()) return;
    }

    const unusual = this.#haystack.kernels.indexOfUnusual(from, this.#filled);
    if (unusual >= 0) {
      this.#plainFrom = this.#filled;
      if (!this.#handleNuls(from, unusual)) return;
    }
    const linesEnd = this.#findLinesEnd(from);
    const hasNewText = linesEnd > this.linesEnd && !this.isAsciiFrom(this.linesEnd);
    if (this.#awaitsGuess && hasNewText && !this.#confirmUtf8(linesEnd)) return;
    this.linesEnd = linesEnd;
  }

  // Each of the next three returns whether the bytes that were read can be searched as they are.

  #readMark(): boolean {
    const { bytes } = this.#haystack;
    if (this.#filled < 3 && !this.ended && bytes[0]! >= 0xef) return false; // A slow pipe.
    this.#awaitsMark = false;
    const marked = encodingOfMark(bytes, this.#filled);
    if (marked === 'utf-8') {
      bytes.copyWithin(0, 3, this.#filled);
      this.#filled -= 3;
      this.#awaitsGuess = false;
      return true;
    }
    this.encoding = marked;
    const encoding = marked ?? this.#reading.encoding;
    if (encoding) this.#transcode(encoding);
    return !encoding;
  }

  #handleNuls(from: number, unusual: number): boolean {
    const { bytes, kernels } = this.#haystack;
    let nul = kernels.indexOf(NUL, unusual, this.#filled);
    if (nul < 0) return true;
    const { binary, forgivesLateNuls, midFile } = this.#reading;
    const isFirstBlock = this.base + from === 0 && !midFile;
    if (this.#awaitsGuess && isFirstBlock) {
      this.encoding = guessUtf16(bytes, this.#filled);
      if (this.encoding) {
        this.#transcode(this.encoding);
        return false;
      }
    }
    this.#awaitsGuess = false;
    this.#lineEnds = this.#lineEnds === 'cr' ? 'cr' : 'lf';
    if (binary === 'text') return true;
    const isForgivable = forgivesLateNuls && !isFirstBlock && this.binaryOffset === undefined;
    if (isForgivable && this.#capacity <= LONGEST_LINE_WITH_NULS)
      return (this.#hasForgivenNul = true);

    this.binaryOffset ??= this.base + nul;
    if (binary === 'skip') {
      this.ended = true;
      return false;
    }
    // Or a binary file could be one endless line.
    for (; nul >= 0; nul = kernels.indexOf(NUL, nul + 1, this.#filled)) bytes[nul] = LF;
    return true;
  }

  /** All before was ASCII, which the legacy encodings share, so it stands whatever is decided. */
  #confirmUtf8(linesEnd: number): boolean {
    const { bytes, kernels } = this.#haystack;
    const nextUnusual = (at: number): number => kernels.indexOfUnusual(at, linesEnd);
    if (nextUnusual(this.linesEnd) < 0) return true;
    if (looksLikeUtf8(bytes, this.linesEnd, linesEnd, nextUnusual)) {
      this.#awaitsGuess = false;
      return true;
    }
    const isLastBlock = !this.isFull;
    const { isWorthGuessing } = this.#reading;
    if (isLastBlock && isWorthGuessing?.(this.#haystack, this.linesEnd, this.#filled) === false)
      return true;

    const guess = guessLegacyEncoding(bytes.slice(this.linesEnd, linesEnd));
    this.#transcode(guess.then((encoding) => (this.encoding = encoding)));
    return false;
  }

  /** Reads everything after the whole lines again, through a decoder. */
  #transcode(encoding: Awaitable<string>): void {
    const head = this.#haystack.bytes.slice(this.linesEnd, this.#filled);
    this.#reader = transcoding(this.#reader, head, encoding);
    this.#isTranscoded = true;
    this.#filled = this.linesEnd;
    this.#awaitsGuess = false;
    this.ended = false;
  }

  #findLinesEnd(from: number): number {
    const { kernels } = this.#haystack;
    if (this.#lineEnds === 'cr') this.#convertCrs(from);
    let last = kernels.lastIndexOf(LF, from, this.#filled);
    if (this.#lineEnds === 'unknown') {
      if (last >= 0) {
        this.#lineEnds = 'lf';
      } else if (this.ended || this.isFull) {
        // A CR at the very end of a block may yet turn out to be half of a CRLF.
        if (kernels.indexOf(CR, 0, this.#filled - Number(!this.ended)) >= 0) {
          this.#lineEnds = 'cr';
          this.#convertCrs(0);
          last = kernels.lastIndexOf(LF, 0, this.#filled);
        }
      }
    }
    return this.ended ? this.#filled : Math.max(this.linesEnd, last + 1);
  }

  #convertCrs(from: number): void {
    const { bytes, kernels } = this.#haystack;
    for (let at = from; (at = kernels.indexOf(CR, at, this.#filled)) >= 0;) bytes[at] = LF;
  }
}
