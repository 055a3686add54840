import { stripAnsi } from '../../color/escapes.ts';
import type { Writer } from '../../color/writer.ts';
import { Throttle } from '../../tasks/index.ts';
import type { EventHandler } from '../roles.ts';

export interface Progress {
  done: number;
  total: number;
  label?: string;
}

const BAR_WIDTH = 20;
const REDRAW_MILLISECONDS = 100;
const ERASE_TO_END = '\x1b[K';

/**
 * Draws a bar for the events that `measure` gives a progress for. A terminal gets one line that is
 * redrawn. Anything else gets the last state only, so that a log does not fill with bars.
 */
export function progressHandler<Event>(
  writer: Writer & { readonly columns?: number },
  measure: (event: Event) => Progress | undefined,
): EventHandler<Event> {
  let latest: Progress | undefined;
  const redraw = new Throttle(REDRAW_MILLISECONDS, () => {
    // A line that wraps cannot be redrawn from its start.
    const line = formatBar(latest!).slice(0, (writer.columns || Infinity) - 1);
    writer.write(`\r${line}${ERASE_TO_END}`);
  });
  return {
    handle(event) {
      const progress = measure(event);
      if (!progress) return;
      latest = progress;
      if (writer.isTTY) redraw.request();
    },
    finish() {
      if (!latest) return;
      if (writer.isTTY) redraw.runNow();
      writer.write(writer.isTTY ? '\n' : `${formatBar(latest)}\n`);
    },
  };
}

function formatBar({ done, total, label = '' }: Progress): string {
  const fraction = total > 0 ? Math.min(Math.max(done / total, 0), 1) : 0;
  const bar = '#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  return `[${bar}] ${done}/${total} ${stripAnsi(label).replace(/\s/g, ' ')}`.trimEnd();
}
