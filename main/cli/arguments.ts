import { parseArgs, type ParseArgsConfig } from 'node:util';
import { UsageError } from './usage-error.ts';

/** `parseArgs`, with its complaints as usage errors. */
export function parseArguments<Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    // What follows the first sentence is long advice on arguments that start with a dash.
    const problem = (error as Error).message.replace(/\.\s.*/s, '');
    throw new UsageError(`${problem}. See --help, or put -- before what is not an option.`);
  }
}
