import { CR, LF, TAB } from '../../text/index.ts';
import {
  ASCII_CLUSTER,
  hasGrown,
  nextCluster,
  nextTabStop,
  NO_CLUSTER,
  widthOf,
} from '../style/cluster.ts';
import type { Parameters } from '../style/parameters.ts';
import { Pen } from '../style/pen.ts';
import { LiveRows, REACH, type RowsCheckpoint } from './live-rows.ts';
import type { OutputHandler } from './output-parser.ts';
import { COVERED, Row } from './row.ts';

/** A longer line goes on in a further part, so that no work on one line can take long. */
export const COLUMNS = 4096;
/** Programs find a terminal's right edge by moving far beyond it. */
const LONGEST_LEAP = 500;
const [BACKSPACE, VERTICAL_TAB, FORM_FEED, BYTE_ORDER_MARK] = [0x08, 0x0b, 0x0c, 0xfeff];
const ALTERNATE_SCREENS = [47, 1047, 1049];
/** What the characters from `_` to `~` stand for after `ESC ( 0`. */
const LINE_DRAWING = ' ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·';
const MOST_MARKERS = 32;

interface Cursor {
  line: number;
  column: number;
  pen: Pen;
  drawsLines: boolean;
  /** On a status line below the scrolling region, as apt keeps. That is no part of the log. */
  isOffstage: boolean;
}

interface State {
  cursor: Cursor;
  saved?: Cursor;
  /** The line at the top of the screen. Until output clears it, nothing says where that is. */
  home: number;
  /** How many rows of the screen scroll. */
  region: number;
}

export interface TerminalCheckpoint {
  state: State;
  rows: RowsCheckpoint;
}

/**
 * Does what a terminal does, but for a log: it is as wide as any line, LF also returns the
 * carriage, and clearing the screen starts a new one below the old.
 */
export class Terminal implements OutputHandler {
  readonly rows: LiveRows;
  readonly #offstage = new Row();
  readonly #state: State;
  readonly #cursor: Cursor;
  /** The character to the left of the cursor, while more may join it. */
  #cluster = NO_CLUSTER;

  constructor(settle: (row: Row) => void, from?: TerminalCheckpoint) {
    const start = { line: 0, column: 0, pen: Pen.PLAIN, drawsLines: false, isOffstage: false };
    this.rows = new LiveRows(settle, from?.rows);
    this.#cursor = { ...(from?.state.cursor ?? start) };
    this.#state = { home: -1, region: Infinity, ...from?.state, cursor: this.#cursor };
  }

