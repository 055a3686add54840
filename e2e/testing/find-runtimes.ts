// Runs once before the tests, and leaves what it finds in the environment for them.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from '@playwright/test';
import { findElectron } from '../../main/cli/electron-runtime.ts';

export default async function findRuntimes() {
  const electron = await findElectron();
  if ('obstacle' in electron) {
    if (process.env.TERMLENS_REQUIRE_ELECTRON) throw new Error(`${electron.obstacle}.`);
    console.log(`${electron.obstacle}, so the Electron tests are skipped.`);
  }
  process.env.TERMLENS_TEST_ELECTRON = JSON.stringify(electron);
  process.env.TERMLENS_TEST_CHROMIUM ??= await findChromium();
}

async function findChromium() {
  if (process.platform === 'linux' && process.arch === 'x64') {
    // This build comes inside its npm package, so it needs no download and never changes.
    const { default: pinned } = await import('@sparticuz/chromium');
    return pinned.executablePath();
  }
  if (!existsSync(chromium.executablePath())) {
    const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
    execFileSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], {
      stdio: 'inherit',
    });
  }
  return chromium.executablePath();
}
