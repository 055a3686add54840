import { toDeltas } from './deltas.ts';
import { toPort, type Endpoint } from './endpoint.ts';
import { PortListener } from './listener.ts';
import type { ListenerMessage, ReporterMessage, ReporterPort } from './messages.ts';
import { localPorts } from './port.ts';
import { PortReporter, type ChannelOptions } from './reporter.ts';
import type { EventListener, EventReporter } from './roles.ts';

/** Both ends of a channel within one thread. Events are passed as they are, not copied. */
export function eventChannel<Event>(options?: ChannelOptions): {
  reporter: EventReporter<Event>;
  listener: EventListener<Event>;
} {
  const [near, far] = localPorts<ReporterMessage<Event>, ListenerMessage>();
  return { reporter: new PortReporter(near, options), listener: new PortListener(far) };
}

/** The reporting end of a channel to another thread or process, which calls `listenTo`. */
export function reportTo<Event>(
  endpoint: Endpoint,
  options?: ChannelOptions,
): EventReporter<Event> {
  const port = toPort<ReporterMessage<Event>, ListenerMessage>(endpoint);
  return new PortReporter('postMessage' in endpoint ? sendingDeltas(port) : port, options);
}

/** The listening end of a channel from another thread or process, which calls `reportTo`. */
export function listenTo<Event>(endpoint: Endpoint): EventListener<Event> {
  return new PortListener<Event>(toPort(endpoint));
}

/** Not for a socket, where JSON would turn an undefined field into null. */
function sendingDeltas<Event>(port: ReporterPort<Event>): ReporterPort<Event> {
  return {
    ...port,
    send: (message) =>
      port.send(
        message.termlens === 'events'
          ? { termlens: 'deltas', deltas: toDeltas(message.events) }
          : message,
      ),
  };
}
