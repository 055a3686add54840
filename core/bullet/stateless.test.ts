import { beforeEach, expect, test } from 'vitest';
import { recorder } from '../color/testing/recorder.ts';
import { print, Print } from './index.ts';
import { ManualClock } from './manual-clock.ts';

let output, clock;
beforeEach(() => {
  [output, clock] = [recorder(), new ManualClock()];
  print.setWriter(output, { color: 'never', clock });
});

test('prints what a chain prints', () => {
  print.h1('a');
  print.buildpack('b');
  print.header('c');
  print.bullet('d');
  print.subBullet('e');
  print.startTimer('f').done();
  print.startStream('g').write('h\n').done();
  print.warning('i');
  print.important('j');
  print.allDone();

  const chain = new Print(recorder(), { color: 'never', clock }).h1('a').h2('b').h3('c');
  const sub = chain
    .bullet('d')
    .subBullet('e')
    .startTimer('f')
    .done()
    .startStream('g')
    .write('h\n')
    .done();
  expect(output.text).toBe(sub.warning('i').important('j').done().done().text);
});

test('allDone gives a time only after buildpack', () => {
  print.buildpack('a');
  clock.advance(1500);
  print.allDone();
  print.allDone();
  expect(output.text).toBe('\n## a\n\n- Done (finished in 1.5s)\n- Done\n');
});

test('blank lines stay right across both styles', () => {
  print.warning('a');
  new Print(output, { color: 'never' }).h2('b');
  print.error('c');
  print.plain(' d\n');
  print.h3('e');
  expect(output.text).toBe('\n! a\n\n## b\n\n! c\n\n d\n\n### e\n\n');
});

test('other output ends an abandoned timer, for good', () => {
  const timer = print.startTimer('a');
  print.error('b');
  clock.advance(5000);
  timer.done();
  expect(output.text).toBe('  - a ... (Error)\n\n! b\n\n');
});

test('other output gets a line of its own within a stream', () => {
  print.setWriter(output, { color: 'always', clock });
  const stream = print.startStream('a').write('\x1b[31mb');
  print.plain('c');
  stream.write('d\n');
  expect(output.text).toBe('  - a\n\n      \x1b[31mb\x1b[0m\nc\n      \x1b[31md\x1b[0m\n');
});
