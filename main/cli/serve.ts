import { once } from 'node:events';
import { visible } from '../../core/printer/visible.ts';
import { startServer } from '../server/index.ts';
import type { FolderOptions } from '../service/folder.ts';
import { checkFolder, parseAppArguments } from './app-arguments.ts';
import { printOutput } from './output.ts';
import { UsageError } from './usage-error.ts';

const HELP = `Usage: termlens serve [FOLDER] [--port N] [--no-index]

Serves the app to a browser on this machine, and prints its address. The app can
search FOLDER (default: the current one) and the folders in it, and nothing else.

  --port N    Listen on this port. The default, 0, picks a free one.
  --no-index  Keep no index in memory. Every search then reads every file.
  -h, --help  Print this help.
`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseAppArguments({
    args,
    allowPositionals: true,
    options: {
      port: { type: 'string', default: '0' },
      'no-index': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    printOutput(HELP);
    return 0;
  }
  const port = parsePort(values.port);
  await serveUntilStopped(await checkFolder(positionals[0]), port, { index: !values['no-index'] });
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
