import { parseArgs, type ParseArgsConfig } from 'node:util';
import { openFolder } from '../service/folder.ts';
import { UsageError } from './usage-error.ts';

/** `parseArgs` for `[FOLDER]` and some flags, with its complaints as usage errors. */
export function parseAppArguments<Config extends ParseArgsConfig & { allowPositionals: true }>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  let parsed;
  try {
    parsed = parseArgs(config);
  } catch (error) {
    // What follows the first sentence is advice on positional arguments that start with a dash.
    throw new UsageError((error as Error).message.replace(/\.\s.*/s, '.'));
  }
  if (parsed.positionals.length > 1) throw new UsageError('Give one folder, not several.');
  return parsed;
}

/** The absolute path. A folder that cannot be searched is refused before anything opens on it. */
export async function checkFolder(path = '.'): Promise<string> {
  const folder = await openFolder(path).catch((error: Error) => {
    throw new UsageError(error.message);
  });
  await folder.close();
  return folder.path;
}
