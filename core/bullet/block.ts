import { stripAnsi } from '../color/escapes.ts';
import type { Writer } from '../color/writer.ts';

/** A blank line, unless there already is one. That is known only when its turn comes. */
export const GAP = Symbol('gap');

type Piece = string | typeof GAP;

/** Whoever has left the last line unfinished: a timer or a stream. */
export interface LineHolder {
  /** Ends the line, because something else is about to be printed. */
  interrupt(): void;
}

/**
 * A run of output that nothing else may come between. Blocks nest, and are printed in the order in
 * which they were opened: the first as it is written, and each of the others when those before it
 * have closed.
 */
export class Block {
  readonly #queue: (Piece | Block)[] = [];
  readonly #flush: () => void;
  #holder: LineHolder | undefined;
  #isClosed = false;

  static readonly #roots = new WeakMap<Writer, Block>();

  /** All printers on a writer share one, which keeps their order and blank lines right. */
  static of(writer: Writer): Block {
    let root = Block.#roots.get(writer);
    if (!root) {
      const print = piecePrinter(writer);
      const block: Block = new Block(() => block.#drain(print));
      Block.#roots.set(writer, (root = block));
    }
    return root;
  }

  private constructor(flush: () => void) {
    this.#flush = flush;
  }

  write(piece: Piece, holder?: LineHolder): void {
    this.#passLineTo(holder);
    const last = this.#queue.at(-1);
    if (typeof last === 'string' && typeof piece === 'string')
      this.#queue.splice(-1, 1, last + piece);
    else this.#queue.push(piece);
    this.#flush();
  }

  open(): Block {
    this.#passLineTo(undefined);
    const block = new Block(this.#flush);
    this.#queue.push(block);
    return block;
  }

  close(): void {
    this.#passLineTo(undefined);
    this.#isClosed = true;
    this.#flush();
  }

  #passLineTo(holder: LineHolder | undefined): void {
    if (holder !== this.#holder) this.#holder?.interrupt();
    this.#holder = holder;
  }

  /** Prints all that can be printed, and tells whether the block is over. */
  #drain(print: (piece: Piece) => void): boolean {
    for (let next; (next = this.#queue[0]) !== undefined;) {
      if (next instanceof Block && !next.#drain(print)) return false;
      this.#queue.shift();
      if (!(next instanceof Block)) print(next);
    }
    return this.#isClosed;
  }
}

function piecePrinter(writer: Writer): (piece: Piece) => void {
  // The last two characters that a reader sees.
  let tail = '';
  return (piece) => {
    const text = piece !== GAP ? piece : tail === '\n\n' ? '' : '\n';
    if (text === '') return;
    tail = (tail + stripAnsi(text).replaceAll('\r', '')).slice(-2);
    writer.write(text);
  };
}
