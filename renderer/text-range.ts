import { stripAnsi } from '../core/color/escapes.ts';
import type { LineSource } from '../core/lines/line-source.ts';

const LINES_PER_READ = 2000;

/** A place between two characters. `index` counts in the line without its colours. */
export interface Caret {
  line: number;
  index: number;
}

export interface TextRange {
  start: Caret;
  end: Caret;
}

export function rangeBetween(a: Caret, b: Caret): TextRange {
  return (a.line - b.line || a.index - b.index) <= 0 ? { start: a, end: b } : { start: b, end: a };
}

/** The word at `caret`, or else the one character there. */
export function wordAt(text: string, { line, index }: Caret): TextRange {
  for (const { 0: word, index: start } of text.matchAll(/[\p{L}\p{M}\p{N}_]+|./gu)) {
    const end = start + word.length;
    if (end > index) return { start: { line, index: start }, end: { line, index: end } };
  }
  return { start: { line, index }, end: { line, index } };
}

/** The plain text of a range. It is read in pieces, so a million lines do not freeze the page. */
export async function readRange(source: LineSource, { start, end }: TextRange): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let first = start.line; first <= end.line; first += LINES_PER_READ) {
    if (pieces.length > 0) await new Promise((resolve) => setTimeout(resolve));
    const lines = await source.read(first, Math.min(LINES_PER_READ, end.line + 1 - first));
    const texts = lines.map((line, i) => {
      const text = stripAnsi(line);
      const head = first + i === end.line ? text.slice(0, end.index) : `${text}\n`;
      return first + i === start.line ? head.slice(start.index) : head;
    });
    pieces.push(new Blob([texts.join('')]));
  }
  return new Blob(pieces, { type: 'text/plain' });
}
