import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { WebSocketServer, type WebSocket } from 'ws';
import { distPath } from '../install-paths.ts';
import type { FolderOptions } from '../service/folder.ts';
import { serveSession } from '../service/session.ts';
import { SharedFolders } from '../service/shared-folders.ts';
import { admit } from './access.ts';
import { listFolders, resolveInside } from './served-root.ts';

const HOST = '127.0.0.1';
const MAX_MESSAGE_BYTES = 1024 * 1024;

export interface AppServer {
  /** With the token. Whoever has it can read everything under the root. */
  url: string;
  close(): Promise<void>;
}

/** Serves the app for searching in `root`. Port 0 picks a free one. */
export async function startServer(
  root: string,
  port: number,
  options: FolderOptions = {},
): Promise<AppServer> {
  const folders = new SharedFolders(options);
  const token = randomBytes(16).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createServer(pageRoutes(root, token));
  server.on('upgrade', (request, socket, head) => {
    const url = admit(request, token);
    if (url?.pathname === '/session') {
      sockets.handleUpgrade(request, socket, head, (page) => serveSocket(page, folders, root, url));
    } else {
      socket.on('error', () => {}); // A refused client may hang up first.
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    }
  });
  await once(server.listen(port, HOST), 'listening');

  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      for (const page of sockets.clients) page.terminate();
      server.close();
      server.closeAllConnections();
      await Promise.all([once(server, 'close'), folders.closeAll()]);
    },
  };
}

function serveSocket(page: WebSocket, folders: SharedFolders, root: string, url: URL): void {
  const folder = resolveInside(root, folderOf(url)).then((path) => folders.open(path));
  void serveSession(page, folder).finally(() => page.close());
}

function pageRoutes(root: string, token: string): RequestListener {
  // `dev` looks files up on each request, so a rebuild under a running server does no harm.
  const serveFile = sirv(distPath('app'), { dev: true, etag: true });
  return (request, response) => {
    response.setHeader('Content-Security-Policy', "frame-ancestors 'none'");
    response.setHeader('Referrer-Policy', 'no-referrer');
    response.setHeader('X-Content-Type-Options', 'nosniff');

    const url = admit(request, token);
    if (!url) return refuse(response, 403, 'Open the whole address that termlens printed.');
    if (url.pathname !== '/folders') {
      request.url = url.pathname;
      return serveFile(request, response);
    }
    listFolders(root, folderOf(url)).then(
      (names) => response.setHeader('Content-Type', 'application/json').end(JSON.stringify(names)),
      (error: Error) => refuse(response, 404, error.message),
    );
  };
}

function folderOf(url: URL): string {
  return url.searchParams.get('folder') ?? '';
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(message);
}
