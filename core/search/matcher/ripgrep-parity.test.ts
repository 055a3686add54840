// Generated patterns and texts, against the real ripgrep: the same lines, spans and groups.
import { spawnSync } from 'node:child_process';
import { rgPath } from '@vscode/ripgrep';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeUtf8 } from '../../text/index.ts';
import { QueryError } from '../query-error.ts';
import { searchText } from '../testing/search-files.ts';
import * as any from '../testing/generators.ts';

const REPLACE = '$1|$2|${3}';

function flagsFor(query) {
  return [
    ...[query.pattern].flat().flatMap((pattern) => ['-e', pattern]),
    { insensitive: '-i', smart: '-S' }[query.case],
    { word: '-w', line: '-x' }[query.boundary],
    query.multiline && '-U',
    query.backtracking && '-P',
    query.replace && `--replace=${query.replace}`,
  ].filter((flag) => typeof flag === 'string');
}

function theirs(text, query) {
  const { stdout, status } = spawnSync(rgPath, ['--json', ...flagsFor(query), '-'], {
    input: text,
  });
  if (status === 2) return 'refused';
  const events = `${stdout}`
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return events
    .filter(({ type }) => type === 'match')
    .map(({ data }) => [
      data.line_number,
      ...data.submatches.map(({ start, end, replacement }) => [start, end, replacement?.text]),
    ]);
}

async function ours(text, query) {
  try {
    return (await searchText(text, query))
      .filter(({ type }) => type === 'match')
      .map(({ lineNumber, submatches }) => [
        lineNumber,
        ...submatches.map(({ start, end, replacement }) => [
          start,
          end,
          replacement && decodeUtf8(replacement),
        ]),
      ]);
  } catch (error) {
    if (error instanceof QueryError) return 'refused';
    throw error;
  }
}

function agreesWithRipgrep(text, query, runs, compared = (lines) => lines) {
  const property = fc.asyncProperty(text, query, async (text, query) => {
    expect(compared(await ours(text, query))).toEqual(compared(theirs(text, query)));
  });
  return fc.assert(property, any.runs(runs));
}

const ended = any.text.map((text) => `${text}\n`);
const asciiOnly = ended.map((text) => text.replace(/[^\0-\x7f]/gu, 'a'));
const either = fc.oneof(ended, asciiOnly);
const options = {
  case: fc.constantFrom('sensitive', 'sensitive', 'insensitive', 'smart'),
  boundary: fc.constantFrom(undefined, undefined, undefined, 'word', 'line'),
};

test('patterns', () =>
  agreesWithRipgrep(either, fc.record({ pattern: any.pattern, ...options }), 600));

test('groups', () =>
  agreesWithRipgrep(
    either,
    fc.record({ pattern: any.pattern, replace: fc.constant(REPLACE) }),
    300,
  ));

test('lists of words', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abkKsд'), minLength: 1, maxLength: 4 });
  const pattern = fc.array(word, { minLength: 2, maxLength: 90, size: 'max' });
  return agreesWithRipgrep(either, fc.record({ pattern, ...options }), 150);
});

test('patterns that span lines', () =>
  agreesWithRipgrep(
    either,
    fc.record({ pattern: any.multilinePattern, multiline: fc.constant(true) }),
    300,
  ));

test('look-around, atomic groups and back-references', () =>
  agreesWithRipgrep(
    asciiOnly,
    fc.record({ pattern: any.perlPattern, backtracking: fc.constant(true) }),
    300,
    withoutEmptyMatches,
  ));

/** With PCRE2, ripgrep selects an empty line for `^` but then finds no match in it. */
function withoutEmptyMatches(lines) {
  return lines.map(([number, ...matches]) => [
    number,
    ...matches.filter(([start, end]) => end > start),
  ]);
}

test('any string of syntax is accepted or refused alike', () => {
  const unit = fc.constantFrom(...'ab1()[]{}|*+?^$\\-.,:<>&~ixPpbw #');
  const pattern = fc.string({ unit, maxLength: 7 }).filter(isNotSplitInTwo);
  return agreesWithRipgrep(asciiOnly, fc.record({ pattern }), 600);
});

/** ripgrep wraps a pattern in a group, which lets `a)(b` through and breaks a final `\`. */
function isNotSplitInTwo(pattern) {
  return !/\).*[([]|\\$/.test(pattern);
}
