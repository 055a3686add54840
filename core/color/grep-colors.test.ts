import { spawnSync } from 'node:child_process';
import { rgPath } from '@vscode/ripgrep';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RESET } from './ansi.ts';
import { ansiSequence, ColorSpecError, parseUserColorSpec, resolveGrepColors } from './index.ts';
import { COLOR_NAMES, isPlain } from './spec.ts';

/** What ripgrep prints for a line that is one match, or undefined if it rejects the specs. */
function ripgrep(specs) {
  const flags = ['--no-config', '--color=ansi', '-Hno', '--column'];
  const args = [...flags, ...specs.map((spec) => `--colors=${spec}`), 'x', '-'];
  const { status, stdout } = spawnSync(rgPath, args, { input: 'x\n', encoding: 'utf8' });
  return status === 2 ? undefined : stdout;
}

function ours(specs) {
  const { path, line, column, match } = resolveGrepColors(specs);
  const show = (spec, text) => ansiSequence(spec) + text + RESET;
  const matched = isPlain(match) ? 'x' : show(match, 'x');
  return `${show(path, '<stdin>')}:${show(line, 1)}:${show(column, 1)}:${matched}\n`;
}

test('any list of specs gives the bytes that ripgrep gives', () => {
  const byte = fc.nat(255).chain((n) => fc.constantFrom(`${n}`, `0x${n.toString(16)}`, `+0${n}`));
  const triple = fc.tuple(byte, byte, byte).map(String);
  const color = fc.oneof(fc.mixedCase(fc.constantFrom(...COLOR_NAMES)), byte, triple);
  const style = fc.stringMatching(/^style:(no)?(bold|intense|underline|italic)$/);
  const type = fc.mixedCase(fc.constantFrom('path', 'line', 'column', 'match'));
  const change = fc.oneof(
    fc.tuple(fc.constantFrom('fg', 'BG'), color).map((parts) => parts.join(':')),
    fc.mixedCase(style),
    fc.constantFrom('none', 'none:ignored'),
  );
  const spec = fc.tuple(type, change).map((parts) => parts.join(':'));
  fc.assert(
    fc.property(fc.array(spec), (specs) => void expect(ours(specs)).toBe(ripgrep(specs))),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ['match', 'Malformed colour spec `match`'],
  ['match:fg', 'Malformed colour spec `match:fg`'],
  ['match:fg:red:x', 'Malformed colour spec `match:fg:red:x`'],
  ['file:fg:red', 'Unknown type `file`. Choose from path, line, column, match, highlight.'],
  ['match:colour:red', 'Unknown attribute `colour`. Choose from fg, bg, style, none.'],
  ['match:style:dim', 'Unknown style `dim`. Choose from bold, nobold, intense,'],
  ['match:fg:pink', 'Unknown colour `pink`. Choose from black, red,'],
  ...['', '256', '0x100', '0x', '-0', '1e1', '1,2', '1, 2,3', '1,2,3,4'].map((color) => [
    `match:bg:${color}`,
    `Unknown colour \`${color}\``,
  ]),
])('%s is rejected, as ripgrep rejects it', (spec, message) => {
  expect(() => parseUserColorSpec(spec)).toThrow(ColorSpecError);
  expect(() => parseUserColorSpec(spec)).toThrow(message);
  expect(ripgrep([spec])).toBeUndefined();
});

test('a parsed spec holds the one field that it sets', () => {
  expect(parseUserColorSpec('Highlight:bg:0X10,0,255')).toEqual({
    type: 'highlight',
    attribute: 'bg',
    spec: { background: [16, 0, 255] },
  });
});

test('paths are cyan on Windows', () => {
  expect(resolveGrepColors([], { windows: true }).path).toEqual({ foreground: 'cyan' });
});
