// A file has a filter for each block of its lines, since a single one would fill up for a large
// file. Each is a header byte, then bits that say which trigrams the block may hold.
import { requiredNeedles, type AnyOf } from '../matcher/required-needles.ts';
import type { Pattern } from '../pattern/pattern.ts';
import { Haystack } from '../scan/haystack.ts';
import { bytesPassing, chanceOf, type ByteTest, type Needle } from '../scan/needle.ts';
import type { ByteWriter } from '../text/byte-writer.ts';

// The header holds the base-2 logarithm of the length, and whether the block is all ASCII.
const LENGTH_BITS = 0x1f;
const IS_ASCII = 0x80;

const CASE_BIT = 0x20;
const MOST_SPELLINGS = 16;

/** One of these slots must be set. */
type Trigram = readonly number[];
/** For one of its needles, all the trigrams must be there. */
type Requirement = readonly (readonly Trigram[])[];

export function writeBlockFilter(out: ByteWriter, bits: Uint8Array, isAscii: boolean): void {
  out.byte(Math.log2(bits.length) | (isAscii ? IS_ASCII : 0));
  out.bytes(bits);
}

/** Asks filters whether a pattern can match. It may say yes wrongly, but never no. */
export class TrigramQuery {
  readonly #forAscii: Requirement[];
  readonly #forAny: Requirement[];
  readonly #spansLines: boolean;

  constructor(pattern: Pattern) {
    const haystack = Haystack.borrow();
    const requirements = (ascii: boolean): Requirement[] =>
      toRequirements(requiredNeedles(pattern, ascii), haystack);
    this.#forAscii = requirements(true);
    this.#forAny = requirements(false);
    this.#spansLines = pattern.spansLines;
    haystack.release();
  }

  get canRuleOut(): boolean {
    return this.#forAscii.length + this.#forAny.length > 0;
  }

  /** `start..end` holds the filters of one file. */
  mayMatch(filters: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end;) {
      const header = filters[at++]!;
      const length = 1 << (header & LENGTH_BITS);
      // A match across lines may lie across blocks too.
      if (this.#spansLines && at + length < end) return true;
      if (meets(header & IS_ASCII ? this.#forAscii : this.#forAny, filters, at, length))
        return true;
      at += length;
    }
    return false;
  }
}

function meets(
  requirements: Requirement[],
  filters: Uint8Array,
  at: number,
  length: number,
): boolean {
  const isSet = (slot: number): boolean =>
    (filters[at + ((slot >> 3) & (length - 1))]! & (1 << (slot & 7))) !== 0;
  return requirements.every((needles) =>
    needles.some((trigrams) => trigrams.every((slots) => slots.some(isSet))),
  );
}

function toRequirements(required: readonly AnyOf[], haystack: Haystack): Requirement[] {
  const all = required.map((needles) => needles.map((needle) => trigramsOf(needle, haystack)));
  const telling = all.filter((needles) => needles.every((trigrams) => trigrams.length > 0));
  return [...new Map(telling.map((each) => [JSON.stringify(each), each])).values()];
}

/** The rarest come first, so that most blocks are ruled out by one look. */
function trigramsOf(needle: Needle, haystack: Haystack): Trigram[] {
  const runs = needle.slice(2).map((_, i) => needle.slice(i, i + 3));
  runs.sort((a, b) => chanceOf(a) - chanceOf(b));
  return runs.flatMap((run) => {
    const [a, b, c] = run.map(caselessBytes) as [number[], number[], number[]];
    if (a.length * b.length * c.length > MOST_SPELLINGS) return [];
    const spellings = a.flatMap((x) => b.flatMap((y) => c.map((z) => x | (y << 8) | (z << 16))));
    return [spellings.map((spelling) => haystack.kernels.slotOfTrigram(spelling))];
  });
}

function caselessBytes(test: ByteTest): number[] {
  return [...new Set(bytesPassing(test).map((byte) => byte | CASE_BIT))];
}
