import { reportTo } from '../channel.ts';
import type { Endpoint } from '../endpoint.ts';
import type { ChannelOptions } from '../reporter.ts';
import type { EventHandler } from '../roles.ts';

/** Sends events on over a WebSocket or a port, to a `listenTo` at its other end. */
export function portHandler<Event>(
  endpoint: Endpoint,
  options?: ChannelOptions,
): EventHandler<Event> {
  const reporter = reportTo<Event>(endpoint, options);
  return {
    handle: (event) => (reporter.report(event) ? undefined : reporter.ready()),
    finish: () => reporter.disconnect(),
  };
}
