import type { LogWriter } from '../../core/lines/log/log-writer.ts';
import { sentenceOf } from '../../core/text/index.ts';
import type { InputOptions } from '../options.ts';
import { chunksOf } from './chunks.ts';
import { EventStream } from './event-stream.ts';
import { ReceivedBytes } from './received-bytes.ts';
import { GAP, Refusal, type Attempt, type Transport } from './reconnector.ts';

const [NO_CONTENT, PARTIAL, NOT_FOUND, OUT_OF_RANGE] = [204, 206, 404, 416];
const WORTH_RETRYING = /^(408|425|429|5\d\d)$/;
const REPLACED = 'The log was replaced or cut short, and starts again';

/** Reads a URL: a file, a streamed response or server-sent events, as its content type says. */
export class HttpTransport implements Transport {
  readonly #url: URL;
  readonly #options: () => InputOptions;
  readonly #writer: LogWriter;
  readonly #events: EventStream;
  #received = new ReceivedBytes();

  /** `options` are read for each request, so a token in the headers can be renewed. */
  constructor(url: URL, options: () => InputOptions, writer: LogWriter) {
    this.#url = url;
    this.#options = options;
    this.#writer = writer;
    this.#events = new EventStream(writer);
  }

  get patience(): number | undefined {
    return this.#events.patience;
  }

  async connect(attempt: Attempt): Promise<number | void> {
    const { poll, messages = 'lines' } = this.#options();
    const response = await this.#request(attempt.signal);
    const { status, headers, body } = response;
    if (status === OUT_OF_RANGE && this.#received.length > 0) return this.#startAgain(REPLACED);
    if (!response.ok) {
      const message = `The server answered ${`${status} ${response.statusText}`.trim()}.`;
      // A polled file is missing for a moment while it is rotated.
      const mayPass = WORTH_RETRYING.test(String(status)) || (status === NOT_FOUND && poll);
      throw mayPass ? new Error(message) : new Refusal(message);
    }
    if (status === NO_CONTENT || !body) {
      attempt.opened('live');
      return poll;
    }

    const chunks = withPlainFailure(chunksOf(body, attempt.signal));
    if (headers.get('content-type')?.startsWith('text/event-stream')) {
      attempt.opened('live');
      return this.#events.read(chunks, messages, attempt);
    }
    const isFile = headers.has('content-length');
    attempt.opened(isFile && poll === undefined ? 'loading' : 'live');
    const offset = status === PARTIAL ? this.#received.resumeAt : 0;
    const reason = isFile || status === PARTIAL ? REPLACED : GAP;
    if (!(await this.#readBytes(chunks, offset, reason, attempt))) return this.#startAgain(reason);
    return poll ?? this.#writer.end().catch(refuse);
  }

  async #request(signal: AbortSignal): Promise<Response> {
    const { headers: given, credentials } = this.#options();
    let request: Request;
    try {
      const headers = new Headers(given);
      if (!headers.has('Accept')) headers.set('Accept', 'text/plain, text/event-stream, */*');
      if (this.#events.lastId !== undefined) headers.set('Last-Event-ID', this.#events.lastId);
      if (this.#received.length > 0) headers.set('Range', `bytes=${this.#received.resumeAt}-`);
      request = new Request(this.#url, { headers, credentials, cache: 'no-store' });
    } catch (error) {
      refuse(error);
    }
    return fetch(request, { signal }).catch(() => {
      throw new Error('The server cannot be reached, or does not allow this page.');
    });
  }

  /** Passes over what has come before. Returns false if the response has to be asked for anew. */
  async #readBytes(
    chunks: AsyncIterable<Uint8Array>,
    start: number,
    reason: string,
    attempt: Attempt,
  ): Promise<boolean> {
    let offset = start;
    for await (const chunk of chunks) {
      if (!this.#received.agrees(chunk, offset)) {
        const passedOver = start === 0 && this.#received.first(offset);
        if (!passedOver) return false;
        await this.#startAgain(reason);
        await this.#write(passedOver);
      }
      const fresh = chunk.subarray(this.#received.length - offset);
      offset += chunk.length;
      if (fresh.length > 0) attempt.progressed();
      await this.#write(fresh);
    }
    return offset === this.#received.length;
  }

  async #write(bytes: Uint8Array): Promise<void> {
    this.#received.add(bytes);
    await this.#writer.write(bytes).catch(refuse);
  }

  async #startAgain(reason: string): Promise<number> {
    this.#received = new ReceivedBytes();
    await this.#writer.interrupt(reason);
    return 0;
  }
}

function refuse(error: unknown): never {
  throw new Refusal(sentenceOf(error));
}

/** Browsers say no more than "network error". */
async function* withPlainFailure<Chunk>(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk, void> {
  try {
    yield* chunks;
  } catch (cause) {
    throw new Error('The connection was lost.', { cause });
  }
}
