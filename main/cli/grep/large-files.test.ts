// Files of 16 MiB and more are searched in parts, on several threads.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { expectSameAsRipgrep, grep } from '../../testing/programs.ts';
import { temporaryFolder } from '../../testing/temporary-folder.ts';

const MIB = 2 ** 20;

/** Lines of 16 bytes, so that some start exactly where a part does. */
const lines = (mebibytes) =>
  Array.from({ length: (mebibytes * MIB) / 16 }, (_, i) => `line ${`${i}`.padStart(10)}\n`).join(
    '',
  );
const EVEN = lines(17);
const AT_THE_SEAMS = '(26214[2-5]|52428[6-9]|111411.)$';

test.each([
  ['lines that meet the seams', EVEN],
  ['lines that cross the seams, and no last line end', `é\n${EVEN.slice(0, -1)}`],
  ['a line longer than a part', `a\n${'b'.repeat(9 * MIB)} 262143\n${EVEN}`],
  ['a byte order mark', `\ufeff${EVEN}`],
])('%s', (_name, content) => {
  const cwd = temporaryFolder({ large: content, small: '262143\n' });
  for (const flags of [['-nbM99'], ['-c', '--stats'], ['-nC1', '-M99']]) {
    expect(expectSameAsRipgrep([...flags, AT_THE_SEAMS], { cwd })).toContain('large');
  }
});

test('every line is reported once', () => {
  const { stdout } = grep(['-j3', '-v', 'absent', 'large'], {
    cwd: temporaryFolder({ large: EVEN }),
  });
  expect(stdout === EVEN).toBe(true);
});

test('a NUL in a later part ends a file that a walk found, but not one that is named', () => {
  const cwd = temporaryFolder({ large: `${EVEN.slice(0, 6 * MIB)}\0\n${EVEN.slice(6 * MIB)}` });
  expect(expectSameAsRipgrep(['-n', AT_THE_SEAMS], { cwd })).toContain(
    'stopped searching binary file',
  );
  expect(expectSameAsRipgrep(['-n', AT_THE_SEAMS, 'large'], { cwd })).toContain('1114111');
});

test('UTF-16 is read in order', () => {
  const cwd = temporaryFolder({ large: Buffer.from(`\ufeff${lines(9)}`, 'utf16le') });
  expect(expectSameAsRipgrep(['-n', AT_THE_SEAMS], { cwd })).toContain('524289');
});

test('offsets in a legacy file count all its decoded text, however it is read', () => {
  const line = 'Une tarte à la crème, déjà payée\n';
  const [many, afterLongLine] = [
    line.repeat(560_000),
    `${'-'.repeat(200_000)}\n${line.repeat(20_000)}`,
  ];
  const latin1 = (text) => Buffer.from(`${text}needle\n`, 'latin1');
  const cwd = temporaryFolder({
    a: latin1(many),
    b: latin1(afterLongLine),
    'c.gz': gzipSync(latin1(afterLongLine)),
  });
  const [a, b] = [many, afterLongLine].map((text) => Buffer.byteLength(text));
  expect(grep(['-b', 'needle', 'a', 'b'], { cwd }).stdout).toBe(`a:${a}:needle\nb:${b}:needle\n`);
  expect(grep(['-bz', 'needle', 'c.gz'], { cwd }).stdout).toBe(`${b}:needle\n`);
});
