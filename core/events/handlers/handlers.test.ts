import { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { recorder } from '../../color/testing/recorder.ts';
import {
  bulletHandler,
  collectingHandler,
  discardingHandler,
  eventChannel,
  fanOut,
  jsonLinesHandler,
  linesHandler,
  listenTo,
  portHandler,
  progressHandler,
} from '../index.ts';
import { webSockets } from '../testing/connections.ts';

function run(handler, events) {
  const { reporter, listener } = eventChannel();
  for (const event of events) reporter.report(event);
  reporter.disconnect();
  return listener.run(handler);
}

describe('lines', () => {
  test('JSON takes one line for each event', async () => {
    const output = recorder();
    await run(jsonLinesHandler(output), [{ text: 'a\nb' }, 2]);
    expect(output.writes).toEqual(['{"text":"a\\nb"}\n', '2\n']);
  });

  test('an event can be left out', async () => {
    const output = recorder();
    await run(
      linesHandler(output, (event) => event.text),
      [{ text: '' }, {}, { text: 'a' }],
    );
    expect(output.text).toBe('\na\n');
  });

  test('a full stream is waited for', async () => {
    const buffered = [];
    const stream = new Writable({
      highWaterMark: 1,
      write(_chunk, _encoding, done) {
        setImmediate().then(() => (buffered.push(stream.writableLength), done()));
      },
    });
    await run(jsonLinesHandler(stream), [1, 2, 3]);
    expect(buffered).toEqual([2, 2, 2]);
  });

  test('a stream that closes while full is not waited for', async () => {
    const stream = new Writable({
      highWaterMark: 1,
      write: () => setImmediate().then(() => stream.destroy()),
    });
    await expect(run(jsonLinesHandler(stream), [1, 2])).resolves.toBeUndefined();
  });
});

test('a bullet handler prints to its own writer', async () => {
  const output = recorder();
  const handler = bulletHandler(output, ([element, text], print) => print[element](text), {
    color: 'never',
  });
  await run(handler, [
    ['bullet', 'a'],
    ['warning', 'b'],
  ]);
  expect(output.text).toBe('- a\n\n! b\n\n');
});

describe('a progress bar', () => {
  const measure = (event) => (typeof event === 'object' ? event : undefined);
  const events = [
    { done: 0, total: 0 },
    { done: 1, total: 4 },
    { done: 3, total: 4, label: 'some\nfiles' },
    'other',
  ];

  test('is redrawn on a terminal, within its width, and not for every event', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const terminal = recorder({ isTTY: true, columns: 34 });
    await run(progressHandler(terminal, measure), events);
    vi.runAllTimers();
    expect(terminal.text).toBe(
      '\r[--------------------] 0/0\x1b[K\r[###############-----] 3/4 some f\x1b[K\n',
    );
  });

  test('is printed once anywhere else', async () => {
    const log = recorder();
    await run(progressHandler(log, measure), events);
    expect(log.text).toBe('[###############-----] 3/4 some files\n');
  });

  test('is not printed when there was no progress', async () => {
    const terminal = recorder({ isTTY: true });
    await run(progressHandler(terminal, measure), ['other']);
    expect(terminal.text).toBe('');
  });
});

test('a port handler sends events on over a WebSocket', async () => {
  const [client, server] = await webSockets();
  const far = collectingHandler();
  await Promise.all([
    listenTo(client).run(far),
    run(portHandler(server, { capacity: 1 }), [1, 2, 3]),
  ]);
  expect(far).toMatchObject({ events: [1, 2, 3], finished: true });
});

test('fanning out waits for each handler in turn', async () => {
  const calls = [];
  const slow = { handle: async (n) => void calls.push(await setImmediate(`slow ${n}`)) };
  const fast = { handle: (n) => calls.push(`fast ${n}`), finish: () => calls.push('end') };
  await run(fanOut(slow, discardingHandler(), fast), [1, 2]);
  expect(calls).toEqual(['slow 1', 'fast 1', 'slow 2', 'fast 2', 'end']);
});
