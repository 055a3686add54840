import { andThen, type Awaitable } from '../../tasks/index.ts';
import { LF, NUL } from '../../text/index.ts';
import type { FileReader } from '../file-system.ts';
import { Haystack } from '../scan/haystack.ts';
import { transcoding } from './converting-reader.ts';
import { encodingOfMark, guessUtf16, looksLikeUtf8 } from './encoding.ts';
import { LegacyDecoder } from './legacy-decoder.ts';
import { LineEnds } from './line-ends.ts';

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
  /**
   * Guessing a legacy encoding is slow, and of no use for a last block that cannot match in any.
   * Only for a reader whose reads fall short at the end of the file and nowhere else.
   */
  isWorthGuessing?: (haystack: Haystack, from: number, to: number) => boolean;
}

/** ripgrep's block size. A NUL anywhere in the first block makes a whole file binary. */
export const BLOCK_BYTES = 64 * 1024;
const LONGEST_LINE_WITH_NULS = 16 * 2 ** 20;

/**
 * Reads a file block by block into a haystack, as UTF-8 with lines that end in LF. The start of the
 * file says whether it is UTF-16. If not, each block is judged by itself to be UTF-8 or a legacy
 * encoding, so that one bad stretch cannot garble the rest.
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

  readonly #haystack: Haystack;
  readonly #reading: Reading;
  readonly #lineEnds: LineEnds;
  #reader: FileReader;
  #filled = 0;
  /** Decoding may fill the haystack past this. */
  #capacity = BLOCK_BYTES;
  /** Nothing from here on is NUL or outside ASCII. */
  #plainFrom = 0;
  /** What the bytes from the reader are: yet to be seen, UTF-8 or legacy text, or to be left alone. */
  #input: 'unseen' | 'text' | 'as-is' | 'transcoded';
  #legacy: LegacyDecoder | undefined;
  #hasForgivenNul = false;

  constructor(reader: FileReader, haystack: Haystack, reading: Reading) {
    this.#reader = reader;
    this.#haystack = haystack;
    this.#reading = reading;
    const { detect, midFile } = reading;
    this.#input = detect === 'raw' ? 'as-is' : midFile ? this.#unmarkedInput : 'unseen';
    this.#lineEnds = new LineEnds(this.#input === 'unseen' ? 'unknown' : 'lf');
  }

  get isFull(): boolean {
    return this.#filled >= this.#capacity;
  }

  /** Whether the file's lines end in a byte that is LF, so that it can be read from any of them. */
  get isSeekable(): boolean {
    const isText = this.#input !== 'transcoded' && this.binaryOffset === undefined;
    return isText && this.#lineEnds.style === 'lf';
  }

  /** Whether the text from `from` on is all ASCII. */
  isAsciiFrom(from: number): boolean {
    return this.#plainFrom <= from;
  }

  /** Called for each line that is about to be shown. */
  checkForNul(start: number, end: number): void {
    if (!this.#hasForgivenNul || this.binaryOffset !== undefined) return;
    const nul = this.#haystack.kernels.indexOf(NUL, start, end);
    if (nul >= 0) this.binaryOffset = this.base + nul;
  }

  /** Reads once, which may or may not move `linesEnd`. */
  fill(): Awaitable<void> {
    const length = Math.min(BLOCK_BYTES, this.#capacity - this.#filled);
    const reading = this.#reader.read(this.#haystack.bytes, this.#filled, length);
    return andThen(reading, (count) => this.#accept(count, count < length));
  }

  /** Drops the first `count` bytes, and grows if that leaves little room. */
  makeRoom(count: number): void {
    this.#haystack.bytes.copyWithin(0, count, this.#filled);
    this.base += count;
    this.#filled -= count;
    this.linesEnd -= count;
    this.#plainFrom -= count;
    if (this.#filled >= Haystack.MOST_BYTES) {
      throw new Error('A line, or a file searched across lines, is longer than 1 GiB');
    }
    while (this.#filled > this.#capacity / 2 && this.#capacity < Haystack.MOST_BYTES)
      this.#capacity *= 2;
    this.#haystack.reserve(this.#capacity);
  }

  get #unmarkedInput(): 'text' | 'as-is' {
    return this.#reading.detect === 'guess' ? 'text' : 'as-is';
  }

  #accept(count: number, fellShort: boolean): Awaitable<void> {
    const from = this.#input === 'unseen' ? 0 : this.#filled;
    this.#filled += count;
    this.ended = count === 0;
    if (this.#input === 'unseen' && !this.#examineStart()) return undefined;

    const unusual = this.#haystack.kernels.indexOfUnusual(from, this.#filled);
    if (unusual >= 0) {
      this.#plainFrom = this.#filled;
      if (!this.#handleNuls(from, unusual)) return undefined;
    }
    const seen = this.ended ? 'file' : this.isFull ? 'block' : 'some';
    const afterLast = this.#lineEnds.afterLast(this.#haystack, from, this.#filled, seen);
    const linesEnd = this.ended ? this.#filled : Math.max(this.linesEnd, afterLast);
    if (this.#isLegacy(linesEnd, fellShort)) return this.#decodeLegacy(linesEnd);
    this.linesEnd = linesEnd;
    return undefined;
  }

  /** Returns whether the bytes that were read can be searched. */
  #examineStart(): boolean {
    const { bytes, kernels } = this.#haystack;
    const length = this.#filled;
    if (length < 3 && !this.ended && bytes[0]! >= 0xef) return false; // A slow pipe.
    this.#input = this.#unmarkedInput;
    const marked = encodingOfMark(bytes, length);
    if (marked === 'utf-8') {
      bytes.copyWithin(0, 3, length);
      this.#filled -= 3;
      return true;
    }
    const mayBeUtf16 = this.#input === 'text' && kernels.indexOf(NUL, 0, length) >= 0;
    this.encoding = marked ?? (mayBeUtf16 ? guessUtf16(bytes, length) : undefined);
    const encoding = this.encoding ?? this.#reading.encoding;
    if (encoding === undefined) return true;

    this.#reader = transcoding(this.#reader, bytes.slice(0, length), encoding);
    this.#input = 'transcoded';
    this.#filled = 0;
    this.ended = false;
    return false;
  }

  /** Returns whether the bytes that were read can be searched. */
  #handleNuls(from: number, unusual: number): boolean {
    const { bytes, kernels } = this.#haystack;
    let nul = kernels.indexOf(NUL, unusual, this.#filled);
    if (nul < 0) return true;
    const { binary, forgivesLateNuls, midFile } = this.#reading;
    const isLate = midFile || this.base + from > 0;
    const isForgivable = forgivesLateNuls && isLate && this.#capacity <= LONGEST_LINE_WITH_NULS;
    if (isForgivable && binary !== 'text' && this.binaryOffset === undefined) {
      this.#hasForgivenNul = true;
      return true;
    }

    if (this.#input === 'text') this.#input = 'as-is';
    this.#lineEnds.style = 'lf';
    if (binary === 'text') return true;
    this.binaryOffset ??= this.base + nul;
    if (binary === 'skip') {
      this.ended = true;
      return false;
    }
    // Or a binary file could be one endless line.
    for (; nul >= 0; nul = kernels.indexOf(NUL, nul + 1, this.#filled)) bytes[nul] = LF;
    return true;
  }

  /** Whether the new lines, up to `to`, need decoding. */
  #isLegacy(to: number, readFellShort: boolean): boolean {
    const from = this.linesEnd;
    if (this.#input !== 'text' || to === from || this.isAsciiFrom(from)) return false;
    const { bytes, kernels } = this.#haystack;
    if (looksLikeUtf8(bytes, from, to, (at) => kernels.indexOfUnusual(at, to))) return false;
    // Earlier blocks are always decoded, or the offsets of later matches would depend on the query.
    const isLastBlock = readFellShort && !this.#legacy;
    return (
      !isLastBlock || (this.#reading.isWorthGuessing?.(this.#haystack, from, this.#filled) ?? true)
    );
  }

  async #decodeLegacy(to: number): Promise<void> {
    const haystack = this.#haystack;
    this.#legacy ??= new LegacyDecoder();
    const decoded = await this.#legacy.decode(haystack.bytes.slice(this.linesEnd, to));
    const decodedEnd = this.linesEnd + decoded.length;
    haystack.reserve(this.#filled + decodedEnd - to);
    haystack.bytes.copyWithin(decodedEnd, to, this.#filled).set(decoded, this.linesEnd);
    this.#plainFrom = this.#filled += decodedEnd - to;
    this.linesEnd = decodedEnd;
    this.encoding = this.#legacy.encoding;
  }
}