  /** Empty rows at the bottom count only once the cursor has gone past them. */
  get lineCount(): number {
    let count = this.rows.last + 1;
    while (count > this.#cursor.line && this.rows.at(count - 1).isEmpty) count--;
    return count;
  }

  /** A terminal made from this gives the same lines from the present last one on. */
  checkpoint(): TerminalCheckpoint {
    return { state: { ...this.#state, cursor: { ...this.#cursor } }, rows: this.rows.checkpoint() };
  }

  printAscii(bytes: Uint8Array, start: number, end: number): void {
    const cursor = this.#cursor;
    if (cursor.drawsLines || cursor.column + end - start > COLUMNS) {
      return this.#printAsciiCarefully(bytes, start, end);
    }
    this.#row().putAscii(cursor.column, bytes, start, end, cursor.pen);
    cursor.column += end - start;
    this.#cluster = ASCII_CLUSTER;
  }

  print(codePoint: number): void {
    const cursor = this.#cursor;
    const isControl = codePoint >= 0x80 && codePoint < 0xa0;
    if (isControl || (codePoint === BYTE_ORDER_MARK && cursor.column === 0)) return;
    const before = widthOf(this.#cluster);
    const cluster = nextCluster(codePoint, this.#cluster);
    const width = widthOf(cluster);
    if (hasGrown(cluster)) {
      this.#row().extend(cursor.column - before, codePoint);
      if (width > before) this.#row().put(cursor.column++, COVERED, 1, cursor.pen);
    } else {
      if (cursor.column + width > COLUMNS) this.#continueInNextPart();
      this.#row().put(cursor.column, codePoint, width, cursor.pen);
      cursor.column += width;
    }
    this.#cluster = cluster;
  }

  control(byte: number): void {
    const cursor = this.#cursor;
    this.#cluster = NO_CLUSTER;
    switch (byte) {
      case LF:
      case VERTICAL_TAB:
      case FORM_FEED:
        cursor.column = 0;
        return this.#feed();
      case CR:
        cursor.column = 0;
        return this.#keepMarker();
      case BACKSPACE:
        return this.#toColumn(cursor.column - 1);
      case TAB:
        return this.#tab();
    }
  }

  escape(name: string): void {
    const cursor = this.#cursor;
    this.#cluster = NO_CLUSTER;
    switch (name) {
      case '7':
        this.#state.saved = { ...cursor };
        return;
      case '8':
        Object.assign(cursor, this.#state.saved);
        return this.#toLine(cursor.line);
      case 'D':
        return this.#feed();
      case 'E':
        return this.control(LF);
      case 'M':
        return this.#toLine(cursor.line - 1);
      case 'c':
        Object.assign(cursor, { pen: Pen.PLAIN, drawsLines: false });
        return this.#startScreen();
      default:
        if (name.startsWith('(')) cursor.drawsLines = name === '(0';
    }
  }

  sequence(name: string, parameters: Parameters): void {
    if (name === 'm') {
      this.#cursor.pen = this.#cursor.pen.after(parameters);
    } else {
      this.#move(name, parameters.at(0) || 1, parameters.at(1));
      this.#edit(name, parameters.at(0));
      this.#cluster = NO_CLUSTER;
    }
  }

  command(text: string): void {
    this.#cursor.pen = this.#cursor.pen.afterCommand(text);
  }

  /** Puts a line of our own after all the output, and leaves the output's colours as they were. */
  interject(write: () => void): void {
    const { pen, drawsLines } = this.#cursor;
    this.#toFreshLine();
    Object.assign(this.#cursor, { pen: Pen.PLAIN, drawsLines: false });
    write();
    this.rows.settleBefore(this.#cursor.line);
    Object.assign(this.#cursor, { pen, drawsLines });
  }

  #move(name: string, first: number, second: number): void {
    const { line, column } = this.#cursor;
    if (name === 'E' || name === 'F') this.#toColumn(0);
    switch (name) {
      case 'A':
      case 'F':
        return this.#toLine(line - first);
      case 'B':
      case 'E':
      case 'e':
        return this.#toLine(line + first);
      case 'C':
      case 'a':
        return this.#toColumn(column + first);
      case 'D':
        return this.#toColumn(column - first);
      case 'G':
      case '`':
        return this.#toColumn(first - 1);
      case 'H':
      case 'f':
        this.#toScreenRow(first);
        return this.#toColumn(second - 1);
      case 'd':
        return this.#toScreenRow(first);
      case 's':
        return this.escape('7');
      case 'u':
        return this.escape('8');
      case 'r':
        this.#state.region = second || Infinity;
    }
  }

  #edit(name: string, value: number): void {
    const { line, column } = this.#cursor;
    const count = Math.min(value || 1, LONGEST_LEAP);
    switch (name) {
      case 'K':
        return this.#row().erase(value ? 0 : column, value === 1 ? column + 1 : Infinity);
      case 'X':
        return this.#row().erase(column, column + count);
      case '@':
        return this.#row().shift(column, count, COLUMNS);
      case 'P':
        return this.#row().shift(column, -count, COLUMNS);
      case 'J':
        return this.#eraseScreen(value);
      case 'L':
      case 'M':
        for (let left = Math.min(count, REACH); left > 0; left--) {
          this.rows[name === 'L' ? 'insert' : 'delete'](Math.max(line, this.rows.first));
        }
        this.#toLine(line);
        return this.#toColumn(0);
      case 'b':
        return this.#repeat(count);
      case '?h':
      case '?l':
        if (ALTERNATE_SCREENS.includes(value)) this.#startScreen();
    }
  }

  #row(): Row {
    return this.#cursor.isOffstage ? this.#offstage : this.rows.at(this.#cursor.line);
  }

  #printAsciiCarefully(bytes: Uint8Array, start: number, end: number): void {
    const cursor = this.#cursor;
    for (let at = start; at < end;) {
      if (cursor.drawsLines) {
        const byte = bytes[at++]!;
        this.print(LINE_DRAWING.charCodeAt(byte - 0x5f) || byte);
      } else {
        if (cursor.column >= COLUMNS) this.#continueInNextPart();
        this.printAscii(bytes, at, (at = Math.min(end, at + COLUMNS - cursor.column)));
      }
    }
  }

  #continueInNextPart(): void {
    const cursor = this.#cursor;
    cursor.column = 0;
    if (cursor.isOffstage) return;
    const row = this.#row();
    row.part = row.part ? 'middle' : 'first';
    this.rows.insert(++cursor.line);
    this.rows.settleBefore(cursor.line);
    this.#row().part = 'last';
  }

  #feed(): void {
    this.#cursor.isOffstage = false;
    this.rows.reach(++this.#cursor.line);
  }

  /** A tab over nothing is kept, so that it is copied as a tab. */
  #tab(): void {
    const cursor = this.#cursor;
    if (cursor.column >= COLUMNS) this.#continueInNextPart();
    const stop = nextTabStop(cursor.column);
    const row = this.#row();
    if (cursor.column >= row.length) row.put(cursor.column, TAB, stop - cursor.column, Pen.PLAIN);
    cursor.column = stop;
  }

  #keepMarker(): void {
    const row = this.#row();
    if (!row.has('section_') || row.markers?.length === MOST_MARKERS) return;
    (row.markers ??= []).push(row.toString());
  }

  #repeat(count: number): void {
    const codePoint = this.#row().cells[this.#cursor.column - widthOf(this.#cluster)]!;
    if (this.#cluster !== NO_CLUSTER) for (let i = 0; i < count; i++) this.print(codePoint);
  }

  #toLine(line: number): void {
    this.#cursor.line = Math.max(this.rows.first, Math.min(line, this.rows.last));
  }

  #toColumn(column: number): void {
    const farthest = Math.min(this.#row().length + LONGEST_LEAP, COLUMNS - 1);
    this.#cursor.column = Math.max(0, Math.min(column, farthest));
  }

  /** `row` counts from 1. */
  #toScreenRow(row: number): void {
    const state = this.#state;
    this.#cursor.isOffstage = row > state.region;
    if (this.#cursor.isOffstage) return;
    if (state.home < this.rows.first) {
      if (row === 1) this.#startScreen();
    } else if (row <= REACH) {
      this.rows.reach(state.home + row - 1);
      this.#toLine(state.home + row - 1);
    }
  }

  #eraseScreen(part: number): void {
    const { line, column, isOffstage } = this.#cursor;
    const isAtHome = line === this.#state.home && column === 0;
    if (part === 2 || (part === 0 && isAtHome)) return this.#startScreen();
    if (part > 2) return;
    this.#edit('K', part);
    if (part === 1 || isOffstage) return;
    for (let below = line + 1; below <= this.rows.last; below++) this.rows.at(below).reset();
  }

  #startScreen(): void {
    this.#toFreshLine();
    this.rows.settleBefore(this.#cursor.line);
    this.#state.home = this.#cursor.line;
  }

  #toFreshLine(): void {
    Object.assign(this.#cursor, { line: this.rows.last, column: 0, isOffstage: false });
    if (!this.#row().isEmpty) this.#feed();
  }
}
