import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Turns } from './turns.ts';

test('a task waits for the one before it, even if that fails', async () => {
  const turns = new Turns();
  const order = [];
  const failing = turns.take(async () => {
    await sleep(5);
    order.push('slow');
    throw new Error('No luck');
  });
  const next = turns.take(() => order.push('quick'));
  expect(turns.isIdle).toBe(false);

  await expect(failing).rejects.toThrow('No luck');
  expect(await next).toBe(2);
  expect([order, turns.isIdle]).toEqual([['slow', 'quick'], true]);
});
