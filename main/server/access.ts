import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost'];

export interface AccessOptions {
  /** Every request below this path is the handler's. Default: `/termlens`. */
  path?: string;
  /** Host names to answer to, on any port, besides `localhost` and `127.0.0.1`. */
  hosts?: readonly string[];
  /** Origins whose pages may connect besides the server's own, such as `https://ci.example`. */
  origins?: readonly string[];
  /** Takes the place of the token. Any answer but `true` refuses the request, as does an error. */
  authorize?: (request: IncomingMessage) => boolean | Promise<boolean>;
}

/** Who is let in. The token keeps out other users. `Host` and `Origin` keep out other sites. */
export class Access {
  /** With the token, if there is one, and a slash at each end. */
  readonly routesPath: string;
  readonly #mountPath: string;
  readonly #hosts: string[];
  readonly #origins: string[];
  readonly #authorize: AccessOptions['authorize'];

  constructor({ path = '/termlens', hosts = [], origins = [], authorize }: AccessOptions) {
    this.#mountPath = checkedPath(path);
    this.routesPath = this.#mountPath + (authorize ? '' : `${randomBytes(16).toString('hex')}/`);
    this.#hosts = [...LOOPBACK_NAMES, ...hosts.map((host) => checkedHost(host, '`hosts`'))];
    this.#origins = origins.map((origin) => checkedOrigin(origin, '`origins`'));
    this.#authorize = authorize;
  }

  covers(request: IncomingMessage): boolean {
    return targetOf(request).startsWith(this.#mountPath);
  }

  /** The request's URL from `routesPath` on, or nothing if the request must be refused. */
  async admit(request: IncomingMessage): Promise<URL | undefined> {
    const target = targetOf(request);
    const isAdmitted =
      this.#isFromKnownSite(request) &&
      startsWithSecret(target, this.routesPath) &&
      (await this.#isAuthorized(request));
    if (!isAdmitted) return undefined;
    return new URL(`http://localhost/${target.slice(this.routesPath.length)}`);
  }

  #isFromKnownSite({ headers, socket }: IncomingMessage): boolean {
    const host = String(headers.host ?? headers[':authority'] ?? '').toLowerCase();
    const ownOrigin = `${'encrypted' in socket ? 'https' : 'http'}://${host}`;
    const { origin = ownOrigin } = headers;
    return (
      this.#hosts.includes(host.replace(/:\d+$/, '')) &&
      (origin === ownOrigin || this.#origins.includes(origin))
    );
  }

  async #isAuthorized(request: IncomingMessage): Promise<boolean> {
    try {
      return !this.#authorize || (await this.#authorize(request)) === true;
    } catch {
      return false;
    }
  }
}

/** Express and Connect cut their own mount path off `url`, but never see an upgrade. */
function targetOf(request: IncomingMessage & { originalUrl?: string }): string {
  return request.originalUrl ?? request.url ?? '';
}

function startsWithSecret(text: string, secret: string): boolean {
  const expected = Buffer.from(secret);
  const given = Buffer.from(text).subarray(0, expected.length);
  return given.length === expected.length && timingSafeEqual(given, expected);
}

function checkedPath(path: string): string {
  if (parsedUrl(path, 'http://localhost')?.pathname === path) return path.replace(/\/?$/, '/');
  throw new TypeError(`\`path\` must be the path of a URL, such as \`/search\`, not \`${path}\`.`);
}

export function checkedHost(host: string, option: string): string {
  const name = parsedUrl(`http://${host}`)?.hostname;
  if (name === host.toLowerCase() && !name.includes('*')) return name;
  throw new TypeError(`${option} takes exact names with no scheme or port, not \`${host}\`.`);
}

export function checkedOrigin(origin: string, option: string): string {
  if (parsedUrl(origin)?.origin === origin && !origin.includes('*')) return origin;
  throw new TypeError(
    `${option} takes exact origins, such as \`https://ci.example\`, not \`${origin}\`.`,
  );
}

/** The programs are built for Electron 25's Node 18, which has no `URL.parse`. */
function parsedUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
