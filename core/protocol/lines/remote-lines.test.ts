import { expect, onTestFinished, test } from 'vitest';
import { toPort } from '../../events/endpoint.ts';
import { Matches } from '../../lines/find/matches.ts';
import { bytesOf, logOf, numbered } from '../../lines/log/testing/logs.ts';
import { RemoteLines } from './remote-lines.ts';
import { serveLines } from './serve-lines.ts';

function connect(log, remote = new RemoteLines()) {
  const { port1, port2 } = new MessageChannel();
  const served = serveLines(toPort(port1), log);
  const following = remote.follow(toPort(port2)).catch((error) => error.message);
  onTestFinished(() => port1.close());
  return { remote, served, following, port: port2 };
}

test('lines, sections and finds are those of the source, as it grows', async () => {
  const log = logOf();
  const { remote } = connect(log);
  const matches = new Matches(remote, { text: 'line 30' }, () => {});
  const steps = [
    '::group::A\n',
    numbered(400),
    '::endgroup::\n- B\n  - c\n',
    '\x1b[2A\x1b[Jplain\n',
    '\n## D\n',
    numbered(200),
    '\n'.repeat(200),
    '\n## E\ne\n',
  ];
  for (const output of steps) {
    log.write(bytesOf(output));
    await expect
      .poll(() => [remote.lineCount, remote.sections])
      .toEqual([log.lineCount, log.sections]);
  }
  expect(await remote.read(399, 5)).toEqual(log.read(399, 5));
  await matches.caughtUp();
  expect(matches.count).toBe(12);
});

test('reads fail while the connection is lost, and work again over a new one', async () => {
  const log = logOf('a\n');
  const { remote, port, following } = connect(log);
  port.close();
  expect(await following).toBe('The connection was lost.');
  await expect(remote.read(0, 1)).rejects.toThrow('lost');
  connect(log, remote);
  expect(await remote.read(0, 1)).toMatchObject([{ text: 'a' }]);
});

test('a bad pattern fails its find, and a bad message ends the session', async () => {
  const { remote, served, port } = connect(logOf('a\n'));
  await expect(remote.find({ text: '(', regex: true }, 0, 1)).rejects.toThrow('Unclosed group');
  port.postMessage({ type: 'read', id: 1, start: 0, count: 1e9 });
  await served;
});
