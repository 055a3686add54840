import { PortListener } from '../../events/listener.ts';
import type { Port } from '../../events/port.ts';
import { PortReporter } from '../../events/reporter.ts';
import { TimeSlice, type Awaitable } from '../../tasks/index.ts';
import { messageOf } from '../../text/index.ts';
import { BatchWriter } from '../event-batch.ts';
import type { ProblemEvent, SearchEvent } from '../events.ts';
import type { FileReader, FileSystem } from '../file-system.ts';
import { Matcher } from '../matcher/matcher.ts';
import type { Query } from '../query.ts';
import { Searcher } from '../searcher/searcher.ts';
import type { Detail, Sink } from '../searcher/sink.ts';
import type { Skimmer } from '../searcher/skimmer.ts';
import { walked, type FoundFile } from '../walk/found.ts';
import { pathsOf, type Job, type JobRun } from './jobs.ts';
import { countFile, emptyTally, type Tally } from './tally.ts';

/** What all the lanes of one search share. */
export interface LaneSetup {
  query: Query;
  detail: Detail;
  /** In shared memory, indexed by `Control`. */
  control: Int32Array;
}

export const Control = { nextJob: 0, stopped: 1, size: 2 } as const;

export interface LaneReport {
  batch: Uint8Array;
  /** The numbers of the jobs covered, and where each one's events end in the batch. */
  jobs: number[];
  ends: number[];
  /** The last job goes on in the next report. */
  unfinished: boolean;
  tally: Tally;
}

const BATCH_BYTES = 256 * 1024;
const REPORTS_IN_FLIGHT = 4;
const IDLE_FLUSH_MILLISECONDS = 4;
const STREAM_CHECK_MILLISECONDS = 100;
const LONGEST_UNSTOPPABLE_MILLISECONDS = 2000;

/**
 * One thread's part in a search. Lanes claim jobs one at a time from a shared counter, so none
 * idles while another has a queue, and a thread that starts late simply claims fewer.
 */
export class Lane implements Sink {
  readonly searcher: Searcher;
  readonly #fileSystem: FileSystem;
  readonly #control: Int32Array;
  readonly #slice = new TimeSlice();
  readonly #batch = new BatchWriter();
  #jobs: number[] = [];
  #ends: number[] = [];
  #tally = emptyTally();
  /** A claim may be for a job that the walk has yet to send. */
  #claim: number | undefined;
  #isInJob = false;
  #flushTimer: ReturnType<typeof setTimeout> | undefined;
  #reports!: PortReporter<LaneReport>;
  #skimmer: Skimmer | undefined;
  #onWork: (() => void) | undefined;

  /** Throws a `QueryError` for a bad query. */
  constructor(fileSystem: FileSystem, { query, detail, control }: LaneSetup) {
    this.#fileSystem = fileSystem;
    this.#control = control;
    // With no other thread, nobody could stop a runaway, so it is given a limit.
    const needsLimit = query.backtracking && control.buffer instanceof ArrayBuffer;
    const checkpoint = (): void => {
      this.#checkStopped();
      if (needsLimit && this.#slice.age > LONGEST_UNSTOPPABLE_MILLISECONDS) {
        throw new Error('The pattern backtracks for too long in this file');
      }
    };
    this.searcher = new Searcher(new Matcher(query, checkpoint), query, detail);
  }

  /**
   * Takes runs of jobs from `port` and answers with reports, until the runs end. `onWork` is called
   * every so often while it is not waiting for either.
   */
  async serve(port: Port, onWork?: () => void): Promise<void> {
    this.#onWork = onWork;
    this.#reports = new PortReporter(port, { capacity: REPORTS_IN_FLIGHT });
    this.#skimmer = this.searcher.newSkimmer();
    try {
      await new PortListener<JobRun>(port).run({ handle: (run) => this.#searchRun(run) });
    } finally {
      clearTimeout(this.#flushTimer);
      this.#skimmer?.release();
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
    return this.#giveWayIfDue();
  }

  #giveWayIfDue(): Awaitable<void> {
    this.#onWork?.();
    if (this.#batch.size < BATCH_BYTES && !this.#slice.isOver) return undefined;
    this.#flush();
    return this.#reports.ready().then(() => this.#slice.giveWay());
  }

  async #searchRun({ first, jobs }: JobRun): Promise<void> {
    while (!this.#isStopped) {
      this.#claim ??= Atomics.add(this.#control, Control.nextJob, 1);
      const job = jobs[this.#claim - first];
      if (job === undefined) break;
      this.#isInJob = true;
      await this.#searchJob(job);
      this.#isInJob = false;
      this.#jobs.push(this.#claim);
      this.#ends.push(this.#batch.size);
      this.#claim = undefined;
      await this.#giveWayIfDue();
    }
    this.#flush();
  }

  async #searchJob(job: Job): Promise<void> {
    if (typeof job !== 'string' && job.type !== 'file') return this.#report(job);
    for (const file of typeof job === 'string' ? pathsOf(job) : [job]) {
      if (this.#isStopped) return;
      const path = typeof file === 'string' ? file : file.path;
      let reader: FileReader | undefined;
      try {
        const isStream = typeof file !== 'string' && file.origin === 'stream';
        const opening = this.#fileSystem.open(path, isStream ? 'other' : 'file');
        reader = opening instanceof Promise ? await opening : opening;
        const left = typeof file === 'string' ? this.#skim(reader) : reader;
        if (left) await this.#search(typeof file === 'string' ? walked(file) : file, left);
      } catch (error) {
        this.#report({ type: 'error', path, message: messageOf(error) });
        await this.#giveWayIfDue();
      }
      reader?.close();
    }
  }

  /** Gives a reader for the file, unless it has been dismissed. */
  #skim(reader: FileReader): FileReader | undefined {
    const skimmed = this.#skimmer?.skim(reader) ?? reader;
    if (typeof skimmed !== 'number') return skimmed;
    this.#tally.filesSearched++;
    this.#tally.bytesSearched += skimmed;
    return undefined;
  }

  async #search(file: FoundFile, reader: FileReader): Promise<void> {
    // A pipe may stay silent for ever, and only closing it ends the wait.
    const watch =
      file.origin === 'stream'
        ? setInterval(() => this.#isStopped && reader.close(), STREAM_CHECK_MILLISECONDS)
        : undefined;
    try {
      const totals = await this.searcher.searchFound(file, reader, this);
      if (!file.part) countFile(this.#tally, totals); // Parts are counted when they are joined.
    } finally {
      clearInterval(watch);
    }
  }

  #report(problem: ProblemEvent): void {
    if (problem.type === 'error') this.#tally.errors++;
    this.write(problem);
  }

  #flush(): void {
    clearTimeout(this.#flushTimer);
    this.#flushTimer = undefined;
    const [jobs, ends, tally] = [this.#jobs, this.#ends, this.#tally];
    const unfinished = this.#isInJob && this.#batch.size > (ends.at(-1) ?? 0);
    if (unfinished) {
      jobs.push(this.#claim!);
      ends.push(this.#batch.size);
    }
    if (jobs.length === 0 || this.#isStopped) return;
    [this.#jobs, this.#ends, this.#tally] = [[], [], emptyTally()];
    this.#reports.report({ batch: this.#batch.take(), jobs, ends, unfinished, tally });
  }

  get #isStopped(): boolean {
    return Atomics.load(this.#control, Control.stopped) !== 0;
  }

  #checkStopped(): void {
    if (this.#isStopped) throw new Error('The search was stopped');
  }
}
