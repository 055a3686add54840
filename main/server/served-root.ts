import { readdir, realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';

/** The real path of `folder`, which a page gave relative to `root`. It never leads outside. */
export async function resolveInside(root: string, folder: string): Promise<string> {
  const base = await realpath(root);
  const path = await realpath(join(base, folder)).catch(() => undefined);
  // One answer for both, so that a page cannot tell what exists outside.
  if (path === undefined || !contains(base, path)) {
    throw new Error(`There is no folder \`${folder}\` inside ${root}.`);
  }
  return path;
}

/** The names of the folders in `folder`, but for hidden ones and links. */
export async function listFolders(root: string, folder: string): Promise<string[]> {
  const entries = await readdir(await resolveInside(root, folder), { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
    .map((entry) => entry.name)
    .sort(new Intl.Collator('en', { numeric: true }).compare);
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
