import { Haystack } from '../../search/scan/haystack.ts';
import {
  encodingOfLabel,
  encodingOfMark,
  guessUtf16,
  looksLikeUtf8,
} from '../../search/searcher/encoding.ts';
import { LegacyDecoder } from '../../search/searcher/legacy-decoder.ts';
import { LineEnds } from '../../search/searcher/line-ends.ts';
import { BLOCK_BYTES } from '../../search/searcher/text-buffer.ts';
import { CR, decodeUtf8, isContinuation, LF, NUL, withoutLineEnd } from '../../text/index.ts';
import { countParts, fromUtf16, isUtf16, PART_BYTES, type Page } from './page.ts';
import type { RangeReader } from './range-reader.ts';

/** In no encoding of single or double bytes is a byte below this part of a longer character. */
const LOWEST_TRAIL_BYTE = 0x30;
const LONGEST_CHARACTER = 4;

/**
 * Cuts a file into pages and counts their lines. A page is one of the searcher's blocks, so both
 * judge encodings and line ends by the same bytes. Unlike the searcher, it never holds a whole line.
 */
export class PageScanner {
  /** Where the next page starts, and the index and the number of its first line. */
  offset = 0;
  index = 0;
  number = 1;
  readonly #reader: RangeReader;
  readonly #haystack = Haystack.borrow();
  readonly #lineEnds = new LineEnds('unknown');
  /** Nothing while each page is judged by itself. */
  #encoding: string | undefined;
  readonly #legacy = new LegacyDecoder();
  #isMidLine = false;

  constructor(reader: RangeReader) {
    this.#reader = reader;
  }

  /** `label` is a query's `encoding`. Call it once. */
  async *pages(label: string): AsyncGenerator<Page, void> {
    try {
      await this.#examineStart(label);
      for (let count; (count = await this.#readBlock()) > 0;) {
        const isLast = count < BLOCK_BYTES || (await this.#endsAt(this.offset + count));
        yield await this.#takePage(count, isLast);
        if (isLast) return;
      }
    } finally {
      this.#haystack.release();
    }
  }

  #readBlock(): Promise<number> {
    return this.#reader.read(this.offset, this.#haystack.bytes.subarray(0, BLOCK_BYTES));
  }

  /** It matters only where a block has no line end, and most are spared the read. */
  async #endsAt(offset: number): Promise<boolean> {
    const isPlain = !isUtf16(this.#encoding ?? '');
    if (isPlain && this.#haystack.kernels.lastIndexOf(LF, 0, BLOCK_BYTES) >= 0) return false;
    return (await this.#reader.read(offset, new Uint8Array(1))) === 0;
  }

  async #examineStart(label: string): Promise<void> {
    if (label === 'none') {
      [this.#encoding, this.#lineEnds.style] = ['utf-8', 'lf'];
      return;
    }
    const asked = label === 'auto' ? undefined : encodingOfLabel(label);
    const count = await this.#readBlock();
    const { bytes } = this.#haystack;
    const marked = encodingOfMark(bytes, count);
    if (marked) this.offset = marked === 'utf-8' ? 3 : 2;
    if (marked === 'utf-8') this.#encoding = asked && marked;
    else this.#encoding = marked ?? asked ?? guessUtf16(bytes, count);
  }

  async #takePage(count: number, isLast: boolean): Promise<Page> {
    const { bytes, kernels } = this.#haystack;
    const isWide = isUtf16(this.#encoding ?? '');
    let filled = count;
    if (isWide) {
      const text = fromUtf16(bytes.subarray(0, count), this.#encoding!, isLast);
      bytes.set(text);
      filled = text.length;
    }
    const unusual = kernels.indexOfUnusual(0, filled);
    if (unusual >= 0 && kernels.indexOf(NUL, unusual, filled) >= 0) {
      this.#encoding ??= 'utf-8';
      this.#lineEnds.style = 'lf';
    }
    const linesEnd = this.#lineEnds.afterLast(this.#haystack, 0, filled, isLast ? 'file' : 'block');
    const end = isLast ? filled : linesEnd || cutInsideLine(bytes, filled);
    const page: Page = {
      offset: this.offset,
      length: isLast ? count : isWide ? 2 * decodeUtf8(bytes.subarray(0, end)).length : end,
      index: this.index,
      number: this.number,
      encoding: this.#encoding ?? (unusual < 0 ? 'utf-8' : await this.#guessEncoding(end)),
      endsLinesInCr: this.#lineEnds.style === 'cr',
      startsMidLine: this.#isMidLine,
      endsMidLine: !isLast && linesEnd === 0,
    };
    const lineEnds = kernels.count(LF, 0, end);
    this.offset += page.length;
    this.index += lineEnds + (end > linesEnd ? 1 : 0) + this.#countFurtherParts(end);
    this.number += lineEnds;
    this.#isMidLine = page.endsMidLine;
    return page;
  }

  async #guessEncoding(end: number): Promise<string> {
    const { bytes, kernels } = this.#haystack;
    const isUtf8 = looksLikeUtf8(bytes, 0, end, (at) => kernels.indexOfUnusual(at, end));
    return isUtf8 ? 'utf-8' : this.#legacy.guess(bytes.subarray(0, end));
  }

  /** Leaps a part's length at a time, so short lines cost next to nothing. */
  #countFurtherParts(end: number): number {
    const haystack = this.#haystack;
    let further = 0;
    for (let start = 0; start + PART_BYTES < end;) {
      let next = haystack.lineStart(start, start + PART_BYTES);
      if (next === start) {
        next = haystack.lineEnd(start, end);
        further += countParts(withoutLineEnd(haystack.bytes, start, next) - start) - 1;
      }
      start = next;
    }
    return further;
  }
}

/** A place near `end` that is between two characters, and not inside a CRLF. */
function cutInsideLine(bytes: Uint8Array, end: number): number {
  for (let at = end - 1; at > end - PART_BYTES; at--) {
    if (bytes[at - 1]! < LOWEST_TRAIL_BYTE && bytes[at - 1] !== CR) return at;
  }
  let at = end - 1;
  while (at > end - LONGEST_CHARACTER && isContinuation(bytes[at]!)) at--;
  return at;
}
