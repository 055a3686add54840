import type { EventHandler } from '../roles.ts';

/** Shows nothing, as for `--quiet`. */
export function discardingHandler<Event>(): EventHandler<Event> {
  return { handle() {} };
}
