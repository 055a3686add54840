// The entry of the utility process, which runs every window's searches.
import { openFolder } from '../service/folder.ts';
import { serveSession } from '../service/session.ts';
import type { SessionRequest } from './ipc.ts';

process.parentPort.on('message', ({ data, ports: [port] }) => {
  const { folder } = data as SessionRequest;
  if (port) void serveSession(port, openFolder(folder)).finally(() => port.close());
});
