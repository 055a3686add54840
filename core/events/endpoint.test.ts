import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { toPort } from './endpoint.ts';
import { connections, webSockets } from './testing/connections.ts';

/** Resolves to every message, once the connection has closed. */
function received(endpoint, onMessage = () => {}) {
  const messages = [];
  return new Promise((resolve) => {
    toPort(endpoint).listen({
      message: (message) => onMessage(messages.push(message)),
      close: () => resolve(messages),
    });
  });
}

describe.each(Object.entries(connections))('%s', (_, connect) => {
  test('carry values and bytes in order, and tell of the close', async () => {
    const [near, far] = await connect();
    const messages = [{ a: [1] }, Uint8Array.of(1, 2, 3).subarray(1), null, 'text'];
    const arrived = received(far, (count) => count === messages.length && near.close());
    const port = toPort(near);
    for (const message of messages) port.send(message);
    expect(await arrived).toEqual(messages);
  });
});

test('a socket that sends something other than JSON is closed', async () => {
  const [client, server] = await webSockets();
  const arrived = received(client);
  server.send('{');
  expect(await arrived).toEqual([]);
});

test('a socket that has already closed tells a new listener', async () => {
  const [client, server] = await webSockets();
  server.close();
  await once(client, 'close');
  toPort(client).send('lost');
  expect(await received(client)).toEqual([]);
});
