import { contextBridge, ipcRenderer } from 'electron';
import { CONNECT_MESSAGE, type DesktopBridge } from '../../core/protocol/desktop-bridge.ts';
import { IPC } from './ipc.ts';

// This one file of main/ runs beside a page.
declare const window: {
  addEventListener(type: 'message', listener: (event: WindowMessage) => void): void;
};

interface WindowMessage {
  source: unknown;
  data: unknown;
  ports: Parameters<typeof ipcRenderer.postMessage>[2];
}

const bridge: DesktopBridge = {
  hasFolder: () => ipcRenderer.invoke(IPC.hasFolder),
  chooseFolder: () => ipcRenderer.invoke(IPC.chooseFolder),
};
contextBridge.exposeInMainWorld('termlens', bridge);

window.addEventListener('message', ({ source, data, ports }) => {
  if (source === window && data === CONNECT_MESSAGE) {
    ipcRenderer.postMessage(IPC.connect, null, ports);
  }
});
