import fc from 'fast-check';
import * as color from '../../color/index.ts';
import { style } from '../index.ts';

const words = fc.constantFrom('a', 'm', '[', '3', ' ', 'é', '😀', '\n', '\n\n', '\r\n');
const colors = fc
  .constantFrom('', '0', '1', '22', '31', '39', '4;44', '38;5;0', '48;2;0;0;0', '0;35', '7')
  .map((parameters) => `\x1b[${parameters}m`);
const others = fc.constantFrom(
  '\r',
  '\x1b',
  '\x1b[',
  '\x1b]0;',
  '\x07',
  '\x1b\\',
  '\x1b[2K',
  '\x1b(B',
);
const joined = (part) => fc.array(part).map((parts) => parts.join(''));

/** Text with colours that are turned on and off at random. */
export const coloredText = joined(fc.oneof(words, colors));

/** The same, with whole and broken escape sequences of other kinds. */
export const foreignText = joined(fc.oneof(words, colors, others));

const paints = fc.constantFrom(
  ...Object.values(style),
  color.red,
  color.bold,
  color.bgRgb(0, 0, 0),
);

/** `text` within styles, nested to any depth. */
export function nested(text) {
  return fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 3 },
      text,
      fc
        .tuple(paints, tie('part'), tie('part'))
        .map(([paint, inner, after]) => paint(inner) + after),
    ),
  })).part;
}
