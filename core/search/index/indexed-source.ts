import { parsePattern } from '../pattern/pattern.ts';
import type { Query } from '../query.ts';
import type { FileSource } from '../run/search-run.ts';
import { emptyTally } from '../run/tally.ts';
import type { Found } from '../walk/found.ts';
import type { Entry, FileRecord } from './catalog.ts';
import { allChanged, changedRuns, type IndexThreads } from './change-finder.ts';
import type { Listings, Skipped } from './listings.ts';
import { TrigramQuery } from './trigram-filter.ts';

/** What one search needs of the index. */
export interface IndexView {
  readonly listings: Listings;
  readonly threads: IndexThreads;
  /** The files that changed last, which are the likeliest to have changed again. */
  readonly recent: readonly FileRecord[];
  forget(changed: readonly FileRecord[]): void;
}

/**
 * The files of one search, in three steps: check the folders, the ignore files and the recent
 * files; give the files that may match; then check all the others and give those that changed.
 */
export class IndexedSource implements FileSource {
  skipped: Skipped = { ignored: 0, hidden: 0, filtered: 0 };
  readonly ruledOut = emptyTally();
  readonly #index: IndexView;
  readonly #query: Query;
  readonly #trigrams: TrigramQuery | undefined;
  readonly #unchecked: FileRecord[] = [];

  constructor(index: IndexView, query: Query) {
    this.#index = index;
    this.#query = query;
    this.#trigrams = trigramsFor(query);
  }

  async *runs(searched: () => Promise<void>): AsyncGenerator<Found[], void> {
    const index = this.#index;
    const listing = index.listings.runs(this.#query);
    const checkingRecent = allChanged(this.#trigrams ? index.recent : [], index.threads);
    const [first, changed] = await Promise.all([listing.next(), checkingRecent]);
    index.forget(changed);
    let next = first;
    for (; !next.done; next = await listing.next()) yield this.#candidatesIn(next.value);
    this.skipped = next.value;

    // The checks would compete for the threads with the results that the user is waiting for.
    await searched();
    for (const record of this.#unchecked) this.#count(record, 1);
    for await (const late of changedRuns(this.#unchecked, index.threads)) {
      for (const record of late) this.#count(record, -1);
      index.forget(late);
      yield late.map(({ path }) => path);
    }
  }

  #candidatesIn(run: readonly (Found | Entry)[]): Found[] {
    const candidates: Found[] = [];
    for (const found of run) {
      if (typeof found === 'string' || found.type !== 'entry') candidates.push(found);
      else if (found.record && this.#rulesOut(found.record)) this.#unchecked.push(found.record);
      else candidates.push(found.path);
    }
    return candidates;
  }

  #rulesOut({ digest: { filters, bounds }, slot }: FileRecord): boolean {
    return this.#trigrams?.mayMatch(filters, bounds[slot]!, bounds[slot + 1]!) === false;
  }

  #count({ digest, slot }: FileRecord, sign: 1 | -1): void {
    this.ruledOut.filesSearched += sign;
    this.ruledOut.bytesSearched += sign * digest.bytesSearched[slot]!;
    this.ruledOut.binary += sign * digest.isBinary[slot]!;
  }
}

/** Nothing if the query reads files otherwise than the index did, or wants files with no match. */
function trigramsFor(query: Query): TrigramQuery | undefined {
  const { invert, passthru, gzip, maxCount, binary = 'skip', encoding = 'auto' } = query;
  if (invert || passthru || gzip || maxCount === 0 || binary !== 'skip' || encoding !== 'auto')
    return undefined;
  const pattern = parsePattern(query);
  const trigrams = pattern.byteMode ? undefined : new TrigramQuery(pattern);
  return trigrams?.canRuleOut ? trigrams : undefined;
}
