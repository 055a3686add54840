import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deferred, setUp } from './testing/set-up.ts';

test('dots keep coming while a promise is awaited', async () => {
  const { top, output, clock } = setUp();
  const download = deferred();
  const result = top.step('Fetch', (step) => step.time('Downloading', download.promise));
  clock.advance(2000);
  expect(output.text).toBe('- Fetch\n  - Downloading ....');
  download.resolve(42);
  expect(await result).toBe(42);
  expect(output.text).toBe('- Fetch\n  - Downloading ..... (2.0s)\n');
});

test('timed work that throws ends with (Error)', async () => {
  const { top, output } = setUp();
  const sub = top.bullet('a');
  await expect(sub.time('b', () => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  expect(output.text).toBe('- a\n  - b ... (Error)\n');
});

test('other output waits for timed work', async () => {
  const { top, output } = setUp();
  const sub = top.bullet('a');
  await sub.time('b', () => sub.warning('c'));
  expect(output.text).toBe('- a\n  - b ... (< 0.1s)\n\n! c\n\n');
});

test('concurrent steps print as they would one after another', async () => {
  const work = (name, pause) => async (step) => {
    step.warning(name);
    await Promise.all([step.time('x', pause), step.time('y', pause)]);
    await step.streamWith('z', async (stdout) => {
      stdout.write(name);
      await pause();
      stdout.write('\n');
    });
    step.important(name);
  };
  const names = ['a', 'b', 'c'];
  const serial = setUp();
  for (const name of names)
    await serial.top.step(
      name,
      work(name, () => {}),
    );

  const property = fc.asyncProperty(fc.scheduler(), async (scheduler) => {
    const { top, output } = setUp();
    const pause = () => scheduler.schedule(Promise.resolve());
    await scheduler.waitFor(Promise.all(names.map((name) => top.step(name, work(name, pause)))));
    expect(output.text).toBe(serial.output.text);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a failed step keeps its place until the work that it started has ended', async () => {
  const { top, output } = setUp();
  const slow = deferred();
  let timed;
  const failed = top.step('a', (step) => {
    timed = step.time('slow', slow.promise);
    throw new Error('No route');
  });
  await failed.catch((error) => top.error(error.message));
  slow.resolve();
  await timed;
  expect(output.text).toBe('- a\n  - slow ... (< 0.1s)\n\n! No route\n\n');
});

test('a step cannot print after it has ended', async () => {
  const escaped = await setUp().top.step('a', (step) => step);
  expect(() => escaped.subBullet('late')).toThrow('spent by `step()`');
});

test("streamWith keeps one source's half character from the other", () => {
  const { top, output } = setUp();
  const result = top.bullet('a').streamWith('b', (stdout, stderr) => {
    stdout.write(Uint8Array.of(0xc3));
    stderr.write(Buffer.from('warning\n'));
    stdout.write(Uint8Array.of(0xa9, 0x0a));
    return 7;
  });
  expect(result).toBe(7);
  expect(output.text).toBe('- a\n  - b\n\n      warning\n      é\n\n  - Done (< 0.1s)\n');
});

test.each([
  ['throws', () => JSON.parse('{')],
  ['rejects', async () => JSON.parse('{')],
])('streamed work that %s ends with Failed', async (_, work) => {
  const { top, output } = setUp();
  await expect(top.step('a', (step) => step.streamWith('b', work))).rejects.toThrow(SyntaxError);
  expect(output.text).toBe('- a\n  - b\n\n  - Failed (< 0.1s)\n');
});

test('a stream cannot be written to after its work has ended', () => {
  const escaped = setUp()
    .top.bullet('a')
    .streamWith('b', (stdout) => stdout);
  expect(() => escaped.write('late')).toThrow('This stream has ended.');
});
