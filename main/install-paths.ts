import { fileURLToPath } from 'node:url';

/** The path of a built file. This module sits one folder below the package, bundled or not. */
export function distPath(name: string): string {
  // In two steps, or a bundler would take the URL for an asset to copy.
  const here = import.meta.url;
  return fileURLToPath(new URL(`../dist/${name}`, here));
}
