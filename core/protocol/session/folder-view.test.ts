import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startServer } from '../../../main/server/index.ts';
import { temporaryFolder } from '../../../main/testing/temporary-folder.ts';
import { stripAnsi } from '../../color/escapes.ts';
import {
  localFolderView,
  memoryFileSystem,
  QueryError,
  remoteFolderView,
} from '../../search-library.ts';

const PETS = { 'a.txt': 'cat cat\ndog\n', 'b/c.txt': 'cat\n' };
/** More than a session sends before it hears back, so a search of it cannot end at once. */
const HERD = { 'a.txt': 'cat\n'.repeat(500_000), 'b.txt': 'dog\n' };

function local(files) {
  const blobs = Object.entries(files).map(([path, text]) => [path, new Blob([text])]);
  return localFolderView(memoryFileSystem(Object.fromEntries(blobs)), { name: 'pets' });
}

async function remote(files, route = 'session') {
  const server = await startServer(temporaryFolder(files), 0, { index: false });
  const sockets = [];
  const connect = () => (sockets.push(new WebSocket(server.url + route)), sockets.at(-1));
  const view = remoteFolderView(connect, { name: 'pets' });
  onTestFinished(() => (view.close(), server.close()));
  return Object.assign(view, { sockets });
}

async function ended(searching) {
  const lines = await searching;
  while (lines.state === 'searching') await new Promise((resolve) => lines.subscribe(resolve));
  return lines;
}

const lastLines = (lines) => stripAnsi(lines.read(lines.lineCount - 2, 2).join('\n'));

describe.each(Object.entries({ local, remote }))('a %s folder view', (_kind, open) => {
  test('gives the lines and the status of a search', async () => {
    const lines = await ended((await open(PETS)).search({ pattern: ['cat', 'cow'] }));
    expect([lines.state, lines.summary]).toEqual(['done', '3 matches in 2 files']);
    expect(lines.read(0, 10).map((line) => stripAnsi(line).trim())).toEqual([
      ...['', '## Search for `cat|cow` in `pets`'],
      ...['', 'a.txt', '1:cat cat'],
      ...['', 'b/c.txt', '1:cat'],
      ...['', '- 3 matches in 2 files'],
    ]);
  });

  test.each([
    [{ pattern: 'f(' }, 'Unclosed group at column 2'],
    [{ pattern: 'f', colour: true }, 'A query has no `colour`'],
  ])('rejects %j, and goes on working', async (query, message) => {
    const view = await open(PETS);
    const error = await view.search(query).catch((error) => error);
    expect(error).toBeInstanceOf(QueryError);
    expect(error.message).toContain(message);
    expect((await ended(view.search({ pattern: 'cow' }))).summary).toBe('No matches');
  });

  test('rejects a search that is cancelled before it has anything to show', async () => {
    const controller = new AbortController();
    const searching = (await open(PETS)).search({ pattern: 'cat' }, controller);
    controller.abort(new Error('Enough'));
    await expect(searching).rejects.toThrow('Enough');
  });

  test.each([
    ['The search was cancelled.', (_view, controller) => controller.abort()],
    [
      'A later search took the place of this one.',
      (view) => ended(view.search({ pattern: 'dog' })),
    ],
    ['The folder was closed.', (view) => view.close()],
  ])('marks partial results: %s', async (reason, interrupt) => {
    const [view, controller] = [await open(HERD), new AbortController()];
    const lines = await view.search({ pattern: 'cat' }, controller);
    expect(lines.summary).toMatch(/^Searching…/);
    await interrupt(view, controller);
    await ended(lines);
    expect([lines.state, lines.summary]).toEqual(['stopped', expect.stringMatching(/^Stopped/)]);
    expect(lastLines(lines)).toContain(reason);
  });
});

test('searches share a connection, and a lost one is made again', async () => {
  const view = await remote(HERD);
  await ended(view.search({ pattern: 'dog' }));
  const lines = await view.search({ pattern: 'cat' });
  expect(view.sockets).toHaveLength(1);
  view.sockets[0].terminate();
  expect(lastLines(await ended(lines))).toContain('The connection to the search service was lost.');
  expect((await ended(view.search({ pattern: 'dog' }))).summary).toBe('1 match in 1 file');
});

test.each([
  ['session?folder=missing', 'There is no folder `missing`'],
  ['no-such-route', 'The connection to the search service was lost.'],
])('a search on %s rejects', async (route, message) => {
  await expect((await remote(PETS, route)).search({ pattern: 'cat' })).rejects.toThrow(message);
});
