import type { SourceStatus } from '../../core/lines/line-source.ts';
import { messageOf } from '../../core/text/index.ts';

const FIRST_WAIT = 500;
const LONGEST_WAIT = 30_000;

/** A failure that trying again would not cure. */
export class Refusal extends Error {}

/** What an attempt may tell while it lasts. */
export interface Attempt {
  signal: AbortSignal;
  opened(state: 'loading' | 'live'): void;
  /** Something new has come, so the next failure is a first one again. */
  progressed(): void;
}

export interface Transport {
  /** The least wait after a failure, if the server has named one. */
  readonly patience?: number;
  /** Resolves to the milliseconds until the next attempt, or to nothing at the end of the log. */
  connect(attempt: Attempt): Promise<number | void>;
}

/** Keeps a transport connected, waiting longer after each failure in a row. */
export class Reconnector {
  readonly #transport: Transport;
  readonly #report: (status: SourceStatus) => void;
  readonly #signal: AbortSignal;
  #wake: (() => void) | undefined;
  #isWanted = false;

  constructor(transport: Transport, report: (status: SourceStatus) => void, signal: AbortSignal) {
    this.#transport = transport;
    this.#report = report;
    this.#signal = signal;
    signal.addEventListener('abort', () => this.retry());
    void this.#run();
  }

  /** Cuts the present or next wait short, also the endless one after a refusal. */
  retry(): void {
    this.#isWanted = true;
    this.#wake?.();
  }

  async #run(): Promise<void> {
    const signal = this.#signal;
    let failures = 0;
    const attempt: Attempt = {
      signal,
      opened: (state) => this.#report({ state }),
      progressed: () => (failures = 0),
    };
    // Options often come one after another, and only the last should connect.
    await Promise.resolve();
    this.#report({ state: 'connecting' });
    while (!signal.aborted) {
      try {
        this.#isWanted = false;
        const wait = await this.#transport.connect(attempt);
        if (wait === undefined) return this.#report({ state: 'ended' });
        await this.#wait(wait);
      } catch (error) {
        if (signal.aborted) return;
        const isFinal = error instanceof Refusal;
        this.#report({ state: isFinal ? 'failed' : 'reconnecting', message: messageOf(error) });
        // Unevenly, or all the pages of a server that restarts would come back at once.
        const backoff =
          Math.min(FIRST_WAIT * 2 ** failures++, LONGEST_WAIT) * (1 - Math.random() / 2);
        await this.#wait(isFinal ? undefined : Math.max(backoff, this.#transport.patience ?? 0));
        if (isFinal && !signal.aborted) this.#report({ state: 'connecting' });
      }
    }
  }

  async #wait(milliseconds: number | undefined): Promise<void> {
    let timer: number | undefined;
    await new Promise<void>((wake) => {
      this.#wake = wake;
      if (this.#isWanted) wake();
      else if (milliseconds !== undefined) timer = window.setTimeout(wake, milliseconds);
    });
    clearTimeout(timer);
  }
}

export const GAP = 'The connection was lost here, and lines may be missing';
