import { PortListener } from '../../events/listener.ts';
import type { Port } from '../../events/port.ts';
import { PortReporter } from '../../events/reporter.ts';
import { BatchWriter } from '../event-batch.ts';
import type { ProblemEvent, SearchEvent } from '../events.ts';
import { messageOf, type Awaitable, type FileSystem } from '../file-system.ts';
import { Matcher } from '../matcher/matcher.ts';
import type { Query } from '../query.ts';
import { Searcher } from '../searcher/searcher.ts';
import type { Detail, Sink } from '../searcher/sink.ts';
import { expanded, type Found, type FoundFile } from '../walk/found.ts';
import { countFile, emptyTally, type Tally } from './tally.ts';
import { TimeSlice } from './time-slice.ts';

/** What all the lanes of one search share. */
export interface LaneSetup {
  query: Query;
  detail: Detail;
  /** In shared memory, indexed by `Control`. */
  control: Int32Array;
}

export const Control = { nextFile: 0, stopped: 1, size: 2 } as const;

/** Files are numbered in the order of the walk. Every lane is sent every run. */
export interface FileRun {
  first: number;
  files: Found[];
}

export interface LaneReport {
  batch: Uint8Array;
  /** The numbers of the files covered, and where each one's events end in the batch. */
  files: number[];
  ends: number[];
  /** The last file goes on in the next report. */
  unfinished: boolean;
  tally: Tally;
}

const BATCH_BYTES = 256 * 1024;
const REPORTS_IN_FLIGHT = 4;
const IDLE_FLUSH_MILLISECONDS = 4;

/**
 * One thread's part in a search. Lanes claim files one at a time from a shared counter, so none
 * idles while another has a queue, and a thread that starts late simply claims fewer.
 */
export class Lane implements Sink {
  readonly searcher: Searcher;
  readonly #fileSystem: FileSystem;
  readonly #control: Int32Array;
  readonly #slice = new TimeSlice();
  readonly #batch = new BatchWriter();
  #files: number[] = [];
  #ends: number[] = [];
  #tally = emptyTally();
  /** A claim may be for a file that the walk has yet to send. */
  #claim: number | undefined;
  #isInFile = false;
  #flushTimer: ReturnType<typeof setTimeout> | undefined;
  #reports!: PortReporter<LaneReport>;

  /** Throws a `QueryError` for a bad query. */
  constructor(fileSystem: FileSystem, { query, detail, control }: LaneSetup) {
    this.#fileSystem = fileSystem;
    this.#control = control;
    this.searcher = new Searcher(new Matcher(query, () => this.#checkStopped()), query, detail);
  }

  /** Takes runs of files from `port` and answers with reports, until the runs end. */
  async serve(port: Port): Promise<void> {
    this.#reports = new PortReporter(port, { capacity: REPORTS_IN_FLIGHT });
    try {
      await new PortListener<FileRun>(port).run({ handle: (run) => this.#searchRun(run) });
    } finally {
      clearTimeout(this.#flushTimer);
      this.#reports.disconnect();
    }
  }

  write(event: SearchEvent): void {
    this.#batch.write(event);
    // Should the next read wait, as on a pipe, what was found must not wait with it.
    this.#flushTimer ??= setTimeout(() => this.#flush(), IDLE_FLUSH_MILLISECONDS);
  }

  pause(): Awaitable<void> {
    this.#checkStopped();
    if (this.#batch.size < BATCH_BYTES && !this.#slice.isOver) return undefined;
    this.#flush();
    return this.#reports.ready().then(() => this.#slice.giveWay());
  }

  async #searchRun({ first, files }: FileRun): Promise<void> {
    while (!this.#isStopped) {
      this.#claim ??= Atomics.add(this.#control, Control.nextFile, 1);
      const found = files[this.#claim - first];
      if (found === undefined) break;
      this.#isInFile = true;
      await this.#searchFile(expanded(found));
      this.#isInFile = false;
      this.#files.push(this.#claim);
      this.#ends.push(this.#batch.size);
      this.#claim = undefined;
    }
    this.#flush();
  }

  async #searchFile(file: FoundFile | ProblemEvent): Promise<void> {
    if (file.type !== 'file') {
      if (file.type === 'error') this.#tally.errors++;
      return this.write(file);
    }
    const { path, origin, part } = file;
    try {
      const opening = this.#fileSystem.open(path, origin === 'stream' ? 'other' : 'file');
      const reader = opening instanceof Promise ? await opening : opening;
      try {
        const totals = await this.searcher.searchFound(file, reader, this);
        if (!part) countFile(this.#tally, totals); // Parts are counted when they are joined.
      } finally {
        reader.close();
      }
    } catch (error) {
      this.#tally.errors++;
      this.write({ type: 'error', path, message: messageOf(error) });
    }
  }

  #flush(): void {
    clearTimeout(this.#flushTimer);
    this.#flushTimer = undefined;
    const files = this.#files;
    const ends = this.#ends;
    const tally = this.#tally;
    const unfinished = this.#isInFile && this.#batch.size > (ends.at(-1) ?? 0);
    if (unfinished) {
      files.push(this.#claim!);
      ends.push(this.#batch.size);
    }
    if (files.length === 0 || this.#isStopped) return;
    [this.#files, this.#ends, this.#tally] = [[], [], emptyTally()];
    this.#reports.report({ batch: this.#batch.take(), files, ends, unfinished, tally });
  }

  get #isStopped(): boolean {
    return Atomics.load(this.#control, Control.stopped) !== 0;
  }

  #checkStopped(): void {
    if (this.#isStopped) throw new Error('The search was stopped');
  }
}
