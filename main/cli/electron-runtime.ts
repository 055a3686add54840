import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { distPath } from '../install-paths.ts';

/** Long enough to find an Electron that is already there. */
const QUIET_MILLISECONDS = 3000;

/** A command that starts the desktop app when given a folder, or why there is none. */
type ElectronLaunch = { executable: string; args: string[] } | { obstacle: string };

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return ['darwin', 'win32'].includes(process.platform) || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

export async function findElectron(): Promise<ElectronLaunch> {
  if (!hasDisplay()) return { obstacle: 'There is no display' };

  let electronPackage: string;
  try {
    electronPackage = createRequire(distPath('termlens.cjs')).resolve('electron');
  } catch {
    return { obstacle: 'Electron is not installed' };
  }

  const executable = await askForExecutable(electronPackage);
  if (executable === undefined) return { obstacle: 'Electron could not be downloaded' };
  if (!existsSync(executable)) return { obstacle: `There is no Electron at ${executable}` };
  // Chromium refuses to run its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return { executable, args: [...flags, distPath('..')] };
}

/** The package downloads its binary when first loaded. A child keeps its stack traces off our screen. */
async function askForExecutable(electronPackage: string): Promise<string | undefined> {
  const notice = setTimeout(() => console.error('Downloading Electron…'), QUIET_MILLISECONDS);
  try {
    const script = ['--print', 'require(process.argv[1])', electronPackage];
    const { stdout } = await promisify(execFile)(process.execPath, script);
    return stdout.trim().split('\n').at(-1);
  } catch {
    return undefined;
  } finally {
    clearTimeout(notice);
  }
}
