/**
 * Lines for a viewer to draw. A line has no line end, carries its own colours and ends reset, so
 * any window of lines can be drawn alone. It holds no control characters but those colours and tabs.
 */
export interface LineSource {
  readonly lineCount: number;
  /** Up to `count` lines from `start`, which counts from 0. */
  read(start: number, count: number): readonly string[] | Promise<readonly string[]>;
  /** Calls `listener` after lines are added or changed. Returns the way to stop. */
  subscribe(listener: () => void): () => void;
}

export function fixedLines(lines: readonly string[]): LineSource {
  return {
    lineCount: lines.length,
    read: (start, count) => lines.slice(start, start + count),
    subscribe: () => () => {},
  };
}
