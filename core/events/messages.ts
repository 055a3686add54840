// What crosses a port. Each end passes over other messages, so a port can carry other traffic.

export type ReporterMessage<Event> =
  { termlens: 'events'; events: Event[] } | { termlens: 'end' } | Failure;

export type ListenerMessage = { termlens: 'handled'; count: number } | Failure;

/** Only the text, since an error does not survive JSON. */
interface Failure {
  termlens: 'failed';
  reason: string;
}

export function failure(error: unknown): Failure {
  return { termlens: 'failed', reason: error instanceof Error ? error.message : String(error) };
}
