import { colorRows } from './libraries/color.js';
import { eventRows } from './libraries/events.js';
import { table } from './table.js';

/** Measures the built output libraries beside their peers, and prints a Markdown table. */
export async function run() {
  const row = table('Task', 'termlens', 'Peer', 'Ratio');
  for (const cells of [...colorRows(), ...(await eventRows())]) row(...cells);
}
