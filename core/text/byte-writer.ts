import { encodeUtf8 } from './utf8.ts';

/** Below this many bytes a loop beats making a view for `set`. */
const SHORT_COPY = 48;
/** Up to here, numbers are worked on as 32-bit integers, which is several times faster. */
const SMALL = 2 ** 31 - 1;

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
    if (value > SMALL) return this.text(String(value));
    let digits = 1;
    for (let power = 10; power <= value; power *= 10) digits++;
    this.#reserve(digits);
    const buffer = this.#buffer;
    let at = (this.length += digits);
    for (let rest = value | 0; digits-- > 0; rest = (rest / 10) | 0)
      buffer[--at] = 0x30 + (rest % 10);
  }

  /** Seven bits a byte, low bits first, for any safe integer. */
  varint(value: number): void {
    this.#reserve(8);
    const buffer = this.#buffer;
    let at = this.length;
    let large = value;
    for (; large > SMALL; large = Math.floor(large / 0x80)) buffer[at++] = large | 0x80;
    let rest = large | 0;
    for (; rest >= 0x80; rest >>= 7) buffer[at++] = rest | 0x80;
    buffer[at] = rest;
    this.length = at + 1;
  }

  /** What the writer holds, which is good until the next write. */
  peek(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(0, this.length);
  }

  /** Empties the writer and returns what it held, in a buffer of its own. */
  take(): Uint8Array<ArrayBuffer> {
    return this.lend().slice();
  }

  /** Empties the writer and returns what it held, which is good until the next write. */
  lend(): Uint8Array<ArrayBuffer> {
    const held = this.peek();
    this.taken += this.length;
    this.length = 0;
    return held;
  }

  #reserve(more: number): void {
    if (this.length + more > this.#buffer.length) this.#grow(more);
  }

  #grow(more: number): void {
    const larger = new Uint8Array(Math.max(this.length + more, this.#buffer.length * 2));
    larger.set(this.#buffer);
    this.#buffer = larger;
  }
}
