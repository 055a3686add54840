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
  #appearance: Appearance | undefined;
  #ring = new RowRing(1);
  /** The ring's top as of the last write that xterm.js has taken in. */
  #top = 0;

  /** The font must have loaded, since xterm.js measures each character once. */
  constructor(element: HTMLElement, appearance: Appearance) {
    const terminal = (this.#terminal = new Terminal({
      cols: MOST_COLUMNS,
      rows: 1,
      scrollback: 0,
      lineHeight: 1.1,
      disableStdin: true,
      allowTransparency: true,
      windowOptions: { setWinSizeChars: true },
      allowProposedApi: true, // For the widths.
    }));
    terminal.unicode.register({
      version: WIDTHS,
      wcwidth: (codePoint) => widthOf(nextCluster(codePoint, NO_CLUSTER)),
      charProperties: nextCluster,
    });
    terminal.unicode.activeVersion = WIDTHS;
    // A new height comes in the same write as its rows, so that no frame has one without the other.
    terminal.parser.registerCsiHandler({ final: 't' }, ([, height]) => {
      terminal.resize(MOST_COLUMNS, height as number);
      return true;
    });
    this.restyle(appearance);
    terminal.open(element);
    terminal.write(NO_AUTOWRAP);
    this.#rowElements = element.querySelector('.xterm-rows')!;
    // xterm.js hides its rows from screen readers, to speak to them through its text area.
    this.#rowElements.removeAttribute('aria-hidden');
    // Only when it renders, which it does not out of sight, or old rows would be shuffled.
    const order = new RowOrder(this.#rowElements);
    terminal.onRender(() => order.arrange(this.#top));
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
    const isResized = height !== this.#ring.height;
    if (isResized) this.#ring = new RowRing(height);
    const changes = this.#ring.show(rows);
    const { top } = this.#ring;
    const text = changes.map(([row, text]) => `\x1b[${row + 1}H\x1b[0m\x1b[K${text}`).join('');
    if (text !== '') {
      const resize = isResized ? `\x1b[8;${height}t` : '';
      await new Promise<void>((resolve) => this.#terminal.write(resize + text, resolve));
      this.#top = top;
    }
    await new Promise(requestAnimationFrame);
  }

  dispose(): void {
    this.#terminal.dispose();
  }
}
