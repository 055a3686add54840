import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { run } from './serve.ts';
import { UsageError } from './usage-error.ts';

test.each([
  [['--port', '70000'], '--port takes a number from 0 to 65535, not `70000`.'],
  [['--fast'], "Unknown option '--fast'. See --help, or put -- before what is not an option."],
  [['a', 'b'], 'Give one folder. To search here, use `termlens grep`.'],
])('%j is a usage error', async (args, message) => {
  await expect(run(args)).rejects.toEqual(new UsageError(message));
});

test('a missing folder is refused before anything is served', async () => {
  await expect(run(['no-such-folder'])).rejects.toThrow('no-such-folder');
});

test('a port in use is named', async () => {
  const squatter = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');
  const { port } = squatter.address();
  await expect(run(['--port', String(port)])).rejects.toThrow(`Port ${port} is in use.`);
});
