import { ScrollPosition } from './scroll-position.ts';

export interface Extent {
  lines: number;
  /** How many lines are on screen. */
  rows: number;
  rowHeight: number;
}

/**
 * Decides which line is at the top. The element really scrolls, over an empty spacer, so the wheel,
 * touch and scrollbar are the browser's own.
 */
export class Scroller {
  readonly #element: HTMLElement;
  readonly #spacer = document.createElement('div');
  readonly #position = new ScrollPosition();
  readonly #onMove: () => void;
  #extent: Extent = { lines: 0, rows: 1, rowHeight: 1 };
  #isGliding = false;

  constructor(element: HTMLElement, onMove: () => void, signal: AbortSignal) {
    this.#element = element;
    this.#onMove = onMove;
    element.append(this.#spacer);
    element.addEventListener('scroll', () => this.#follow(), { signal });
    element.addEventListener('scrollend', () => this.#rest(), { signal });
    element.addEventListener('keydown', (event) => this.#handleKey(event), { signal });
  }

  get topLine(): number {
    return Math.round(this.#position.offset / this.#extent.rowHeight);
  }

  resize(extent: Extent): void {
    this.#position.follow(this.#element.scrollTop);
    const { topLine } = this;
    const before = this.#extent;
    const wasAtEnd = topLine > 0 && topLine + before.rows >= before.lines;
    this.#extent = extent;
    this.#position.resize(Math.max(0, extent.lines - extent.rows) * extent.rowHeight);
    if (extent.rows !== before.rows || extent.rowHeight !== before.rowHeight) {
      // The last line stays in view when a row is lost, as to a sideways scrollbar that appears.
      this.#position.moveTo((wasAtEnd ? before.lines - extent.rows : topLine) * extent.rowHeight);
    }
    this.#spacer.style.height = `${this.#position.trackRange}px`;
    // Setting the scroll offset would stop a gesture short.
    if (!this.#isGliding) this.#settle();
  }

  scrollTo(line: number): void {
    this.#position.moveTo(line * this.#extent.rowHeight);
    this.#settle();
    this.#onMove();
  }

  #follow(): void {
    const before = this.#position.offset;
    this.#position.follow(this.#element.scrollTop);
    if (this.#position.offset === before) return;
    this.#isGliding = true;
    this.#onMove();
  }

  #rest(): void {
    this.#follow(); // `scrollend` can overtake the last `scroll`.
    this.#settle();
  }

  #settle(): void {
    this.#isGliding = false;
    this.#position.settle((offset) => {
      // The browser rounds. Asking again for the fraction would fire `scrollend` without end.
      if (Math.abs(this.#element.scrollTop - offset) >= 1) this.#element.scrollTop = offset;
      return this.#element.scrollTop;
    });
  }

  #handleKey(event: KeyboardEvent): void {
    const line = this.#destinationOf(event);
    if (line === undefined) return;
    event.preventDefault();
    this.scrollTo(line);
  }

  #destinationOf({ key, metaKey, shiftKey }: KeyboardEvent): number | undefined {
    const { lines, rows } = this.#extent;
    const page = Math.max(1, rows - 1);
    switch (key) {
      case 'ArrowUp':
        return metaKey ? 0 : this.topLine - 1;
      case 'ArrowDown':
        return metaKey ? lines : this.topLine + 1;
      case 'PageUp':
        return this.topLine - page;
      case 'PageDown':
        return this.topLine + page;
      case ' ':
        return this.topLine + (shiftKey ? -page : page);
      case 'Home':
        return 0;
      case 'End':
        return lines;
      default:
        return undefined;
    }
  }
}
