// Electron's main process. It owns windows and dialogs, and never sees a search result.
import { resolve } from 'node:path';
import { app, session } from 'electron';
import { registerAppScheme, serveAppScheme } from './app-scheme.ts';
import { STARTED } from './ipc.ts';
import { installMenu } from './menu.ts';
import { ServiceProcess } from './service-process.ts';
import { openWindow } from './window.ts';

/** In `electron . FOLDER` the app's own path comes first. A packaged app gets only the folder. */
function folderArgument(): string | undefined {
  const paths = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const folder = paths[process.defaultApp ? 1 : 0];
  return folder === undefined ? undefined : resolve(folder);
}

async function start(): Promise<void> {
  const service = new ServiceProcess();
  app.on('will-quit', () => service.dispose());
  registerAppScheme();
  await app.whenReady();

  session.defaultSession.setPermissionRequestHandler((_page, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  );
  // Otherwise Chromium downloads a dictionary, even with spell checking off.
  session.defaultSession.setSpellCheckerLanguages([]);
  serveAppScheme();
  installMenu();
  await openWindow(service, folderArgument());
  console.log(STARTED);
}

start().catch((error: unknown) => {
  console.error(error);
  app.exit(1);
});
