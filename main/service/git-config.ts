import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const EXCLUDES_FILE = /^\s*excludesfile\s*=\s*"?\s*(.+?)\s*"?\s*$/im;

/** Where git looks for the user's own ignore rules. The file need not exist. */
export function findGlobalIgnoreFile(): string {
  const home = homedir();
  const gitFolder = join(process.env.XDG_CONFIG_HOME || join(home, '.config'), 'git');
  for (const config of [join(home, '.gitconfig'), join(gitFolder, 'config')]) {
    const path = EXCLUDES_FILE.exec(readIfPossible(config))?.[1];
    if (path !== undefined) return path.replace(/^~/, () => home);
  }
  return join(gitFolder, 'ignore');
}

function readIfPossible(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
