import { createParser, type EventSourceMessage } from 'eventsource-parser';
import type { LogWriter } from '../../core/lines/log/log-writer.ts';
import { framed } from './framing.ts';
import { GAP, type Attempt } from './reconnector.ts';
import { SeenEvents } from './seen-events.ts';

const KEEP_ALIVE = /^(ping|heartbeat|keep-?alive)$/;

/** Reads server-sent events, over one response after another. */
export class EventStream {
  /** What the server's `retry` field asks for. */
  patience: number | undefined;
  readonly #writer: LogWriter;
  #seen = new SeenEvents();

  constructor(writer: LogWriter) {
    this.#writer = writer;
  }

  get lastId(): string | undefined {
    return this.#seen.lastId;
  }

  /** Resolves at an event named `end`. Any other close is a failure, as for `EventSource`. */
  async read(
    chunks: AsyncIterable<Uint8Array>,
    framing: 'lines' | 'chunks',
    attempt: Attempt,
  ): Promise<void> {
    const decoder = new TextDecoder();
    const events: EventSourceMessage[] = [];
    const parser = createParser({
      onEvent: (event) => KEEP_ALIVE.test(event.event ?? '') || events.push(event),
      onRetry: (milliseconds) => (this.patience = milliseconds),
    });
    /** Of the next event among those seen, so below their count while the server repeats itself. */
    let position: number | undefined;
    for await (const chunk of chunks) {
      parser.feed(decoder.decode(chunk, { stream: true }));
      for (const event of events.splice(0)) {
        if (event.event === 'end') return;
        if (position === undefined && this.#seen.isGreeting(event)) continue;
        position ??= this.#resume(event);
        if (position < this.#seen.count && !this.#seen.couldBeAt(position, event))
          position = this.#markGap();
        if (position++ < this.#seen.count) continue;
        this.#seen.add(event);
        void this.#writer.write(framed(event.data, framing));
        attempt.progressed();
      }
      await this.#writer.pause();
    }
    throw new Error('The server closed the connection.');
  }

  /** The first event of a response tells whether the server took `Last-Event-ID` to heart. */
  #resume(event: EventSourceMessage): number {
    const seen = this.#seen;
    const isLoss = seen.count > 0 && (seen.lastId === undefined || seen.isJump(event));
    return seen.positionOf(event) ?? (isLoss ? this.#markGap() : seen.count);
  }

  #markGap(): 0 {
    void this.#writer.interrupt(GAP);
    this.#seen = new SeenEvents();
    return 0;
  }
}
