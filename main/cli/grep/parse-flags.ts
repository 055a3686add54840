import { readFileSync } from 'node:fs';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { decodeLosslessly } from '../../../core/text/index.ts';
import { UsageError } from '../usage-error.ts';
import { ValueError } from './flag-values.ts';
import { ALIASES, FLAGS, NEEDLESS, REFUSED, type Flag } from './flags.ts';
import { defaultSettings, type Settings } from './settings.ts';

interface Spelling {
  flag: Flag;
  on: boolean;
  type: 'string' | 'boolean';
  short?: string;
}

export function parseFlags(args: string[]): Settings {
  const spellings = allSpellings();
  const options: ParseArgsConfig['options'] = spellings;
  const settings = defaultSettings();
  const { tokens } = parseArgs({
    args: withExactBytes(args),
    options,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind === 'positional') settings.positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, inlineValue } = token;
    const spelling = Object.hasOwn(spellings, name) ? spellings[name]! : refuse(name, rawName);
    if ((spelling.type === 'string') !== (token.value !== undefined)) {
      throw new UsageError(
        `${rawName} ${token.value === undefined ? 'needs a' : 'takes no'} value.`,
      );
    }
    const isShort = !rawName.startsWith('--');
    const value = (isShort && inlineValue ? token.value.replace(/^=/, '') : token.value) ?? '';
    try {
      spelling.flag.apply(settings, value, spelling.on);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const given = spelling.type === 'string' ? `, not \`${value}\`` : '';
      throw new UsageError(`${rawName} takes ${error.message}${given}.`);
    }
  }
  return settings;
}

function allSpellings(): Record<string, Spelling> {
  const spellings: Record<string, Spelling> = {};
  for (const flag of Object.values(FLAGS).flat()) {
    const [, short, long, value] = /^(?:-(.), )?--(\S+)( .*)?$/.exec(flag.usage)!;
    spellings[long!] = {
      flag,
      on: true,
      type: value ? 'string' : 'boolean',
      ...(short && { short }),
    };
    if (flag.negation) spellings[flag.negation] = { flag, on: false, type: 'boolean' };
  }
  for (const [alias, name] of Object.entries(ALIASES)) spellings[alias] = spellings[name]!;
  return spellings;
}

function refuse(name: string, rawName: string): never {
  if (REFUSED.includes(name.replace(/^no-/, ''))) {
    const advice = NEEDLESS.includes(name) ? ' Leave it out: termlens works that way already.' : '';
    throw new UsageError(`${rawName} is a flag of ripgrep that termlens does not have.${advice}`);
  }
  throw new UsageError(
    `Unknown flag ${rawName}. See \`termlens grep --help\`, or put -e before a pattern that starts with a hyphen.`,
  );
}

/** Node replaces bytes that are not UTF-8, so such a file name is fetched again where it can be. */
function withExactBytes(args: string[]): string[] {
  if (process.platform !== 'linux' || !args.some((arg) => arg.includes('\ufffd'))) return args;
  const exact = decodeLosslessly(readFileSync('/proc/self/cmdline')).split('\0');
  return exact.slice(-1 - args.length, -1);
}
