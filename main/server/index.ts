/**
 * The app's host in a browser: its files over HTTP and its sessions over WebSocket, on loopback,
 * with every route below a random token.
 *
 * @module
 */
export { startServer, type AppServer } from './server.ts';
