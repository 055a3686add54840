import type { Writer } from '../../color/writer.ts';
import type { EventHandler } from '../roles.ts';

/** A Node stream, which says when it is full. */
interface Drainable extends Writer {
  readonly writableNeedDrain?: boolean;
  on(type: 'drain' | 'close', listener: () => void): unknown;
  off(type: 'drain' | 'close', listener: () => void): unknown;
}

/**
 * Writes a line for each event that `format` gives one for: to a file, a terminal or a viewer.
 * It waits for a full Node stream, which makes the reporter wait in turn.
 */
export function linesHandler<Event>(
  writer: Writer,
  format: (event: Event) => string | undefined,
): EventHandler<Event> {
  return {
    handle(event) {
      const line = format(event);
      if (line !== undefined) writer.write(`${line}\n`);
      return isFull(writer) ? drained(writer) : undefined;
    },
  };
}

/** Writes each event as one line of JSON. */
export function jsonLinesHandler<Event>(writer: Writer): EventHandler<Event> {
  return linesHandler(writer, (event) => JSON.stringify(event));
}

function isFull(writer: Partial<Drainable>): writer is Drainable {
  return writer.writableNeedDrain === true;
}

function drained(stream: Drainable): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      stream.off('drain', wake);
      stream.off('close', wake);
      resolve();
    };
    stream.on('drain', wake);
    stream.on('close', wake);
  });
}
