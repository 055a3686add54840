import type { Frame } from './frame.ts';
import type { Scroller } from './scroller.ts';
import { rangeBetween, readRange, wordAt, type Caret, type TextRange } from './text-range.ts';

/** Each frame of a drag past an edge scrolls by this share of the distance to it. */
const DRAG_SPEED = 0.25;
const PIXELS_PER_LINE = 10;

/** Selecting and copying. The range is kept in the source's terms, so it outlives scrolling. */
export class Selection {
  readonly #viewport: HTMLElement;
  readonly #scroller: Scroller;
  readonly #signal: AbortSignal;
  #frame: Frame | undefined;
  #anchor: Caret | undefined;
  #range: TextRange | undefined;

  constructor(viewport: HTMLElement, screen: HTMLElement, scroller: Scroller, signal: AbortSignal) {
    this.#viewport = viewport;
    this.#scroller = scroller;
    this.#signal = signal;
    screen.addEventListener('mousedown', (event) => this.#press(event), { signal });
    viewport.addEventListener('keydown', (event) => this.#handleKey(event), { signal });
    // With nothing of the page's own selected, the event does not come to the focused element.
    document.addEventListener('copy', (event) => this.#copy(event), { signal });
  }

  /** The screen shows other lines now. */
  moveTo(frame: Frame): void {
    if (frame.source !== this.#frame?.source) this.#anchor = this.#range = undefined;
    this.#frame = frame;
    frame.highlight(this.#range);
  }

  #select(range: TextRange | undefined): void {
    this.#range = range;
    this.#frame?.highlight(range);
  }

  #press(event: MouseEvent): void {
    if (event.button !== 0 || !this.#frame) return;
    const caret = this.#frame.caretNear(event.clientX, event.clientY);
    const { line } = caret;
    if (!event.shiftKey || !this.#anchor) this.#anchor = caret;
    if (event.detail === 2) this.#select(wordAt(this.#frame.textOf(line), caret));
    else if (event.detail > 2) this.#select(wholeLines(line, line));
    else this.#drag(event);
  }

  #drag(press: MouseEvent): void {
    const drag = new AbortController();
    const { signal } = drag;
    let pointer = press;
    const track = (event: MouseEvent): void => {
      pointer = event;
      const caret = this.#frame?.caretNear(event.clientX, event.clientY);
      if (this.#anchor && caret) this.#select(rangeBetween(this.#anchor, caret));
    };
    const scroll = (): void => {
      if (signal.aborted) return;
      if (this.#scrollTowards(pointer)) track(pointer);
      requestAnimationFrame(scroll);
    };
    document.addEventListener('mousemove', track, { signal });
    document.addEventListener('mouseup', () => drag.abort(), { signal });
    this.#signal.addEventListener('abort', () => drag.abort(), { signal });
    track(press);
    scroll();
  }

  /** Returns whether the pointer is outside. */
  #scrollTowards({ clientX, clientY }: MouseEvent): boolean {
    const { left, right, top, bottom } = this.#viewport.getBoundingClientRect();
    const x = overshoot(clientX, left, right) * DRAG_SPEED;
    const y = overshoot(clientY, top, bottom) * DRAG_SPEED;
    const lines = Math.sign(y) * Math.ceil(Math.abs(y) / PIXELS_PER_LINE);
    if (x !== 0) this.#viewport.scrollLeft += x;
    if (y !== 0) this.#scroller.scrollTo(this.#scroller.topLine + lines);
    return x !== 0 || y !== 0;
  }

  #handleKey(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.#select(undefined);
    if (event.key === 'a' && (event.ctrlKey || event.metaKey) && this.#frame) {
      event.preventDefault();
      this.#select(wholeLines(0, this.#frame.source.lineCount - 1));
    }
  }

  #copy(event: ClipboardEvent): void {
    if (!this.#range || !this.#frame || !this.#viewport.matches(':focus')) return;
    const { start, end } = this.#range;
    if (start.line === end.line && start.index === end.index) return;
    event.preventDefault();
    const text = readRange(this.#frame.source, this.#range);
    void navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
  }
}

function wholeLines(first: number, last: number): TextRange {
  return { start: { line: first, index: 0 }, end: { line: last, index: Infinity } };
}

function overshoot(value: number, min: number, max: number): number {
  return value - Math.max(min, Math.min(value, max));
}
