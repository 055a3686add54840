import { toPort } from '../../core/events/endpoint.ts';
import type { RemoteLines } from '../../core/protocol/lines/remote-lines.ts';
import { Connection, type Attempt } from '../../renderer/input/connection.ts';
import type { Connection as Endpoint } from '../hosts/host.ts';

/** Keeps `lines` connected, and shows `whenLost` while they are not. Returns the way to stop. */
export function followLog(lines: RemoteLines, open: () => Endpoint, whenLost: string): () => void {
  const lifetime = new AbortController();
  let endpoint: Endpoint | undefined;
  async function connect(attempt: Attempt): Promise<never> {
    const unsubscribe = lines.subscribe(() => attempt.progressed());
    await lines.follow(toPort((endpoint = open()))).catch(unsubscribe);
    throw new Error(whenLost);
  }
  new Connection({ connect }, (status) => lines.report(status), lifetime.signal);
  return () => {
    lifetime.abort();
    endpoint?.close();
  };
}
