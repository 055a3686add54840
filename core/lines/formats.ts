// Lines as a file to keep: plain text, text with its colours, or a web page.
import { stripAnsi } from '../color/escapes.ts';
import { goesOn, type DetailedLine } from './line-source.ts';
import { colorOf, inkOf } from './style/ink.ts';
import type { Palette } from './style/palette.ts';
import type { Look, Pen } from './style/pen.ts';
import { hex } from './style/rgb.ts';
import { spansOf } from './style/spans.ts';

export const FORMATS = ['text', 'ansi', 'html'] as const;
export type Format = (typeof FORMATS)[number];

interface Formatter {
  head: string;
  lines(lines: readonly DetailedLine[]): string;
  tail: string;
}

const UNDERLINE_STYLES = ['', '', 'double', 'wavy', 'dotted', 'dashed'];
/** Should a mistake let markup through, it still could neither run nor load anything. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

export function formatterFor(format: Format, page: { title: string; palette: Palette }): Formatter {
  switch (format) {
    case 'text':
      return { head: '', lines: eachLine(stripAnsi), tail: '' };
    case 'ansi':
      return { head: '', lines: eachLine((line) => line), tail: '' };
    case 'html':
      return htmlFormatter(page.title, page.palette);
    default:
      throw new RangeError(
        `Unknown format \`${String(format)}\`. Choose from ${FORMATS.join(', ')}.`,
      );
  }
}

function eachLine(convert: (line: string) => string): Formatter['lines'] {
  return (lines) => lines.map((line) => convert(line.text) + (goesOn(line) ? '' : '\n')).join('');
}

function htmlFormatter(title: string, palette: Palette): Formatter {
  const styles = new WeakMap<Pen, string>();
  const toHtml = (line: string): string =>
    spansOf(line)
      .map(({ text, pen }) => {
        if (!styles.has(pen)) styles.set(pen, styleOf(pen.look, palette));
        const [style, { link }] = [styles.get(pen), pen.look];
        const html = style ? `<span style="${style}">${escaped(text)}</span>` : escaped(text);
        return link ? `<a href="${escaped(link)}" rel="noreferrer">${html}</a>` : html;
      })
      .join('');
  const head = `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>
body { margin: 16px; background: ${hex(palette.background)}; color: ${hex(palette.foreground)}; }
pre { font: 13px/1.5 'JetBrains Mono', ui-monospace, monospace; font-variant-ligatures: none; }
pre { white-space: pre-wrap; overflow-wrap: anywhere; }
a { color: inherit; }
</style>
<pre>
`;
  return { head, lines: eachLine(toHtml), tail: '</pre>\n' };
}

function styleOf(look: Look, palette: Palette): string {
  const { foreground, background } = inkOf(look, palette);
  const decoration = [
    look.underline && 'underline',
    look.overline && 'overline',
    look.strikethrough && 'line-through',
    UNDERLINE_STYLES[look.underline ?? 0],
    look.underline &&
      look.underlineColor !== undefined &&
      hex(colorOf(look.underlineColor, palette)),
  ].filter(Boolean);
  const rules = [
    foreground !== palette.foreground && `color:${hex(foreground)}`,
    background !== undefined && `background:${hex(background)}`,
    look.bold && 'font-weight:bold',
    look.italic && 'font-style:italic',
    decoration.length > 0 && `text-decoration:${decoration.join(' ')}`,
  ];
  return rules.filter(Boolean).join(';');
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}
