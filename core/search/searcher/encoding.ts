// Tells from the first bytes of a file how its text is encoded.
import {
  codePointAt,
  CR,
  decodeLosslessly,
  isStrayByte,
  LF,
  TAB,
  utf8Length,
} from '../../text/index.ts';
import { QueryError } from '../query-error.ts';

const UTF16_SAMPLE_BYTES = 4096;
/** So many good characters in a row do not come about by chance. */
const CONVINCING_UTF8_RUN = 32;

/** The standard name for what a user typed. */
export function encodingOfLabel(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new QueryError(
      `Unknown encoding \`${label}\`. Give auto, none, or a label such as utf-16le, windows-1252 or shift_jis.`,
      { field: 'encoding' },
    );
  }
}

/** The encoding that a byte order mark names. */
export function encodingOfMark(bytes: Uint8Array, length: number): string | undefined {
  if (length >= 3 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (length >= 2 && bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (length >= 2 && bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

/** The text of a file of rules or patterns, which an editor may have given a byte order mark. */
export function decodeSmallFile(bytes: Uint8Array): string {
  const encoding = encodingOfMark(bytes, bytes.length) ?? guessUtf16(bytes, bytes.length);
  return encoding ? new TextDecoder(encoding).decode(bytes) : decodeLosslessly(bytes);
}

/** Whether `from..to` is UTF-8, perhaps with a stray byte here and there. */
export function looksLikeUtf8(
  bytes: Uint8Array,
  from: number,
  to: number,
  skipAscii = (at: number): number => at,
): boolean {
  let good = 0;
  let stray = 0;
  let at = skipAscii(from);
  while (at >= 0 && at < to && (stray > 0 || good < CONVINCING_UTF8_RUN)) {
    const codePoint = codePointAt(bytes, at, to);
    if (isStrayByte(codePoint)) stray++;
    else if (codePoint >= 0x80) good++;
    at = skipAscii(at + utf8Length(codePoint));
  }
  // Legacy CJK text forms good sequences by accident, but makes more stray bytes than that.
  return good >= stray;
}

/** For a file with NUL bytes and no byte order mark: which UTF-16 it is, unless it is binary. */
export function guessUtf16(bytes: Uint8Array, length: number): string | undefined {
  const end = Math.min(length, UTF16_SAMPLE_BYTES);
  if (end < 4 || end % 2 === 1 || !bytes.subarray(0, end).includes(0)) return undefined;
  const [little, big] = [utf16Score(bytes, end, 1), utf16Score(bytes, end, 0)];
  if (little === 0 && big === 0) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** How many units are ASCII, or zero if this cannot be text. `high` is the high byte's place. */
function utf16Score(bytes: Uint8Array, end: number, high: 0 | 1): number {
  let ascii = 0;
  let alphabetic = 0;
  let hasLineEnd = false;
  let awaitsLowSurrogate = false;
  for (let at = 0; at < end; at += 2) {
    const unit = (bytes[at + high]! << 8) | bytes[at + 1 - high]!;
    const isControl = (unit < 0x20 && (unit < TAB || unit > CR) && unit !== 0x1b) || unit >= 0xfffe;
    const isPrivate = unit >= 0xe000 && unit < 0xf900;
    if (isControl || isPrivate || awaitsLowSurrogate !== (unit >> 10 === 0x37)) return 0;
    awaitsLowSurrogate = unit >> 10 === 0x36;
    hasLineEnd ||= unit === LF;
    if (unit < 0x80) ascii++;
    if (unit < 0x2000) alphabetic++;
  }
  // Pairs of ASCII letters also read as CJK, so that takes line ends and bytes that are not UTF-8.
  const isMostlyAlphabetic = alphabetic > end / 4;
  return isMostlyAlphabetic || (hasLineEnd && !looksLikeUtf8(bytes, 0, end)) ? ascii : 0;
}
