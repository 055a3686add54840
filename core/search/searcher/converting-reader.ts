import type { Awaitable } from '../../tasks/index.ts';
import { gunzip, transcode, type Convert } from '../../text/index.ts';
import type { FileReader } from '../file-system.ts';

/** Small, because a piece of gzip can grow a thousandfold. */
const PIECE_BYTES = 16 * 1024;
const NOTHING = new Uint8Array(0);

/** UTF-8 from the bytes already read, `head`, and then from the rest of `source`. */
export function transcoding(source: FileReader, head: Uint8Array, encoding: string): FileReader {
  return new ConvertingReader(source, head, transcode(encoding));
}

export function gunzipping(source: FileReader): FileReader {
  return new ConvertingReader(source, NOTHING, gunzip());
}

class ConvertingReader implements FileReader {
  readonly #source: FileReader;
  #head: Uint8Array;
  readonly #convert: Awaitable<Convert>;
  readonly #piece = new Uint8Array(PIECE_BYTES);
  #converted: Uint8Array = NOTHING;
  #ended = false;

  constructor(source: FileReader, head: Uint8Array, convert: Awaitable<Convert>) {
    this.#source = source;
    this.#head = head;
    this.#convert = convert;
  }

  async read(target: Uint8Array, at: number, length: number): Promise<number> {
    const convert = await this.#convert;
    while (this.#converted.length === 0 && !this.#ended) {
      const piece = this.#head.length > 0 ? this.#head : await this.#readPiece();
      this.#head = NOTHING;
      this.#ended = piece.length === 0;
      this.#converted = convert(piece, this.#ended);
    }
    const given = this.#converted.subarray(0, length);
    target.set(given, at);
    this.#converted = this.#converted.subarray(given.length);
    return given.length;
  }

  close(): void {
    this.#source.close();
  }

  async #readPiece(): Promise<Uint8Array> {
    return this.#piece.subarray(0, await this.#source.read(this.#piece, 0, PIECE_BYTES));
  }
}
