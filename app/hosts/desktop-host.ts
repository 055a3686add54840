import { CONNECT_MESSAGE, type DesktopBridge } from '../../core/protocol/desktop-bridge.ts';
import type { Host } from './host.ts';

declare global {
  interface Window {
    termlens?: DesktopBridge;
  }
}

export function desktopHost(bridge: DesktopBridge): Host {
  return {
    ...bridge,
    connect() {
      const { port1, port2 } = new MessageChannel();
      window.postMessage(CONNECT_MESSAGE, { transfer: [port2] });
      return port1;
    },
  };
}
