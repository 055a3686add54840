import { toPort } from '../../core/events/endpoint.ts';
import { RemoteDesk } from '../../core/protocol/desk/remote-desk.ts';
import { PORT_MESSAGES, type DesktopBridge } from '../../core/protocol/desktop-bridge.ts';
import { deskHost } from './desk-host.ts';
import type { Host } from './host.ts';

declare global {
  interface Window {
    termlens?: DesktopBridge;
  }
}

export async function desktopHost(bridge: DesktopBridge): Promise<Host> {
  const desk = new RemoteDesk(() => toPort(portTo('desk')));
  await desk.ready;
  return {
    ...deskHost(desk, () => desk.state.shown),
    isDesktop: true,
    canLaunch: true,
    choose: (kind) => desk.request({ type: 'choose', kind }),
    openRecent: (place) => desk.request({ type: 'open', place }),
    async openDropped({ files }) {
      if (files.length !== 1) throw new Error('Drop one folder or one log.');
      const problem = await bridge.openDropped(files[0]!);
      if (problem !== undefined) throw new Error(problem);
    },
    newWindow: () => void desk.request({ type: 'new-window' }),
    connect: () => portTo('service'),
  };
}

function portTo(target: keyof typeof PORT_MESSAGES): MessagePort {
  const { port1, port2 } = new MessageChannel();
  window.postMessage(PORT_MESSAGES[target], { transfer: [port2] });
  return port1;
}
