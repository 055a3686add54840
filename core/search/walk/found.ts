import type { ProblemEvent } from '../events.ts';

/** A `named` file or `stream` is one that `paths` names. Neither is ever skipped as binary. */
export type Origin = 'walk' | 'named' | 'stream';

/** The lines of a large file that start in `start..end`, which one thread searches. */
export interface Part {
  start: number;
  end: number;
  /** Given when the part does not follow on from the one before it. */
  linesBefore?: number;
  /** Marks the last part. Zero if the parts cover the whole file. */
  fileLength?: number;
  /** False once the head of the file has shown it to be UTF-8. */
  mayBeLegacy: boolean;
}

export interface FoundFile {
  type: 'file';
  path: string;
  origin: Origin;
  part?: Part;
}

/** A plain string, by far the commonest, is the path of a whole file that a walk came upon. */
export type Found = string | FoundFile | ProblemEvent;

export function expanded(found: Found): FoundFile | ProblemEvent {
  return typeof found === 'string' ? { type: 'file', path: found, origin: 'walk' } : found;
}
