import { CR, encodeUtf8, LF, visible, withoutLineEnd } from '../../text/index.ts';
import type { DetailedLine } from '../line-source.ts';

/** Parts are cut by bytes, so that they can be counted without being decoded. */
export const PART_BYTES = 4000;

/** A stretch of a file, and all that it takes to read it without the ones before. */
export interface Page {
  offset: number;
  length: number;
  /** The index and the number of its first line. */
  index: number;
  number: number;
  encoding: string;
  endsLinesInCr: boolean;
  /** Only a line that is longer than a page is cut between two. */
  startsMidLine: boolean;
  endsMidLine: boolean;
}

export function isUtf16(encoding: string): boolean {
  return encoding.startsWith('utf-16');
}

/** As UTF-8, in which a line end is one byte. Half a character at the end is left out. */
export function fromUtf16(bytes: Uint8Array, encoding: string, isLast: boolean): Uint8Array {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return encodeUtf8(decoder.decode(bytes, { stream: !isLast }));
}

export function countParts(lineLength: number): number {
  return Math.max(1, Math.ceil(lineLength / PART_BYTES));
}

export function linesOfPage(page: Page, raw: Uint8Array): (DetailedLine & { number: number })[] {
  const isWide = isUtf16(page.encoding);
  let bytes = isWide ? fromUtf16(raw, page.encoding, true) : raw;
  if (page.endsLinesInCr) bytes = bytes.map((byte) => (byte === CR ? LF : byte));
  const decoder = new TextDecoder(isWide ? 'utf-8' : page.encoding, { ignoreBOM: true });
  const lines = [];
  for (let start = 0, number = page.number; start < bytes.length; number++) {
    const next = bytes.indexOf(LF, start) + 1 || bytes.length;
    const end = withoutLineEnd(bytes, start, next);
    const parts = countParts(end - start);
    for (let i = 0; i < parts; i++) {
      const from = start + i * PART_BYTES;
      const piece = bytes.subarray(from, Math.min(end, from + PART_BYTES));
      // As a stream, a character that is cut in two comes whole in the next part.
      let text = decoder.decode(piece, { stream: true });
      if (i === parts - 1 && bytes[end - 1]! >= 0x80) text += decoder.decode();
      if (/\p{Cc}/u.test(text)) text = visible(text);
      const follows = i > 0 || (start === 0 && page.startsMidLine);
      const goesOn = i < parts - 1 || page.endsMidLine;
      if (follows) lines.push({ text, number, part: goesOn ? 'middle' : 'last' } as const);
      else lines.push(goesOn ? ({ text, number, part: 'first' } as const) : { text, number });
    }
    start = next;
  }
  return lines;
}
