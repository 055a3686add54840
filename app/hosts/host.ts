import type { Endpoint } from '../../core/events/endpoint.ts';

export type Connection = Endpoint & { close(): void };

/** What the app needs from the place it runs in. The host knows which folder is chosen. */
export interface Host {
  hasFolder(): Promise<boolean>;
  /** Asks the user. Resolves to false if they cancel. */
  chooseFolder(): Promise<boolean>;
  /** Opens a session on the chosen folder. */
  connect(): Connection;
}
