import { resolve } from 'node:path';
import { eventsOf } from '../../core/search/event-batch.ts';
import type { SearchEvent } from '../../core/search/events.ts';
import { messageOf } from '../../core/search/file-system.ts';
import type { Query } from '../../core/search/query.ts';
import { SearchRun } from '../../core/search/run/search-run.ts';
import type { SearchOptions } from '../../core/search/search.ts';
import { Disk } from './disk.ts';
import { ThreadPool, usefulThreads } from './thread-pool.ts';

/** A folder that is kept ready for one search after another. */
export interface Folder {
  /** Absolute. */
  readonly path: string;
  /** Paths are relative to the folder. A bad query throws a `QueryError` before any event. */
  search(query: Query, options?: SearchOptions): AsyncGenerator<SearchEvent, void>;
  /** @internal */
  searchBatches(query: Query, options?: SearchOptions): AsyncGenerator<Uint8Array, void>;
  /** Ends the searches that are running, and the threads. */
  close(): Promise<void>;
}

export function openFolder(path: string): Promise<Folder> {
  return new Promise((opened) => opened(new OpenFolder(resolve(path))));
}

class OpenFolder implements Folder {
  readonly #disk: Disk;
  readonly #threads: ThreadPool;
  readonly #running = new Set<AbortController>();
  #isClosed = false;

  constructor(readonly path: string) {
    this.#disk = new Disk({ root: path });
    try {
      this.#disk.list('.');
    } catch (cause) {
      throw new Error(`Cannot open the folder ${path}. ${messageOf(cause)}.`, { cause });
    }
    this.#threads = new ThreadPool('alone', usefulThreads(), { root: path });
    this.#threads.fill();
  }

  search(query: Query, options: SearchOptions = {}): AsyncGenerator<SearchEvent, void> {
    return eventsOf(this.searchBatches(query, options), options.signal);
  }

  async *searchBatches(
    query: Query,
    { signal }: SearchOptions = {},
  ): AsyncGenerator<Uint8Array, void> {
    if (this.#isClosed) throw closedError();
    signal?.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.#running.add(controller);
    try {
      const options = { signal: controller.signal, threads: this.#threads };
      yield* new SearchRun(this.#disk, query, options).batches();
    } finally {
      this.#running.delete(controller);
      signal?.removeEventListener('abort', abort);
    }
  }

  close(): Promise<void> {
    this.#isClosed = true;
    for (const controller of this.#running) controller.abort(closedError());
    return this.#threads.close();
  }
}

function closedError(): Error {
  return new Error('The folder is closed. Open it again to search it.');
}
