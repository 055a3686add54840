// Which editor a setting comes to, and the command that opens a file in it.
import type { DeskState } from '../../core/protocol/desk/messages.ts';
import { KNOWN_EDITORS, TERMINAL_EDITORS, type KnownEditor } from './known-editors.ts';
import type { Launch } from './launch.ts';
import { findProgram, pathsOf, type Machine } from './machine.ts';

const PLACEHOLDERS = /\{(file|line|column0?)\}/g;
/** These would run the file, read its name as code, or pass it to whatever its type belongs to. */
const RUNNERS = new Set(
  'sh bash dash zsh ksh csh tcsh fish nu cmd powershell pwsh wsl start explorer xdg-open gio kde-open'.split(
    ' ',
  ),
);

interface Editor {
  name: string;
  program: string;
  /** With placeholders. */
  args: string[];
}

interface Spot {
  /** Absolute, so that no editor can take it for an option. */
  file: string;
  line: number;
  column: number;
}

/** Throws an error for the user if there is no editor to start. */
export function editorLaunch(setting: string, spot: Spot, machine: Machine): Launch {
  const { program, args } = setting.trim() ? editorOf(setting, machine) : detectEditor(machine);
  const values = { ...spot, column0: spot.column - 1 };
  // In one pass, since a file's name may itself hold a placeholder.
  const fill = (word: string): string =>
    word.replace(PLACEHOLDERS, (_all, name: keyof typeof values) => String(values[name]));
  return { program, args: args.map(fill) };
}

export function surveyEditors(machine: Machine): DeskState['editors'] {
  const installed = installedEditors(machine).map(({ name, label }) => ({ name, label }));
  try {
    return { installed, detected: detectEditor(machine).name };
  } catch {
    return { installed };
  }
}

function detectEditor(machine: Machine): Editor {
  let obstacle: string | undefined;
  for (const variable of ['VISUAL', 'EDITOR']) {
    const command = machine.env[variable]?.trim();
    try {
      if (command) return editorOf(command, machine);
    } catch (error) {
      obstacle ??= `${variable} cannot be used. ${(error as Error).message}`;
    }
  }
  const [first] = installedEditors(machine);
  if (first) return editorOf(first.name, machine);
  throw new Error(obstacle ?? 'No editor was found. Set one in the settings, or in VISUAL.');
}

function installedEditors(machine: Machine): KnownEditor[] {
  return KNOWN_EDITORS.filter((known) => {
    const program = locate(known.name, known, machine);
    return program !== undefined && !isBatchFile(program, machine);
  });
}

function editorOf(command: string, machine: Machine): Editor {
  // A path may have spaces and no quotes.
  const [given = '', ...args] = findProgram(command, machine) ? [command] : wordsOf(command);
  const name = nameOf(given);
  const known = KNOWN_EDITORS.find((editor) => editor.name === name);
  refuseUnfit(given, args);

  const program = locate(given, known, machine);
  if (program === undefined)
    throw new Error(`The editor \`${given}\` was not found. Give its full path in the settings.`);
  if (isBatchFile(program, machine))
    throw new Error(
      `${program} is a batch file, which would pass the file's name through a shell. Set the editor to its .exe.`,
    );
  const placesFile = args.some((word) => word.includes('{file}'));
  return {
    name,
    program,
    args: placesFile ? args : [...args, ...wordsOf(known?.args ?? '{file}')],
  };
}

function refuseUnfit(program: string, args: string[]): void {
  const name = nameOf(program);
  const hasFlag = (flag: RegExp): boolean => args.some((word) => flag.test(word));
  if (program.search(PLACEHOLDERS) >= 0)
    throw new Error('The editor command must start with a program, as in `code --goto {file}`.');
  if (
    TERMINAL_EDITORS.has(name) ||
    (name.startsWith('emacs') && hasFlag(/^(-nw|-t|--tty|--no-window-system)$/))
  )
    throw new Error(
      `\`${name}\` runs only in a terminal. Set an editor that has a window, or a command such as \`xterm -e ${name} +{line} {file}\`.`,
    );
  if (
    [program, ...args].some((word) => RUNNERS.has(nameOf(word))) ||
    (name === 'open' && !hasFlag(/^-[abet]$/)) ||
    args.some((word) => word.includes('{file}') && /\s/.test(word))
  )
    throw new Error(
      'The editor command could run the file or read its name as code. Name the editor itself, with `{file}` in a word of its own.',
    );
}

function locate(
  given: string,
  known: KnownEditor | undefined,
  machine: Machine,
): string | undefined {
  const found = findProgram(given, machine);
  if (!known || (found !== undefined && !isBatchFile(found, machine))) return found;
  const beside = found === undefined ? [] : programsAbove(found, known, machine);
  const usual = given === known.name ? usualPlaces(known, machine) : [];
  return [...beside, ...usual].find((path) => machine.isProgram(path)) ?? found;
}

/** An editor's batch file lies in `bin` or `resources\app\bin`, below its real program. */
function programsAbove(batchFile: string, { windows }: KnownEditor, machine: Machine): string[] {
  const paths = pathsOf(machine);
  if (!windows) return [];
  return ['../..', '../../../..'].map((up) => paths.join(batchFile, up, paths.basename(windows)));
}

function usualPlaces({ mac, windows }: KnownEditor, machine: Machine): string[] {
  const { HOME, LOCALAPPDATA, ProgramFiles } = machine.env;
  const below = (folders: (string | undefined)[], path: string): string[] =>
    folders.flatMap((folder) => (folder ? pathsOf(machine).join(folder, path) : []));
  if (machine.platform === 'darwin' && mac) return below(['/', HOME], `Applications/${mac}`);
  if (machine.platform === 'win32' && windows)
    return below([LOCALAPPDATA && `${LOCALAPPDATA}/Programs`, ProgramFiles], windows);
  return [];
}

function isBatchFile(program: string, { platform }: Machine): boolean {
  return platform === 'win32' && /\.(cmd|bat)$/i.test(program);
}

function nameOf(program: string): string {
  return program.replace(/^.*[\\/]|\.(exe|com|cmd|bat)$/gi, '').toLowerCase();
}

/** Quotes group words, and nothing else is special: a backslash belongs to a Windows path. */
function wordsOf(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}
