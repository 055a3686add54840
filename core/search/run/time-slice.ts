import { now } from '../../color/host.ts';

const SLICE_MILLISECONDS = 8;

/** Node's `setImmediate` comes back far sooner than a timer. */
const schedule = (globalThis as { setImmediate?: (task: () => void) => unknown }).setImmediate;

/** Lets synchronous work share its thread with messages, timers and other work. */
export class TimeSlice {
  #started = now();

  /** Milliseconds since others last had a turn. */
  get age(): number {
    return now() - this.#started;
  }

  get isOver(): boolean {
    return this.age >= SLICE_MILLISECONDS;
  }

  async giveWay(): Promise<void> {
    await new Promise<void>((resume) => (schedule ? schedule(resume) : setTimeout(resume, 0)));
    this.#started = now();
  }
}
