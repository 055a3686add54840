import type { Stamped } from './change-finder.ts';
import { changedAt } from './stamp.ts';
import type { Digest } from './tasks.ts';

/** What a file held when it had a certain stamp. It never changes. */
export interface FileRecord extends Stamped {
  readonly digest: Digest;
}

/** A file that a listing holds. Without a record, it is simply read by every search. */
export interface Entry {
  readonly type: 'entry';
  readonly path: string;
  record: FileRecord | undefined;
}

/** What the objects and strings kept for one file weigh, about. */
export const BYTES_PER_ENTRY = 360;

/** The index's files by path, and the memory that they take. */
export class Catalog {
  readonly #entries = new Map<string, Entry>();
  /** A digest is freed with the last of its records. */
  readonly #recordCounts = new Map<Digest, number>();
  #filterBytes = 0;
  #recorded = 0;

  get bytes(): number {
    return this.#filterBytes + this.#entries.size * BYTES_PER_ENTRY;
  }

  get size(): number {
    return this.#entries.size;
  }

  get recorded(): number {
    return this.#recorded;
  }

  entries(): Entry[] {
    return [...this.#entries.values()];
  }

  find(path: string): Entry | undefined {
    return this.#entries.get(path);
  }

  add(path: string): Entry {
    let entry = this.#entries.get(path);
    if (!entry) this.#entries.set(path, (entry = { type: 'entry', path, record: undefined }));
    return entry;
  }

  keepOnly(wanted: ReadonlySet<unknown>): void {
    for (const entry of this.#entries.values()) {
      if (wanted.has(entry)) continue;
      if (entry.record) this.forget(entry.record);
      this.#entries.delete(entry.path);
    }
  }

  remember(paths: readonly string[], digest: Digest): void {
    const { stamps } = digest;
    paths.forEach((path, slot) => {
      const entry = this.#entries.get(path);
      if (!entry || entry.record || Number.isNaN(changedAt(stamps, slot))) return;
      entry.record = { path, stamps, slot, digest };
      this.#count(digest, 1);
    });
  }

  forget(record: FileRecord): void {
    const entry = this.#entries.get(record.path);
    if (entry?.record !== record) return;
    entry.record = undefined;
    this.#count(record.digest, -1);
  }

  #count(digest: Digest, change: 1 | -1): void {
    const before = this.#recordCounts.get(digest) ?? 0;
    const after = before + change;
    if (before === 0 || after === 0) this.#filterBytes += change * digest.filters.length;
    if (after === 0) this.#recordCounts.delete(digest);
    else this.#recordCounts.set(digest, after);
    this.#recorded += change;
  }
}
