import { BrowserWindow, dialog, nativeTheme, type WebFrameMain } from 'electron';
import { distPath } from '../install-paths.ts';
import { APP_URL } from './app-scheme.ts';
import { IPC } from './ipc.ts';
import type { ServiceProcess } from './service-process.ts';

/** Opens a window. Its folder is kept here, where only the user can change it. */
export async function openWindow(service: ServiceProcess, folder?: string): Promise<void> {
  const window = new BrowserWindow({
    width: 1100,
    height: 720,
    minWidth: 600,
    minHeight: 320,
    autoHideMenuBar: true,
    // Shows until the page has painted, and at the edges during a resize.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15171c' : '#ffffff',
    webPreferences: {
      preload: distPath('electron-preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const page = window.webContents;
  page.on('will-navigate', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));

  page.ipc.handle(IPC.hasFolder, (event) => isFromApp(event) && folder !== undefined);
  page.ipc.handle(IPC.chooseFolder, async (event) => {
    if (!isFromApp(event)) return false;
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: 'Choose a folder to search',
      defaultPath: folder,
      properties: ['openDirectory'],
    });
    folder = filePaths[0] ?? folder;
    return filePaths.length > 0;
  });
  page.ipc.on(IPC.connect, (event) => {
    const [port] = event.ports;
    if (port && isFromApp(event) && folder !== undefined) service.connect(port, { folder });
    else port?.close();
  });

  await window.loadURL(APP_URL);
}

function isFromApp({ senderFrame }: { senderFrame: WebFrameMain | null }): boolean {
  return senderFrame?.url === APP_URL;
}
