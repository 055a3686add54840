import type { LineSource } from '../core/lines/line-source.ts';
import { loadFont } from './appearance.ts';
import { Frame } from './frame.ts';
import { Screen } from './screen.ts';
import { Scroller } from './scroller.ts';
import { Selection } from './selection.ts';
import './viewer.css';

export interface ViewerOptions {
  /** What a screen reader calls the viewer. */
  label: string;
}

/** Fills a container with a window onto a line source, and reads only the lines in that window. */
export class Viewer {
  readonly #lifetime = new AbortController();
  readonly #element = document.createElement('div');
  readonly #scroller: Scroller;
  readonly #selection: Selection;
  readonly #screen: Promise<Screen>;
  #source: LineSource | undefined;
  #unsubscribe: (() => void) | undefined;
  #frame: Frame | undefined;
  #isStale = false;
  #isDrawing = false;

  constructor(container: HTMLElement, { label }: ViewerOptions) {
    const { signal } = this.#lifetime;
    const surface = document.createElement('div');
    surface.className = 'termlens-screen';
    this.#element.className = 'termlens-viewer';
    this.#element.tabIndex = 0;
    this.#element.setAttribute('role', 'region');
    this.#element.setAttribute('aria-label', label);
    this.#element.append(surface);
    container.append(this.#element);

    this.#scroller = new Scroller(this.#element, () => this.#invalidate(), signal);
    this.#selection = new Selection(this.#element, surface, this.#scroller, signal);
    // A viewer that is disposed before its font has come never gets a screen.
    this.#screen = new Promise((resolve) => {
      void loadFont(surface).then((font) => {
        if (!signal.aborted) resolve(new Screen(surface, font, signal));
      });
    });

    const observer = new ResizeObserver(() => this.#invalidate());
    observer.observe(this.#element);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** Shows `source` from its top. What was there stays until the new lines replace it. */
  show(source: LineSource): void {
    this.#unsubscribe?.();
    this.#unsubscribe = source.subscribe(() => this.#invalidate());
    this.#source = source;
    this.#element.scrollLeft = 0;
    this.#scroller.scrollTo(0);
  }

  focus(): void {
    this.#element.focus();
  }

  dispose(): void {
    this.#unsubscribe?.();
    this.#source = this.#frame = undefined;
    this.#lifetime.abort();
    this.#element.remove();
  }

  #invalidate(): void {
    this.#isStale = true;
    if (!this.#isDrawing) void this.#drawUntilFresh();
  }

  /** One drawing at a time and one a frame, however fast the source changes. */
  async #drawUntilFresh(): Promise<void> {
    this.#isDrawing = true;
    try {
      const screen = await this.#screen;
      while (this.#isStale && this.#source) {
        this.#isStale = false;
        await this.#draw(screen, this.#source);
        await new Promise(requestAnimationFrame);
      }
    } finally {
      this.#isDrawing = false;
    }
  }

  async #draw(screen: Screen, source: LineSource): Promise<void> {
    const { rows, rowHeight } = screen.fit();
    if (rowHeight === 0) return; // Hidden. Being shown is a resize.
    this.#scroller.resize({ lines: source.lineCount, rows, rowHeight });
    const { topLine } = this.#scroller;
    const frame = new Frame(screen, source, topLine, await source.read(topLine, rows));
    if (source !== this.#source || this.#frame?.equals(frame)) return;

    if (source !== this.#frame?.source) screen.forgetWidth();
    this.#frame = frame;
    await screen.draw(frame.lines);
    if (source === this.#source) this.#selection.moveTo(frame);
  }
}
