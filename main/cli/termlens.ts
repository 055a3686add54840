#!/usr/bin/env node
// The `termlens` command. Each subcommand is loaded only when it runs, to keep start-up short.
import { version } from '../../package.json';
import { QueryError } from '../../core/search/query-error.ts';
import { printError, printOutput } from './output.ts';
import { UsageError } from './usage-error.ts';

interface Command {
  run(args: string[]): Promise<number>;
}

const COMMANDS = new Map<string, () => Promise<Command>>([
  ['grep', () => import('./grep/grep.ts')],
  ['serve', () => import('./serve.ts')],
]);

const HELP = `termlens shows terminal-style output, above all the results of searching a folder.

Usage:
  termlens [FOLDER]                      Open the app
  termlens grep [FLAGS] PATTERN [PATH…]  Search, with ripgrep's flags and output
  termlens serve [FOLDER] [--port N]     Serve the app to a browser
  termlens run [--quiet] -- COMMAND…     Run a command as a bullet-stream step
  termlens style-guide                   Show how to write bullet-stream output

Each command has its own --help. Open a folder that has a command's name as ./NAME.
`;

async function main(args: string[]): Promise<number> {
  const [name = '', ...rest] = args;
  if (name === '--help' || name === '-h') return (printOutput(HELP), 0);
  if (name === '--version' || name === '-V') return (printOutput(`termlens ${version}\n`), 0);
  const load = COMMANDS.get(name);
  return load ? (await load()).run(rest) : (await import('./open.ts')).run(args);
}

main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    const isExpected = error instanceof UsageError || error instanceof QueryError;
    if (isExpected) printError(error.message);
    else console.error(error);
    process.exitCode = 2;
  },
);
