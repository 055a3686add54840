import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromDeltas, toDeltas } from './deltas.ts';

test('an event holds only what changed since one of the same shape', () => {
  const events = [{ type: 'a', n: 1 }, 'other', { type: 'a', n: 2 }];
  expect(toDeltas(events)).toEqual([0, events[0], 0, 'other', 2, 0b10, 2]);
});

test('any batch arrives as its structured clone would', () => {
  const value = fc.constantFrom(0, -0, NaN, 'a', undefined, null, 1n, [1], new Map([[1, 2]]));
  const key = fc.constantFrom('a', 'b', '1', '__proto__');
  const wide = fc.array(value, { minLength: 29, maxLength: 33 }).map((values) => ({ ...values }));
  const event = fc.oneof(fc.dictionary(key, value, { maxKeys: 2 }), wide, value);
  const property = fc.property(fc.array(event, { size: 'medium' }), (events) => {
    expect(fromDeltas(structuredClone(toDeltas(events)))).toStrictEqual(structuredClone(events));
  });
  fc.assert(property, { seed: 1 });
});
