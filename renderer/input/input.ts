import type { LineSource } from '../../core/lines/line-source.ts';
import { LogWriter } from '../../core/lines/log/log-writer.ts';
import { DEFAULT_MEMORY_LIMIT, Log } from '../../core/lines/log/log.ts';
import { messageOf } from '../../core/text/index.ts';
import type { InputOptions } from '../options.ts';
import { chunksOf } from './chunks.ts';
import { Connection, type Transport } from './connection.ts';
import { HttpTransport } from './http-transport.ts';
import { SocketTransport } from './socket-transport.ts';

/** Turns whatever a viewer is given into a line source, and keeps that fed until disposed. */
export class Input {
  readonly source: LineSource;
  readonly #lifetime = new AbortController();
  readonly #log = new Log();
  readonly #writer = new LogWriter(this.#log, this.#lifetime.signal);
  #options: InputOptions;
  #transport: Transport | undefined;
  #connection: Connection | undefined;
  #blobRead: Promise<void> | undefined;

  constructor(options: InputOptions) {
    const { text, src, source } = (this.#options = options);
    this.#log.limitMemory(options.memoryLimit ?? DEFAULT_MEMORY_LIMIT);
    this.source = source && 'subscribe' in source ? source : this.#log;
    if (text) void this.#writer.write(text);
    if (src) this.#connect(src);
    if (source && 'stream' in source) this.#blobRead = this.#read(source.stream(), 'loading');
    if (source && 'getReader' in source) void this.#read(source, 'live');
  }

  /** Takes on new options, unless they ask for another log. */
  adopt(options: InputOptions): boolean {
    const before = this.#options;
    const { text = '' } = options;
    const shown = before.text ?? '';
    const isSameLog = options.src === before.src && options.source === before.source;
    const isReplaced = before.text === undefined && text !== '' && this.#log.lineCount > 0;
    if (!isSameLog || isReplaced || (text !== shown && text.slice(0, shown.length) !== shown))
      return false;

    this.#options = options;
    this.#log.limitMemory(options.memoryLimit ?? DEFAULT_MEMORY_LIMIT);
    if (text.length > shown.length) void this.#writer.write(text.slice(shown.length));
    const hasNewHeaders = JSON.stringify(options.headers) !== JSON.stringify(before.headers);
    if (hasNewHeaders) this.retry();
    const startsPolling = options.poll !== undefined && before.poll === undefined;
    if (startsPolling && this.#log.status?.state === 'ended') this.#keepConnected();
    return true;
  }

  write(chunk: string | Uint8Array): Promise<void> {
    if (this.source !== this.#log) {
      throw new Error('The viewer shows a line source, which it cannot write to.');
    }
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk)) {
      throw new TypeError('The viewer takes a string or a Uint8Array.');
    }
    return this.#writer.write(chunk);
  }

  /** Resolves when all that is at hand is in the source. */
  async drained(): Promise<void> {
    await this.#blobRead;
    await this.#writer.drained;
  }

  get canRetry(): boolean {
    return this.#connection !== undefined;
  }

  retry(): void {
    this.#connection?.retry();
  }

  dispose(): void {
    this.#lifetime.abort();
  }

  #connect(src: string): void {
    let url: URL;
    try {
      url = new URL(src, document.baseURI);
    } catch {
      this.#log.status = { state: 'failed', message: `\`${src}\` is not a URL.` };
      return;
    }
    const Kind = /^wss?:$/.test(url.protocol) ? SocketTransport : HttpTransport;
    this.#transport = new Kind(url, () => this.#options, this.#writer);
    this.#keepConnected();
  }

  #keepConnected(): void {
    const transport = this.#transport;
    if (!transport) return;
    const { signal } = this.#lifetime;
    this.#connection = new Connection(transport, (status) => (this.#log.status = status), signal);
  }

  async #read(
    stream: ReadableStream<string | Uint8Array>,
    state: 'loading' | 'live',
  ): Promise<void> {
    const { signal } = this.#lifetime;
    // A viewer that is disposed of at once, as in React's StrictMode, leaves the stream to the next.
    await Promise.resolve();
    if (signal.aborted) return;
    this.#log.status = { state };
    try {
      if (stream.locked) throw new Error('The stream is read elsewhere, and can be read only once');
      for await (const chunk of chunksOf(stream, signal)) {
        await this.write(chunk);
        await this.#writer.pause();
      }
      await this.#writer.end();
      this.#log.status = { state: 'ended' };
    } catch (error) {
      this.#log.status = { state: 'failed', message: messageOf(error).replace(/\.?$/, '.') };
    }
  }
}
