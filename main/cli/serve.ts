import { once } from 'node:events';
import { visible } from '../../core/printer/visible.ts';
import { startServer } from '../server/index.ts';
import type { FolderOptions } from '../service/folder.ts';
import { APP_FLAGS, APP_FLAGS_HELP, folderFrom } from './app-arguments.ts';
import { parseArguments } from './arguments.ts';
import { printOutput } from './output.ts';
import { UsageError } from './usage-error.ts';

const HELP = `Usage: termlens serve [FOLDER] [--port N] [--no-index]

Serves the app to a browser on this machine, and prints its address. The app can
search FOLDER (default: the current one) and the folders in it, and nothing else.

  --port N    Listen on this port. The default, 0, picks a free one.
${APP_FLAGS_HELP}`;

export async function run(args: string[]): Promise<number> {
  const flags = { ...APP_FLAGS, port: { type: 'string', default: '0' } } as const;
  const parsed = parseArguments({ args, allowPositionals: true, options: flags });
  if (parsed.values.help) {
    printOutput(HELP);
    return 0;
  }
  const port = parsePort(parsed.values.port);
  const { path, options } = await folderFrom(parsed);
  await serveUntilStopped(path, port, options);
  return 0;
}

/** Prints the address, and serves until Ctrl+C or SIGTERM. */
export async function serveUntilStopped(
  folder: string,
  port: number,
  options: FolderOptions,
  onListening?: (url: string) => void,
): Promise<void> {
  const server = await startServer(folder, port, options).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    const problem = error.code === 'EADDRINUSE' ? 'is in use' : 'is not allowed';
    throw new UsageError(`Port ${port} ${problem}. Choose another, or 0 for any free one.`);
  });
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  printOutput(`Serving ${visible(folder)} at ${server.url}\n`);
  onListening?.(server.url);
  await stopped;
  await server.close();
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 0xffff) return Number(text);
  throw new UsageError(`--port takes a number from 0 to 65535, not \`${text}\`.`);
}
