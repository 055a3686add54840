import { format } from 'node:util';
import { expect, test } from 'vitest';
import { ColorPrinter, createLogger, red } from './index.ts';
import { recorder } from './testing/recorder.ts';

function setUp(options) {
  const [stdout, stderr] = [recorder(), recorder()];
  const printer = new ColorPrinter({ stdout, stderr, color: 'always', ...options });
  return { printer, stdout, stderr };
}

test('plain, named and ad-hoc parts go out in one write', () => {
  const { printer, stdout, stderr } = setUp({ palette: { path: { underline: true } } });
  printer.println('a', ['path', 'b'], [{ foreground: 9 }, 3]);
  printer.eprint(['highlight', 'd']);
  expect(stdout.writes).toEqual(['a\x1b[4mb\x1b[0m\x1b[38;5;9m3\x1b[0m\n']);
  expect(stderr.writes).toEqual(['\x1b[1md\x1b[0m']);
});

test('reports have a coloured label', () => {
  const { printer, stdout, stderr } = setUp();
  for (const level of ['info', 'warning', 'error']) printer.report(level, 'x');
  expect(stdout.text).toBe('\x1b[32minfo:\x1b[0m x\n');
  expect(stderr.text).toBe('\x1b[1m\x1b[33mwarning:\x1b[0m x\n\x1b[31merror:\x1b[0m x\n');
});

test('a palette restyles reports', () => {
  const { printer, stdout } = setUp({ palette: { info: { foreground: 'blue' } } });
  printer.report('info', 'x');
  expect(stdout.text).toBe('\x1b[34minfo:\x1b[0m x\n');
});

test('with colour off, the colours of colour functions go too', () => {
  const { printer, stdout } = setUp({ color: 'never' });
  printer.print(['green', 'a'], red('b'));
  expect(stdout.text).toBe('ab');
});

test('an unknown name lists the palette', () => {
  expect(() => setUp().printer.print(['pink', 'x'])).toThrow('no `pink`. Choose from green,');
});

test('a logger takes any values', () => {
  const { printer, stdout, stderr } = setUp({ color: 'never' });
  const { debug, log, info, warn, error } = createLogger(printer);
  debug(null, undefined);
  log({ a: [1] }, Object.create(null));
  info('took', 3n);
  warn({ big: 1n });
  error(new Error('No route'));
  expect(stdout.text).toBe('null undefined\n{"a":[1]} {}\ninfo: took 3\n');
  expect(stderr.text).toBe('warning: [object Object]\nerror: No route\n');
});

test("a logger can format as Node's console does", () => {
  const { printer, stdout } = setUp();
  createLogger(printer, format).log('%d files', 3, new Set([1]));
  expect(stdout.text).toBe('3 files Set(1) { 1 }\n');
});
