import { describe, expect, test } from 'vitest';
import { recorder } from '../color/testing/recorder.ts';
import { Print, stripAnsi, style } from './index.ts';
import { ManualClock } from './manual-clock.ts';
import cases from './testing/cases.json';
import { setUp } from './testing/set-up.ts';

/** An argument is a string, a list to join, or `{ value: 'x' }` for `style.value('x')`. */
function toText(argument) {
  if (typeof argument === 'string') return argument;
  if (Array.isArray(argument)) return argument.map(toText).join('');
  const [[name, text]] = Object.entries(argument);
  return style[name](text);
}

function run(calls, color) {
  const start = new Print(recorder(), { color, clock: new ManualClock() });
  return calls.reduce((state, [name, ...args]) => state[name](...args.map(toText)), start).text;
}

describe.each(cases)('$name', ({ calls, output }) => {
  test('gives the bytes of bullet_stream', () => expect(run(calls, 'always')).toBe(output));
  test('gives their text when colour is off', () =>
    expect(run(calls, 'never')).toBe(stripAnsi(output)));
});

test('a spent state throws, and prints nothing', () => {
  const { top, output } = setUp();
  const sub = top.bullet('a');
  const timer = sub.startTimer('b');
  const stream = timer.done().startStream('c');
  stream.done();
  const before = output.text;

  expect(() => top.h2('late')).toThrow('This state was spent by `bullet()`.');
  expect(() => sub.subBullet('late')).toThrow('spent by `startTimer()`');
  expect(() => timer.cancel('late')).toThrow('spent by `done()`');
  expect(() => stream.write('late')).toThrow('spent by `done()`');
  expect(output.text).toBe(before);
});

test('a call that stays in a state does not spend it', () => {
  const { top, output } = setUp();
  const sub = top.bullet('Files');
  for (const name of ['a', 'b']) sub.subBullet(name);
  expect(output.text).toBe('- Files\n  - a\n  - b\n');
});

test('a timer gains a dot each second, until it is done', () => {
  const { top, output, clock } = setUp();
  const timer = top.bullet('a').startTimer('Waiting');
  clock.advance(2500);
  expect(output.text).toBe('- a\n  - Waiting ....');
  const sub = timer.done();
  clock.advance(60_000);
  sub.done().done();
  expect(output.text).toBe('- a\n  - Waiting ..... (2.5s)\n- Done (finished in 1m 2s)\n');
});

test('a colour left on in a text is carried from line to line, and no further', () => {
  const { top, output } = setUp('always');
  top.bullet('\x1b[32ma\nb').subBullet('c');
  expect(output.text).toBe('- \x1b[32ma\x1b[0m\n  \x1b[32mb\x1b[0m\n  - c\n');
});
