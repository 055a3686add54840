import { FitAddon } from '@xterm/addon-fit';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { Terminal } from '@xterm/xterm';
import { readTheme } from './appearance.ts';

/** The terminal is wider than any window, so the browser scrolls it sideways. Longer lines are cut. */
const COLUMNS = 2048;
const TAB_WIDTH = 8;
const NO_AUTOWRAP = '\x1b[?7l';
const HOME_AND_ERASE = '\x1b[H\x1b[2J';

export interface Cell {
  row: number;
  column: number;
}

/** A grid of character cells, painted by xterm.js. It knows only the lines it shows now. */
export class Screen {
  readonly #element: HTMLElement;
  readonly #terminal: Terminal;
  readonly #grid: Element;
  readonly #fit = new FitAddon();
  #widestLine = 0;

  constructor(element: HTMLElement, fontFamily: string, signal: AbortSignal) {
    const terminal = new Terminal({
      cols: COLUMNS,
      scrollback: 0,
      tabStopWidth: TAB_WIDTH,
      fontFamily,
      fontSize: 13,
      lineHeight: 1.2,
      drawBoldTextInBrightColors: false,
      theme: readTheme(element),
      allowProposedApi: true, // The Unicode add-on needs it.
    });
    terminal.loadAddon(this.#fit);
    terminal.loadAddon(new Unicode11Addon());
    terminal.unicode.activeVersion = '11';
    terminal.open(element);
    terminal.write(NO_AUTOWRAP);
    // At a line feed the cursor stands after the line, which gives its width in cells.
    terminal.onLineFeed(() => {
      this.#widestLine = Math.max(this.#widestLine, terminal.buffer.active.cursorX);
    });
    // xterm.js hides its rows from screen readers, to speak to them through its text area.
    element.querySelector('.xterm-rows')!.removeAttribute('aria-hidden');

    const restyle = (): void => void (terminal.options.theme = readTheme(element));
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', restyle, { signal });
    signal.addEventListener('abort', () => terminal.dispose());

    this.#element = element;
    this.#terminal = terminal;
    this.#grid = element.querySelector('.xterm-screen')!;
  }

  /** Takes as many whole rows as there is room for. */
  fit(): { rows: number; rowHeight: number } {
    // One more row stays empty, so that the last line feed scrolls nothing away.
    const rows = this.#fit.proposeDimensions()?.rows || 1;
    this.#terminal.resize(COLUMNS, rows + 1);
    return { rows, rowHeight: this.#measure().cellHeight };
  }

  /** Replaces all rows. The screen only ever widens, so its scrollbar holds still. */
  async draw(lines: readonly string[]): Promise<void> {
    const text = HOME_AND_ERASE + lines.map((line) => `${line}\n\r`).join('');
    await new Promise<void>((resolve) => this.#terminal.write(text, resolve));
    const { cellWidth, margin } = this.#measure();
    this.#element.style.width = `${Math.ceil(this.#widestLine * cellWidth + 2 * margin)}px`;
  }

  /** Lets the next drawing decide the width afresh. */
  forgetWidth(): void {
    this.#widestLine = 0;
  }

  /** The cell under a point of the window, in fractions of a cell. It may lie off the screen. */
  cellAt(x: number, y: number): Cell {
    const { left, top, cellWidth, cellHeight } = this.#measure();
    return { row: (y - top) / cellHeight, column: (x - left) / cellWidth };
  }

  /**
   * The column of each index of `text`, its end included. `text` is what `row` shows, without
   * colours: tabs and wide or combining characters set the two counts apart.
   */
  columnsOf(row: number, text: string): number[] {
    const cells = this.#terminal.buffer.active.getLine(row);
    const columns: number[] = [];
    let column = 0;
    while (columns.length < text.length && column < COLUMNS) {
      const cell = cells?.getCell(column);
      const isTab = text[columns.length] === '\t';
      for (let units = cell?.getChars().length || 1; units > 0; units--) columns.push(column);
      column += isTab ? TAB_WIDTH - (column % TAB_WIDTH) : cell?.getWidth() || 1;
    }
    return [...columns, column];
  }

  highlight(from: Cell, to: Cell): void {
    const cells = (to.row - from.row) * COLUMNS + to.column - from.column;
    this.#terminal.select(from.column, from.row, cells);
  }

  clearHighlight(): void {
    this.#terminal.clearSelection();
  }

  #measure(): Record<'left' | 'top' | 'margin' | 'cellWidth' | 'cellHeight', number> {
    const { left, top, width, height } = this.#grid.getBoundingClientRect();
    const margin = left - this.#element.getBoundingClientRect().left;
    return {
      left,
      top,
      margin,
      cellWidth: width / COLUMNS,
      cellHeight: height / this.#terminal.rows,
    };
  }
}
