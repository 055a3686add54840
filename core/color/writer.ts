/** Anything that takes text: `process.stdout`, an xterm.js `Terminal`, a viewer, a buffer. */
export interface Writer {
  write(text: string): unknown;
  /** True for a terminal. */
  readonly isTTY?: boolean;
}
