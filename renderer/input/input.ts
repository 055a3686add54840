import type { LineSource } from '../../core/lines/line-source.ts';
import type { InputOptions } from '../options.ts';
import { LogInput } from './log-input.ts';

/** Whatever a viewer is given, as a line source that is kept fed until it is disposed of. */
export interface Input {
  readonly source: LineSource;
  /** Absent if there is no connection. */
  readonly retry?: () => void;
  /** Takes on new options, unless they ask for other lines. */
  adopt(options: InputOptions): boolean;
  write(chunk: string | Uint8Array): Promise<void>;
  /** Resolves when all that is at hand is in the source. */
  drained(): Promise<void>;
  dispose(): void;
}

export function inputFor(options: InputOptions): Input {
  const { source } = options;
  return source && 'subscribe' in source ? borrowed(source) : new LogInput(options);
}

/** A line source feeds itself, and stays its owner's. */
function borrowed(source: LineSource): Input {
  return {
    source,
    adopt: (options) => options.source === source,
    write() {
      throw new Error('The viewer shows a line source, which it cannot write to.');
    },
    drained: () => Promise.resolve(),
    dispose() {},
  };
}
