import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from '@playwright/test';

/** The path of the browser for tests and benchmarks, which is installed if need be. */
export async function findChromium() {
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
