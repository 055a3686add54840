/** Decides what events look like, or where they go. */
export interface EventHandler<Event> {
  /** The next event waits for a promise that this returns. */
  handle(event: Event): void | Promise<void>;
  /** Runs once, after the last event. It does not run if the channel fails. */
  finish?(): void | Promise<void>;
}

/** The end of a channel that program logic holds. */
export interface EventReporter<Event> {
  /**
   * Sends an event without waiting for its handler. Returns false when the channel is full: the
   * event is still sent, but wait for `ready` before the next. Throws a `DisconnectedError` if the
   * channel has ended.
   */
  report(event: Event): boolean;
  /** Resolves when the channel has room, or has ended. */
  ready(): Promise<void>;
  /** Says that no more events will come. A second call does nothing. */
  disconnect(): void;
}

/** The end of a channel that gives events to a handler. */
export interface EventListener<Event> {
  /**
   * Handles every event in order, and finishes the handler once the reporter has disconnected.
   * Rejects if the handler throws or the connection is lost. A listener runs once.
   */
  run(handler: EventHandler<Event>): Promise<void>;
}
