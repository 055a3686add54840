// Each command line must print what `rg --sort path` prints, and exit as it does.
import { utimesSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { expectSameAsRipgrep, hasTerminal } from '../../testing/programs.ts';
import { temporaryFolder, writeFiles } from '../../testing/temporary-folder.ts';

const numbered = (count) =>
  Array.from({ length: count }, (_, i) => `line ${i} of a long file\n`).join('');

const PROJECT = {
  '.git/info/exclude': 'excluded.txt\n',
  '.gitignore': 'build/\n*.log\n!keep.log\n',
  '.hidden/pear.txt': 'pear\n',
  'build/out.js': 'pear\n',
  'excluded.txt': 'pear\n',
  'keep.log': 'pear\n',
  'trace.log': 'pear\n',
  'README.md': '# Pears\n\nA pear, two pears.\n\tAn indented PEAR\nno fruit\nnone\n\nthe last pear',
  'src/a.ts': 'const pear = 1;\nconst plum = pear + pear;\n\nfunction f(\n  a,\n) {}\n',
  'src/a-b.ts': 'дом pear Дом\n',
  'src/a/deep.py': 'pear = "2024-05-06"\n',
  'src/\u{1f350}.txt': 'pear\n',
  'src/\uff41.txt': 'pear\n',
  'link.md': { link: 'README.md' },
  linked: { link: 'src/a' },
  'data.bin': 'a pear\0pear\n',
  'late.bin': `pear one\n${numbered(5000)}\0pear\n`,
  'pack.gz': gzipSync('packed pear\n'),
  'long.txt': numbered(20_000),
  patterns: 'plum\nfruit\n',
  empty: '',
  rules: '*.ts\n',
};

const COMMANDS = String.raw`
  pear
  absent
  pear missing README.md
  -q pear missing README.md
  --no-messages pear missing
  pear . src/ ./README.md
  pear link.md linked
  -e plum -e fruit
  -f patterns
  -f empty
  -v -f empty README.md
  -F f(
  -F --no-fixed-strings p.ar src
  -is pear README.md
  -S pear README.md
  -S Pear README.md
  -iw дом
  -xw pear
  -wx pear
  -nU f\(\n\s+a
  -U --multiline-dotall f\(.*\)
  -Po (?<=const\s)\w+
  -P (pear).*\1
  -Po const\s\K\w+
  -r $y/${'$'}{m}x$$$9 (?P<y>\d{4})-(?<m>\d\d)
  -nC1 -A0 fruit
  --passthru -A1 fruit README.md
  -B3 -A2 -nb 9\d00\b long.txt
  -B4000 -n 19999 long.txt
  -vc 7 long.txt
  -C1 --context-separator=\t\x41 pear README.md
  --column -o pear -g*.ts
  -g!src pear
  -g build/* pear
  --iglob *.MD pear
  -tts -tpy pear
  -Tts pear src
  -tall -Tmd -l pear
  --type-add fruit:*.log --type-add all2:include:fruit,py -tall2 pear
  -. pear
  --hidden --no-hidden pear
  -L pear
  -d1 pear
  -d0 pear README.md src
  --max-filesize 1K pear
  -u pear
  -uu pear
  -uuu pear
  -a pear
  --binary pear
  pear data.bin
  one late.bin
  pear late.bin
  -c pear
  -c pear -g late.bin
  --files-without-match absent -g late.bin
  --files -c pear src
  -c --files src
  --type-list
  -Po pe{,2}ar
  --files-without-match absent
  -z pear
  --no-ignore --ignore pear
  --no-ignore-vcs pear
  --no-ignore-exclude pear
  --ignore-file rules pear
  --sortr path -l pear
  -j1 -m1 line
  -j4 -m=2 line
  --files
  --files -0 src
  --files -p src
  --files -gnothing
  -gnothing pear
  --json -C1 pear README.md src
  --json -r <$0> plum
  --stats -p pear src
  --json --no-json plum
  -p --colors path:style:underline --colors match:bg:0xff,0x7f,0x00 --colors line:fg:200 plum
  -p --hyperlink-format x://{host}/{{{path}}}#{line} plum
  -lp --hyperlink-format default pear src
  -- -05
  (
  -t nothing pear
  -g [ pear
  -A many pear
  -E nothing pear
  --colors match:fg:mauve pear
  a\nb
  \x00`
  .trim()
  .split(/\n\s*/);

test.each(COMMANDS)('%s', (command) => {
  expectSameAsRipgrep(command.split(' '), { cwd: temporaryFolder(PROJECT) });
});

describe.runIf(hasTerminal)('on a terminal', () => {
  const commands = [
    'pear src',
    '-C1 fruit README.md',
    '--vimgrep plum',
    '-c pear src',
    '--files src',
  ];
  test.each([...commands, '--no-heading -N plum', '--color never plum'])('%s', (command) => {
    const options = { cwd: temporaryFolder(PROJECT), terminal: true };
    expect(expectSameAsRipgrep(command.split(' '), options)).not.toBe('');
  });
});

test.each(['pear', '-Hn pear', '-c pear - README.md', '-f - src', '-l pear'])(
  'with input: %s',
  (command) => {
    const options = { cwd: temporaryFolder(PROJECT), input: 'fig\npear\n' };
    expect(expectSameAsRipgrep(command.split(' '), options)).not.toBe('');
  },
);

test('sorting by time', () => {
  const cwd = temporaryFolder({ a: 'x', b: 'x', c: 'x' });
  ['b', 'c', 'a'].forEach((name, i) => utimesSync(`${cwd}/${name}`, 1000 + i, 1000 + i));
  expect(expectSameAsRipgrep(['--sort', 'modified', '-l', 'x'], { cwd })).toBe('b\nc\na\n');
  expect(expectSameAsRipgrep(['--sortr', 'modified', '-l', 'x'], { cwd })).toBe('a\nc\nb\n');
});

test("git's global ignore file, and a linked work tree's exclusions", () => {
  const root = temporaryFolder({
    '.gitconfig': '[core]\n\texcludesFile = ~/mine\n',
    mine: 'a\n',
    'main/.git/info/exclude': 'b\n',
    'main/.git/worktrees/w/commondir': '../..\n',
    'tree/a': '',
    'tree/b': '',
    'tree/c': '',
  });
  writeFiles(root, { 'tree/.git': `gitdir: ${root}/main/.git/worktrees/w\n` });
  expect(expectSameAsRipgrep(['--files'], { cwd: `${root}/tree`, env: { HOME: root } })).toBe(
    'c\n',
  );
});
