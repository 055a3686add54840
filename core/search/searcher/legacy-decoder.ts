import { decodeAs, encodeUtf8, LF } from '../../text/index.ts';

// The detector's names for the encodings worth guessing, and TextDecoder's.
const LATIN: Record<string, string> = {
  cp1250: 'windows-1250',
  cp1252: 'windows-1252',
  cp1254: 'windows-1254',
  cp1257: 'windows-1257',
  cp1258: 'windows-1258',
};
const ALL: Record<string, string> = {
  ...LATIN,
  cp1251: 'windows-1251',
  cp1253: 'windows-1253',
  cp1255: 'windows-1255',
  cp1256: 'windows-1256',
  'koi8-r': 'koi8-r',
  cp932: 'shift_jis',
  euc_jis_2004: 'euc-jp',
  gb18030: 'gb18030',
  big5hkscs: 'big5',
  cp949: 'euc-kr',
};
/** Their second bytes are often ASCII. */
const DOUBLE_BYTE_WITH_ASCII = ['cp932', 'big5hkscs'];

const COMMONEST = 'cp1252';
const SAMPLE_BYTES = 2048;
const BYTES_BEFORE_EVIDENCE = 80;
/** With this few bytes to go by, another Latin code page must score twice as well as the commonest. */
const SCANT_EVIDENCE = 2;

let hasLoadedDetector = false;
let cheapTriesLeft = 20;

/** Decodes the stretches of one file that are not UTF-8. */
export class LegacyDecoder {
  /** The guess is made again as more text comes, until there is enough to go by. */
  encoding: string | undefined;
  readonly #sample: number[] = [];

  /** `lines` must be whole. In none of these encodings is LF part of a character. */
  async decode(lines: Uint8Array): Promise<Uint8Array> {
    return encodeUtf8(decodeAs(await this.guess(lines), lines));
  }

  async guess(lines: Uint8Array): Promise<string> {
    if (this.#sample.length < SAMPLE_BYTES) {
      addNonAsciiLines(this.#sample, lines);
      this.encoding = await likeliestEncoding(Uint8Array.from(this.#sample));
    }
    return this.encoding!;
  }
}

/**
 * Each way that `lines` could be decoded, if trying them all is cheaper than choosing one. It is
 * for the first few files, before the detector has been paid for.
 */
export function cheapDecodings(lines: Uint8Array): Uint8Array[] | undefined {
  if (hasLoadedDetector || cheapTriesLeft-- <= 0) return undefined;
  const sample: number[] = [];
  addNonAsciiLines(sample, lines);
  return candidatesFor(Uint8Array.from(sample)).map((name) =>
    encodeUtf8(decodeAs(ALL[name]!, lines)),
  );
}

async function likeliestEncoding(sample: Uint8Array): Promise<string> {
  // The detector is large and slow to start, so it is loaded when a file first needs it.
  const { chardet } = await import('jschardet');
  hasLoadedDetector = true;
  const ranked = chardet.detectAll(sample, {
    includeEncodings: candidatesFor(sample),
    compatNames: false,
    ignoreThreshold: true,
  });

  const { encoding, confidence } = ranked[0]!;
  const [best, commonest] = [ALL[encoding!] ?? ALL[COMMONEST]!, ALL[COMMONEST]!];
  const rival = ranked.find((each) => each.encoding === COMMONEST)?.confidence ?? -1;
  const isUnproven =
    highBytesIn(sample).length <= SCANT_EVIDENCE && encoding! in LATIN && 2 * rival >= confidence;
  return isUnproven || decodeAs(best, sample) === decodeAs(commonest, sample) ? commonest : best;
}

function highBytesIn(sample: Uint8Array): number[] {
  return [...sample.keys()].filter((at) => sample[at]! >= 0x80);
}

/** Accents stand alone among ASCII letters, while other scripts make whole words of high bytes. */
function candidatesFor(sample: Uint8Array): string[] {
  const high = highBytesIn(sample);
  const paired = high.filter((at) => sample[at - 1]! >= 0x80 || sample[at + 1]! >= 0x80);
  const isAccented = paired.length <= high.length / 2;
  return isAccented ? [...Object.keys(LATIN), ...DOUBLE_BYTE_WITH_ASCII] : Object.keys(ALL);
}

/** In source code a few comments are all the evidence, and the rest would drown them. */
function addNonAsciiLines(sample: number[], text: Uint8Array): void {
  for (let start = 0; start < text.length && sample.length < SAMPLE_BYTES;) {
    const line = text.subarray(start, text.indexOf(LF, start) + 1 || text.length);
    const first = line.findIndex((byte) => byte >= 0x80);
    const from = Math.max(0, first - BYTES_BEFORE_EVIDENCE);
    if (first >= 0) sample.push(...line.subarray(from, from + SAMPLE_BYTES));
    start += line.length;
  }
}
