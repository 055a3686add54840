// The page's own observer sees no task under 50 ms. A trace has them all.
// Without `-*`, Chromium also records all its default categories, which slows the page.
const CATEGORIES = ['-*', 'disabled-by-default-devtools.timeline'];

/**
 * Resolves to the result of `act`, and to the longest task on the page's main thread meanwhile, in
 * milliseconds: by the clock, and by processor time, which other programs do not inflate.
 */
export async function withLongestTask(page, act) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  const result = await act();
  const { traceEvents } = JSON.parse(await browser.stopTracing());

  const threadOf = ({ pid, tid }) => `${pid}/${tid}`;
  const mainThreads = traceEvents
    .filter(({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain')
    .map(threadOf);
  const tasks = traceEvents.filter(
    (event) => event.name === 'RunTask' && mainThreads.includes(threadOf(event)),
  );
  if (tasks.length === 0) throw new Error('The trace holds no tasks. Has Chromium renamed them?');
  const longest = (length) => tasks.reduce((most, task) => Math.max(most, length(task)), 0) / 1000;
  return {
    result,
    clock: longest(({ dur = 0 }) => dur),
    // The thread's own clock is coarser, and can show more than has passed.
    processor: longest(({ dur = 0, tdur = 0 }) => Math.min(dur, tdur)),
  };
}
