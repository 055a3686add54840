import { expect, test } from 'vitest';
import { BatchReader, BatchWriter } from './event-batch.ts';
import { LineEvent } from './events.ts';

const path = 'caf\udce9/é.txt';
const line = (type, submatches) =>
  new LineEvent(type, path, 2 ** 33, 2 ** 40, submatches, Buffer.from('-oak\n-'), 1, 5);
const EVENTS = [
  { type: 'begin', path },
  line('context', []),
  line('match', [
    { start: 0, end: 1 },
    { start: 3, end: 3 },
  ]),
  line('match', [{ start: 1, end: 2, replacement: Buffer.from('é') }]),
  { type: 'end', path, matches: 3, matchedLines: 2, bytesSearched: 2 ** 41 },
  { type: 'end', path, matches: 0, matchedLines: 0, bytesSearched: 0, encoding: 'big5' },
  { type: 'error', path, message: 'Permission denied' },
];

function readAll(batch) {
  const reader = new BatchReader(batch);
  const events = [];
  for (let event; (event = reader.next());) events.push(event);
  return events;
}

test.each([...EVENTS.keys()])('events survive being cut into two batches after %i', (cut) => {
  const writer = new BatchWriter();
  const batches = [EVENTS.slice(0, cut), EVENTS.slice(cut)].map((events) => {
    events.forEach((event) => writer.write(event));
    return writer.take();
  });
  expect(JSON.stringify(batches.flatMap(readAll))).toBe(JSON.stringify(EVENTS));
});

test('a damaged batch is refused', () => {
  expect(() => readAll(Uint8Array.of(99))).toThrow('damaged at byte 0');
  expect(() => readAll(Uint8Array.of(3, 0x80))).toThrow('cut short');
});
