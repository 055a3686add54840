import type { parseArgs, ParseArgsConfig } from 'node:util';
import { openFolder } from '../service/folder.ts';
import { parseArguments } from './arguments.ts';
import { UsageError } from './usage-error.ts';

/** For `[FOLDER]` and some flags. */
export function parseAppArguments<Config extends ParseArgsConfig & { allowPositionals: true }>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  const parsed = parseArguments(config);
  if (parsed.positionals.length > 1) throw new UsageError('Give one folder, not several.');
  return parsed;
}

/** The absolute path. A folder that cannot be searched is refused before anything opens on it. */
export async function checkFolder(path = '.'): Promise<string> {
  const folder = await openFolder(path, { index: false }).catch((error: Error) => {
    throw new UsageError(error.message);
  });
  await folder.close();
  return folder.path;
}
