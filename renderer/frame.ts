import { stripAnsi } from '../core/color/escapes.ts';
import type { LineSource } from '../core/lines/line-source.ts';
import type { Cell, Screen } from './screen.ts';
import type { Caret, TextRange } from './text-range.ts';

/** The lines that a screen shows. Translates between its cells and places in their source. */
export class Frame {
  constructor(
    private readonly screen: Screen,
    readonly source: LineSource,
    readonly topLine: number,
    readonly lines: readonly string[],
  ) {}

  equals({ source, topLine, lines }: Frame): boolean {
    const isSameWindow = source === this.source && topLine === this.topLine;
    return (
      isSameWindow &&
      lines.length === this.lines.length &&
      lines.every((line, row) => line === this.lines[row])
    );
  }

  textOf(line: number): string {
    return stripAnsi(this.lines[line - this.topLine] ?? '');
  }

  /** The caret nearest to a point of the window. */
  caretNear(x: number, y: number): Caret {
    const cell = this.screen.cellAt(x, y);
    const row = Math.max(0, Math.min(Math.floor(cell.row), this.lines.length - 1));
    const line = this.topLine + row;
    const columns = this.#columnsOf(line);
    const wanted = cell.row >= this.lines.length ? columns.at(-1)! : cell.column;
    const distances = columns.map((column) => Math.abs(column - wanted));
    return { line, index: distances.indexOf(Math.min(...distances)) };
  }

  /** Highlights as much of `range` as is on screen. */
  highlight(range: TextRange | undefined): void {
    if (range) this.screen.highlight(this.#cellOf(range.start), this.#cellOf(range.end));
    else this.screen.clearHighlight();
  }

  #cellOf({ line, index }: Caret): Cell {
    const row = line - this.topLine;
    if (row < 0) return { row: 0, column: 0 };
    if (row >= this.lines.length) return { row: this.lines.length, column: 0 };
    const columns = this.#columnsOf(line);
    return { row, column: columns[index] ?? columns.at(-1)! };
  }

  #columnsOf(line: number): number[] {
    return this.screen.columnsOf(line - this.topLine, this.textOf(line));
  }
}
