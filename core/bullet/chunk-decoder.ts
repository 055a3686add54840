import { unfinishedEscape } from '../color/escapes.ts';

/** Turns chunks that were cut anywhere into text of whole characters and escape sequences. */
export class ChunkDecoder {
  readonly #utf8 = new TextDecoder();
  #held = '';

  push(chunk: string | Uint8Array): string {
    const text =
      this.#held + (typeof chunk === 'string' ? chunk : this.#utf8.decode(chunk, { stream: true }));
    this.#held = unfinishedEscape(text) || (/[\ud800-\udbff]/.exec(text.slice(-1))?.[0] ?? '');
    return text.slice(0, text.length - this.#held.length);
  }

  /** Half a UTF-8 character becomes U+FFFD. Half an escape sequence is dropped. */
  end(): string {
    return this.push(this.#utf8.decode());
  }
}
