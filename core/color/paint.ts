import { RESET } from './ansi.ts';

/** Bytes are read as UTF-8, with U+FFFD for any that are not. */
export type Printable = string | number | bigint | Uint8Array;

/** Colours a value. It is also a template tag. */
export interface Paint {
  (value: Printable): string;
  (template: TemplateStringsArray, ...values: Printable[]): string;
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

export function toText(value: Printable): string {
  if (typeof value === 'string') return value;
  if (!ArrayBuffer.isView(value)) return String(value);
  return (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(value);
}

/** Makes a colour function from the sequence that turns the colour on. */
export function painter(open: string): Paint {
  return (value: Printable | TemplateStringsArray, ...values: Printable[]) =>
    paint(open, isTemplate(value) ? interpolate(value, values) : toText(value));
}

/** Wraps each line in `open` and a reset, so that a line can be shown without its neighbours. */
export function paint(open: string, text: string): string {
  if (open === '') return text;
  let painted = '';
  let start = 0;
  for (let newline; (newline = text.indexOf('\n', start)) >= 0; start = newline + 1) {
    const ending = text[newline - 1] === '\r' ? '\r\n' : '\n';
    painted += paintLine(open, text.slice(start, newline + 1 - ending.length)) + ending;
  }
  return painted + paintLine(open, text.slice(start));
}

/** A nested colour ends in a reset, so `open` is stated again after each. */
function paintLine(open: string, line: string): string {
  if (!line.includes('\x1b')) return line && open + line + RESET;
  let painted = '';
  for (const run of line.split(RESET)) {
    if (run !== '') painted += (run.startsWith(open) ? run : open + run) + RESET;
  }
  return painted;
}

function isTemplate(value: Printable | TemplateStringsArray): value is TemplateStringsArray {
  return Array.isArray(value);
}

function interpolate(template: TemplateStringsArray, values: Printable[]): string {
  return String.raw({ raw: template }, ...values.map(toText));
}
