import { encodeUtf8 } from './utf8.ts';

/** Below this many bytes a loop beats making a view for `set`. */
const SHORT_COPY = 48;

/** A growing run of bytes. */
export class ByteWriter {
  length = 0;
  /** How many bytes have been taken in all. */
  taken = 0;
  #buffer = new Uint8Array(1024);

  byte(value: number): void {
    this.#reserve(1);
    this.#buffer[this.length++] = value;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    this.#reserve(end - start);
    const buffer = this.#buffer;
    let at = this.length;
    this.length += end - start;
    if (end - start > SHORT_COPY) buffer.set(source.subarray(start, end), at);
    else for (let i = start; i < end; i++) buffer[at++] = source[i]!;
  }

  text(text: string): void {
    this.bytes(encodeUtf8(text));
  }

  decimal(value: number): void {
    if (value >= 10) this.decimal(Math.floor(value / 10));
    this.byte(0x30 + (value % 10));
  }

  /** Seven bits a byte, low bits first, for any safe integer. */
  varint(value: number): void {
    this.#reserve(8);
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.#buffer[this.length++] = rest | 0x80;
    this.#buffer[this.length++] = rest;
  }

  /** Empties the writer and returns what it held, in a buffer of its own. */
  take(): Uint8Array<ArrayBuffer> {
    const taken = this.#buffer.slice(0, this.length);
    this.taken += this.length;
    this.length = 0;
    return taken;
  }

  #reserve(more: number): void {
    if (this.length + more <= this.#buffer.length) return;
    const larger = new Uint8Array(Math.max(this.length + more, this.#buffer.length * 2));
    larger.set(this.#buffer);
    this.#buffer = larger;
  }
}
