import { Terminal } from '@xterm/xterm';
import { nextCluster, NO_CLUSTER, widthOf } from '../../core/lines/style/cluster.ts';
import { hex } from '../../core/lines/style/rgb.ts';
import type { Appearance } from './appearance.ts';
import { RowOrder } from './row-order.ts';
import { RowRing } from './row-ring.ts';

/** Wider than any window. Empty cells cost nothing to draw, and resizing would. */
export const MOST_COLUMNS = 1000;
const NO_AUTOWRAP = '\x1b[?7l';
const WIDTHS = 'termlens';

export interface CellSize {
  width: number;
  height: number;
}

/** A grid of character cells, painted by xterm.js. It knows only the rows it shows now. */
export class Screen {
  readonly #terminal: Terminal;
  readonly #rowElements: Element;
  readonly #order: RowOrder;
  #appearance: Appearance | undefined;
  #ring = new RowRing(1);

  /** The font must have loaded, since xterm.js measures each character once. */
  constructor(element: HTMLElement, appearance: Appearance) {
    const terminal = (this.#terminal = new Terminal({
      cols: MOST_COLUMNS,
      rows: 1,
      scrollback: 0,
      lineHeight: 1.1,
      disableStdin: true,
      allowTransparency: true,
      allowProposedApi: true, // For the widths.
    }));
    terminal.unicode.register({
      version: WIDTHS,
      wcwidth: (codePoint) => widthOf(nextCluster(codePoint, NO_CLUSTER)),
      charProperties: nextCluster,
    });
    terminal.unicode.activeVersion = WIDTHS;
    this.restyle(appearance);
    terminal.open(element);
    terminal.write(NO_AUTOWRAP);
    this.#rowElements = element.querySelector('.xterm-rows')!;
    // xterm.js hides its rows from screen readers, to speak to them through its text area.
    this.#rowElements.removeAttribute('aria-hidden');
    this.#order = new RowOrder(this.#rowElements);
    terminal.onRender(() => this.#order.arrange());
  }

  /** From the styles that xterm.js sets, which no transform on the page distorts. */
  get cell(): CellSize {
    const { width, height } = (this.#rowElements.firstElementChild as HTMLElement).style;
    return { width: parseFloat(width) / MOST_COLUMNS, height: parseFloat(height) };
  }

  restyle(appearance: Appearance): void {
    const { fontFamily, fontSize, palette } = appearance;
    const foreground = hex(palette.foreground);
    const before = this.#appearance;
    this.#appearance = appearance;
    Object.assign(this.#terminal.options, { fontFamily, fontSize });
    if (palette.foreground === before?.palette.foreground) return;
    this.#terminal.options.theme = { foreground, background: '#0000' };
  }

  /** Writes the rows that have changed, and resolves in the animation frame that paints them. */
  async draw(rows: readonly string[], height: number): Promise<void> {
    const terminal = this.#terminal;
    if (height !== this.#ring.height) {
      this.#ring = new RowRing(height);
      // Together with the write below, so that no frame shows the old rows out of their order.
      terminal.write('', () => terminal.resize(MOST_COLUMNS, height));
    }
    const changes = this.#ring.show(rows);
    const { top } = this.#ring;
    const text = changes.map(([row, text]) => `\x1b[${row + 1}H\x1b[0m\x1b[K${text}`).join('');
    await new Promise<void>((resolve) => terminal.write(text, resolve));
    this.#order.top = top;
    await new Promise(requestAnimationFrame);
    this.#order.arrange(); // The ring may have turned with nothing for xterm.js to render.
  }

  dispose(): void {
    this.#terminal.dispose();
  }
}
