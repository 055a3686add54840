import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/**
 * The request's URL without its leading `/TOKEN`, or nothing if the request must be refused.
 * The token keeps out other users of the machine. `Host` and `Origin` keep out other sites.
 */
export function admit({ url = '', headers }: IncomingMessage, token: string): URL | undefined {
  const { host = '', origin = `http://${host}` } = headers;
  if (!LOOPBACK_HOST.test(host) || origin !== `http://${host}`) return undefined;

  const prefix = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, prefix.length);
  if (given.length !== prefix.length || !timingSafeEqual(given, prefix)) return undefined;
  return new URL(`http://localhost/${url.slice(prefix.length)}`);
}
