import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { sentenceOf } from '../../core/text/index.ts';
import { explained } from '../system-error.ts';

/** A program that is still running after this long has started well. */
const GRACE_MILLISECONDS = 1000;

export interface Launch {
  /** Absolute. */
  program: string;
  args: string[];
  /** Windows Explorer has its own rules for quotes, and exits with 1 when it has worked. */
  isExplorer?: true;
}

/** Starts a program that outlives termlens, with no shell. Rejects if it fails at once. */
export function launch({ program, args, isExplorer }: Launch): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd: dirname(program), // Not the searched folder, from which it might load code.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
      detached: true,
      stdio: 'ignore',
      windowsVerbatimArguments: isExplorer,
    });
    child.unref();
    const grace = setTimeout(resolve, GRACE_MILLISECONDS);
    const end = (problem?: string): void => {
      clearTimeout(grace);
      if (problem === undefined) resolve();
      else reject(new Error(problem));
    };
    child.on('error', (error) => end(`Cannot start ${program}. ${sentenceOf(explained(error))}`));
    child.on('exit', (code, signal) =>
      end(
        code === 0 || isExplorer ? undefined : `${program} failed (${signal ?? `code ${code}`}).`,
      ),
    );
  });
}
