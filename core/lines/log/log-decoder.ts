import { encodingOfMark, guessUtf16 } from '../../search/searcher/encoding.ts';
import { gunzip, transcode, type Convert } from '../../text/index.ts';

const NOTHING = new Uint8Array(0);
/** The first bytes of gzip and of the marks of UTF-16. Any other says enough by itself. */
const UNCERTAIN = [0x1f, 0xfe, 0xff];

/** Turns a log's bytes into UTF-8. Its first bytes tell whether it is gzip, and then whether UTF-16. */
export class LogDecoder {
  readonly #stages = [
    new Stage((head) => (head[0] === 0x1f && head[1] === 0x8b ? gunzip() : undefined)),
    new Stage((head) => {
      const encoding = encodingOfMark(head, head.length) ?? guessUtf16(head, head.length & ~1);
      return encoding && encoding !== 'utf-8' ? transcode(encoding) : undefined;
    }),
  ];

  get isCompressed(): boolean {
    return this.#stages[0]!.convert !== undefined;
  }

  /** Whether the bytes have passed through as they were. */
  get isTransparent(): boolean {
    return this.#stages.every((stage) => !stage.convert);
  }

  /** Throws if gzip data is damaged or cut short. Await each call before the next. */
  async decode(bytes: Uint8Array, isLast = false): Promise<Uint8Array> {
    let decoded = bytes;
    for (const stage of this.#stages) decoded = await stage.pass(decoded, isLast);
    return decoded;
  }

  end(): Promise<Uint8Array> {
    return this.decode(NOTHING, true);
  }
}

type Choose = (head: Uint8Array) => Convert | Promise<Convert> | undefined;

class Stage {
  convert: Convert | undefined;
  #choose: Choose | undefined;
  #held: Uint8Array = NOTHING;

  constructor(choose: Choose) {
    this.#choose = choose;
  }

  async pass(given: Uint8Array, isLast: boolean): Promise<Uint8Array> {
    const bytes = this.#held.length > 0 ? Uint8Array.from([...this.#held, ...given]) : given;
    this.#held = NOTHING;
    if (this.#choose) {
      const isTooEarly =
        bytes.length === 0 || (bytes.length === 1 && UNCERTAIN.includes(bytes[0]!));
      if (isTooEarly && !isLast) {
        this.#held = Uint8Array.from(bytes);
        return NOTHING;
      }
      this.convert = await this.#choose(bytes);
      this.#choose = undefined;
    }
    return this.convert ? this.convert(bytes, isLast) : bytes;
  }
}
