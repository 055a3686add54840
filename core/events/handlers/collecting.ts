import type { EventHandler } from '../roles.ts';

export interface CollectingHandler<Event> extends EventHandler<Event> {
  readonly events: readonly Event[];
  readonly finished: boolean;
}

/** Keeps every event, for a test to look at. */
export function collectingHandler<Event>(): CollectingHandler<Event> {
  const handler = {
    events: [] as Event[],
    finished: false,
    handle: (event: Event) => void handler.events.push(event),
    finish: () => void (handler.finished = true),
  };
  return handler;
}
