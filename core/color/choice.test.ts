import { afterEach, expect, test, vi } from 'vitest';
import { wantsColor } from './index.ts';

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['auto', true, { TERM: 'xterm' }, true],
  ['auto', false, { TERM: 'xterm' }, false],
  ['auto', true, { TERM: 'dumb' }, false],
  ['auto', true, { TERM: 'xterm', NO_COLOR: '' }, false],
  ['auto', false, { FORCE_COLOR: '1', NO_COLOR: '1' }, true],
  ['auto', true, { TERM: 'xterm', FORCE_COLOR: '0' }, false],
  ['auto', false, { TERM: 'xterm', FORCE_COLOR: '' }, false],
  ['always', false, { NO_COLOR: '1' }, true],
  ['always-ansi', false, {}, true],
  ['never', true, { FORCE_COLOR: '1' }, false],
])('%s, terminal: %s, %j', (choice, isTTY, env, expected) => {
  expect(wantsColor(choice, { isTTY }, env)).toBe(expected);
});

test.each([
  ['linux', false],
  ['win32', true],
])('a terminal without TERM on %s', (platform, expected) => {
  vi.stubGlobal('process', { ...process, platform });
  expect(wantsColor('auto', { isTTY: true }, {})).toBe(expected);
});

test('an unknown choice names the valid ones', () => {
  expect(() => wantsColor(false, {})).toThrow('Choose from always, always-ansi, auto, never.');
});
