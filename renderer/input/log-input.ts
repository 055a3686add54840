import { LogWriter } from '../../core/lines/log/log-writer.ts';
import { DEFAULT_MEMORY_LIMIT, Log } from '../../core/lines/log/log.ts';
import type { InputOptions } from '../options.ts';
import { checked, chunksOf } from './chunks.ts';
import { HttpTransport } from './http-transport.ts';
import type { Input } from './input.ts';
import { Reconnector, type Transport } from './reconnector.ts';
import { SocketTransport } from './socket-transport.ts';

/** Feeds a log with text, a stream or what comes from a URL. */
export class LogInput implements Input {
  readonly source = new Log();
  readonly #lifetime = new AbortController();
  readonly #writer = new LogWriter(this.source, this.#lifetime.signal);
  #options: InputOptions;
  #transport: Transport | undefined;
  #reconnector: Reconnector | undefined;
  #blobRead: Promise<void> | undefined;

  constructor(options: InputOptions) {
    const { text, src, source } = (this.#options = options);
    this.source.limitMemory(options.memoryLimit ?? DEFAULT_MEMORY_LIMIT);
    if (text) void this.#writer.write(text);
    if (src) this.#connect(src);
    if (source && 'stream' in source) this.#blobRead = this.#read(source.stream(), 'loading');
    if (source && 'getReader' in source) void this.#read(source, 'live');
  }

  adopt(options: InputOptions): boolean {
    const before = this.#options;
    const { text = '' } = options;
    const shown = before.text ?? '';
    const isSameLog = options.src === before.src && options.source === before.source;
    const isReplaced = before.text === undefined && text !== '' && this.source.lineCount > 0;
    if (!isSameLog || isReplaced || (text !== shown && text.slice(0, shown.length) !== shown))
      return false;

    this.#options = options;
    this.source.limitMemory(options.memoryLimit ?? DEFAULT_MEMORY_LIMIT);
    if (text.length > shown.length) void this.#writer.write(text.slice(shown.length));
    const hasNewHeaders = JSON.stringify(options.headers) !== JSON.stringify(before.headers);
    if (hasNewHeaders) this.#reconnector?.retry();
    const startsPolling = options.poll !== undefined && before.poll === undefined;
    if (startsPolling && this.source.status?.state === 'ended') this.#keepConnected();
    return true;
  }

  write(chunk: string | Uint8Array): Promise<void> {
    return this.#writer.write(checked(chunk));
  }

  async drained(): Promise<void> {
    await this.#blobRead;
    await this.#writer.drained;
  }

  get retry(): (() => void) | undefined {
    return this.#reconnector && (() => this.#reconnector?.retry());
  }

  dispose(): void {
    this.#lifetime.abort();
  }

  #connect(src: string): void {
    let url: URL;
    try {
      url = new URL(src, document.baseURI);
    } catch {
      this.source.status = { state: 'failed', message: `\`${src}\` is not a URL.` };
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
    this.#reconnector = new Reconnector(
      transport,
      (status) => (this.source.status = status),
      signal,
    );
  }

  async #read(
    stream: ReadableStream<string | Uint8Array>,
    state: 'loading' | 'live',
  ): Promise<void> {
    const { signal } = this.#lifetime;
    // A viewer that is disposed of at once, as in React's StrictMode, leaves the stream to the next.
    await Promise.resolve();
    if (!signal.aborted) await this.#writer.pour(chunksOf(stream, signal), state);
  }
}
