import { expect, test } from 'vitest';
import { grepHandler, memoryFileSystem, search, walk } from '../search-library.ts';
import { collect, rowsOf } from './testing/search-files.ts';

const FILES = {
  '.git/HEAD': '',
  '.gitignore': 'out',
  'a/b': 'x x\n',
  'a.b': 'y\nx\n',
  bin: '\0x',
  out: 'x',
};

test('events come in path order, and the summary says what was skipped', async () => {
  const events = await collect(search(memoryFileSystem(FILES), { pattern: 'x' }));
  expect(events.map(({ type, path }) => `${type} ${path}`).join()).toBe(
    'begin a/b,match a/b,end a/b,begin a.b,match a.b,end a.b,summary undefined',
  );
  expect(events.at(-1)).toMatchObject({
    matches: 3,
    matchedLines: 2,
    filesWithMatches: 2,
    filesSearched: 3,
    skipped: { ignored: 1, hidden: 2, filtered: 0, binary: 1 },
  });
});

test('a file system may answer later, and a file that vanishes is reported', async () => {
  const memory = memoryFileSystem(FILES);
  const later = Object.fromEntries(
    Object.entries(memory).map(([name, call]) => [name, async (path) => call(path)]),
  );
  later.list = async (path) => [...memory.list(path), { name: 'gone', kind: 'file' }];
  const events = await collect(search(later, { pattern: 'x' }));
  expect(rowsOf(events)).toEqual(['1:x x', '2:x']);
  expect(events).toContainEqual({
    type: 'error',
    path: 'a/gone',
    message: 'No such file or directory',
  });
  expect(events.at(-1).errors).toBe(2);
});

test('a search that is not read from stops reading', async () => {
  let bytesRead = 0;
  const endless = {
    ...memoryFileSystem({ endless: '' }),
    open: () => ({
      read(target, at, length) {
        for (let i = 0; i < length; i++) target[at + i] = i % 64 ? 0x78 : 0x0a;
        bytesRead += length;
        return length;
      },
      close() {},
    }),
  };
  const events = search(endless, { pattern: 'x+' });
  await events.next();
  // Reading has stopped once many turns of the event loop pass without any.
  for (let before = -1; before !== bytesRead && bytesRead < 1e8;) {
    before = bytesRead;
    for (let turn = 0; turn < 50; turn++) await new Promise(setImmediate);
  }
  expect(bytesRead).toBeLessThan(2e7);
  await events.return();
});

test('walk lists what would be searched', async () => {
  const paths = [];
  for await (const { path } of walk(memoryFileSystem(FILES), { globs: ['!bin'] })) paths.push(path);
  expect(paths).toEqual(['a/b', 'a.b']);
});

test('a glob full of stars is not exponential', async () => {
  const files = memoryFileSystem({ [`${'a/'.repeat(40)}${'a'.repeat(200)}`]: 'x' });
  const globs = [`${'*a'.repeat(30)}*b*`, `${'**/a/'.repeat(15)}b/**`];
  expect((await collect(search(files, { pattern: 'x', globs }))).at(-1).filesSearched).toBe(0);
});

test.each([
  [{}, 'a/b\n1:x x\n\na.b\n2:x\n'],
  [{ heading: false, columns: true }, 'a/b:1:1:x x\na.b:2:1:x\n'],
  [{ format: 'count-matches' }, 'a/b:2\na.b:1\n'],
  [
    { format: 'files-with-matches', color: 'always', colorSpecs: ['path:none'] },
    '\x1b[0ma/b\x1b[0m\n\x1b[0ma.b\x1b[0m\n',
  ],
])('grepHandler with %j', async (options, expected) => {
  let output = '';
  const handler = grepHandler(
    { write: (text) => (output += text) },
    { color: 'never', ...options },
  );
  for await (const event of search(memoryFileSystem(FILES), { pattern: 'x' }))
    await handler.handle(event);
  expect(output).toBe(expected);
});

test('with no thread to stop it, a runaway pattern gives up on its file', async () => {
  const files = memoryFileSystem({ a: `${'a'.repeat(100)}\n`, b: 'ab\n' });
  const events = await collect(search(files, { pattern: '^(a+)+(?=b)', backtracking: true }));
  expect(events[0]).toEqual({
    type: 'error',
    path: 'a',
    message: 'The pattern backtracks for too long in this file',
  });
  expect(rowsOf(events)).toEqual(['1:ab']);
});

test.each([
  [{}, '`pattern` must be a string or an array of strings, and not undefined.'],
  [
    { pattern: 'x', ignoreCase: true },
    'A query has no `ignoreCase`. Its fields are pattern, case,',
  ],
  [{ pattern: 'x', maxDepth: -1 }, '`maxDepth` must be a whole number, zero or more, and not -1.'],
  [{ pattern: 'x', globs: '*.c' }, '`globs` must be an array of strings, and not "*.c".'],
  [
    { pattern: 'x', case: 'ignore' },
    '`case` must be one of sensitive, insensitive, smart, and not "ignore".',
  ],
])('%j is refused', async (query, message) => {
  await expect(search(memoryFileSystem(FILES), query).next()).rejects.toThrow(message);
});
