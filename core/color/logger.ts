import { ColorPrinter } from './color-printer.ts';

/** The logging methods of `console`. They need no `this`. */
export type Logger = Record<
  'debug' | 'log' | 'info' | 'warn' | 'error',
  (...values: unknown[]) => void
>;

/** A logger that prints reports. Pass Node's `util.format` to get `%s` and deep inspection. */
export function createLogger(
  printer: Pick<ColorPrinter, 'println' | 'report'> = new ColorPrinter(),
  format: (...values: unknown[]) => string = (...values) => values.map(describe).join(' '),
): Logger {
  return {
    debug: (...values) => printer.println([{ dimmed: true }, format(...values)]),
    log: (...values) => printer.println(format(...values)),
    info: (...values) => printer.report('info', format(...values)),
    warn: (...values) => printer.report('warning', format(...values)),
    error: (...values) => printer.report('error', format(...values)),
  };
}

function describe(value: unknown): string {
  if (value instanceof Error) return value.message;
  const show = typeof value === 'object' ? JSON.stringify : String;
  try {
    return show(value);
  } catch {
    // It holds a cycle or a bigint, and a logger must not throw.
    return Object.prototype.toString.call(value);
  }
}
