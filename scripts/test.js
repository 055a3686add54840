import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ensureInstalled, root } from './lib/install.js';

ensureInstalled();
const { build } = await import('./lib/build.js');
await build(); // Threads and end-to-end tests run the bundles.

const vitest = [process.execPath, join(root, 'node_modules/vitest/vitest.mjs'), 'run'];
const playwright = [process.execPath, join(root, 'node_modules/@playwright/test/cli.js'), 'test'];
const passed = [vitest, [...virtualDisplay(), ...playwright]].map(run);
process.exitCode = passed.includes(false) ? 1 : 0;

function run([program, ...args]) {
  return spawnSync(program, args, { cwd: root, stdio: 'inherit' }).status === 0;
}

/** Used wherever it exists, since it also keeps the tests' windows off a real screen. */
function virtualDisplay() {
  if (spawnSync('xvfb-run', ['--help']).error) return [];
  return ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1280x800x24'];
}
