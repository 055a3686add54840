import { sameStamp } from './stamp.ts';
import type { IndexTasks } from './tasks.ts';

/** A path, and where its remembered stamp is. */
export interface Stamped {
  readonly path: string;
  readonly stamps: Float64Array;
  readonly slot: number;
}

/** Threads that each take the next task that is given. */
export interface IndexThreads extends IndexTasks {
  readonly size: number;
}

/** A few milliseconds of work, which is as long as a cancelled search holds up the next. */
const PATHS_PER_TASK = 512;
const TASKS_PER_THREAD = 2;

/** The items whose stamps are no longer the disk's, in order, as runs that may be empty. */
export async function* changedRuns<Item extends Stamped>(
  items: readonly Item[],
  threads: IndexThreads,
): AsyncGenerator<Item[], void> {
  const check = async (run: Item[]): Promise<Item[]> => {
    const now = await threads.stamp(run.map(({ path }) => path).join('\0'));
    return run.filter(({ stamps, slot }, i) => !sameStamp(stamps, slot, now, i));
  };
  const checks: Promise<Item[]>[] = [];
  for (let at = 0; at < items.length || checks.length > 0;) {
    while (at < items.length && checks.length < TASKS_PER_THREAD * threads.size) {
      const checking = check(items.slice(at, (at += PATHS_PER_TASK)));
      checking.catch(() => {}); // Nobody waits for the later ones if the search ends.
      checks.push(checking);
    }
    yield await checks.shift()!;
  }
}

export async function allChanged<Item extends Stamped>(
  items: readonly Item[],
  threads: IndexThreads,
): Promise<Item[]> {
  const changed: Item[] = [];
  for await (const run of changedRuns(items, threads)) changed.push(...run);
  return changed;
}
