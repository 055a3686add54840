import { askForFolder } from '../components/folder-dialog.tsx';
import type { Host } from './host.ts';

/** The chosen folder is in the page's address, so it survives a reload and can be bookmarked. */
export function browserHost(): Host {
  const chosen = (): string => new URLSearchParams(location.search).get('folder') ?? '';
  return {
    hasFolder: () => Promise.resolve(true),
    async chooseFolder() {
      const folder = await askForFolder(chosen(), listFolders);
      if (folder !== undefined) history.replaceState(null, '', route('.', folder));
      return folder !== undefined;
    },
    connect: () => new WebSocket(route('session', chosen()).replace(/^http/, 'ws')),
  };
}

function route(name: string, folder: string): string {
  const url = new URL(name, location.href);
  if (folder !== '') url.searchParams.set('folder', folder);
  return url.href;
}

async function listFolders(folder: string): Promise<string[]> {
  const response = await fetch(route('folders', folder)).catch(() => {
    throw new Error('The server does not answer.');
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as string[];
}
