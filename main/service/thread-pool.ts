import { availableParallelism } from 'node:os';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { toPort } from '../../core/events/endpoint.ts';
import type { Port } from '../../core/events/port.ts';
import type { LaneSetup } from '../../core/search/run/lane.ts';
import type { Threads } from '../../core/search/run/search-run.ts';
import { distPath } from '../install-paths.ts';
import type { DiskOptions } from './disk.ts';

/** What a thread is sent for each search. */
export interface LaneRequest {
  setup: LaneSetup;
  disk: DiskOptions;
  port: MessagePort;
}

/** Past this, more threads only wait for the kernel and the merge. */
const MOST_THREADS = 12;

export function usefulThreads(): number {
  return Math.min(availableParallelism(), MOST_THREADS);
}

/** Search threads, started when first needed. An idle one never keeps the process alive. */
export class ThreadPool implements Threads {
  readonly #size: number;
  readonly #disk: DiskOptions;
  readonly #workers = new Set<Worker>();

  constructor(
    readonly role: Threads['role'],
    size: number,
    disk: DiskOptions,
  ) {
    this.#size = size;
    this.#disk = disk;
  }

  /** Starts any threads that are missing, be it at first or because one died. */
  fill(): void {
    while (this.#workers.size < this.#size) {
      const worker = new Worker(distPath('search-thread.cjs'), { execArgv: [] });
      // Its searches fail by themselves, because their ports close.
      const forget = (): void => void this.#workers.delete(worker);
      worker.on('error', forget).on('exit', forget).unref();
      this.#workers.add(worker);
    }
  }

  startLanes(setup: LaneSetup): Port[] {
    this.fill();
    return [...this.#workers].map((worker) => {
      const { port1, port2 } = new MessageChannel();
      worker.postMessage({ setup, disk: this.#disk, port: port2 } satisfies LaneRequest, [port2]);
      return toPort(port1);
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.#workers].map((worker) => worker.terminate()));
  }
}
