import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { net, protocol } from 'electron';
import { distPath } from '../install-paths.ts';

// A page on `file:` may read any file. On a scheme of its own it reads only the app's bundle.
const SCHEME = 'termlens';
export const APP_URL = `${SCHEME}://app/index.html`;

/** Must run before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
}

export function serveAppScheme(): void {
  protocol.handle(SCHEME, ({ url }) => {
    // The URL parser has resolved every `..`, and nothing is decoded after it.
    const file = join(distPath('app'), new URL(url).pathname);
    return net.fetch(pathToFileURL(file).href);
  });
}
