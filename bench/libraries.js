import { colorRows } from './libraries/color.js';
import { eventRows } from './libraries/events.js';

/** Measures the built output libraries beside their peers, and prints a Markdown table. */
export async function run() {
  const rows = [
    ['Task', 'termlens', 'Peer', 'Ratio'],
    ['---', '---', '---', '---'],
    ...colorRows(),
    ...(await eventRows()),
  ];
  for (const cells of rows) console.log(`| ${cells.join(' | ')} |`);
}
