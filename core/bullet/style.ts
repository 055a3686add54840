import { toText, type Printable } from '../color/paint.ts';
import { boldCyan, boldUnderlinedCyan, yellow } from './colors.ts';

/** Marks up a part of a line. A printer takes the colours out again when colour is off. */
export const style = {
  /** A version, a name, a path: yellow, in backticks. */
  value: (value: Printable): string => `\`${yellow(value)}\``,
  /** Something that the reader could run: bold cyan, in backticks. */
  command: (command: Printable): string => style.value(boldCyan(command)),
  url: (url: Printable): string => boldUnderlinedCyan(url),
  /** An aside at the end of a line, in brackets. */
  details: (details: Printable): string => `(${toText(details)})`,
  /** A word that must be seen, such as `HELP:`. */
  important: (text: Printable): string => boldCyan(text),
};
