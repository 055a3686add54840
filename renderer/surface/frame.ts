import type { Reading } from '../reading/reading.ts';
import type { Caret } from '../reading/text-range.ts';
import type { ScreenRow } from '../reading/viewport.ts';
import type { CellSize } from './screen.ts';

export interface Grid {
  /** How many rows and columns there is room for. */
  height: number;
  columns: number;
  cell: CellSize;
  /** The pixels before the first column. */
  gutter: number;
}

/** What is on screen. */
export interface Frame extends Grid {
  reading: Reading;
  /** As far as they show: `from` and `to` take in sideways scrolling. */
  rows: (ScreenRow & { isFirst: boolean })[];
  /** Whether the first row is a heading from further up. */
  isPinned: boolean;
  isAtEnd: boolean;
}

/** The caret nearest to a point, which is in pixels from the first cell and may lie off screen. */
export function caretNear({ rows, cell }: Frame, x: number, y: number): Caret | undefined {
  const index = Math.floor(y / cell.height);
  const row = rows[Math.max(0, Math.min(index, rows.length - 1))];
  if (!row) return undefined;
  const { layout, from, to } = row;
  const column = index >= rows.length ? to : Math.max(0, Math.min(from + x / cell.width, to));
  const before = layout.indexAt(Math.floor(column));
  const [left, right] = [layout.columnOf(before), layout.columnOf(before + 1)];
  return {
    line: layout.line,
    index: column - left > right - column ? layout.indexAt(right) : before,
  };
}
