import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScrollPosition } from './scroll-position.ts';

const tenMillionLines = 10_000_000 * 20;

function positionIn(range) {
  const position = new ScrollPosition();
  position.resize(range);
  return position;
}

function settle(position) {
  let track;
  position.settle((offset) => (track = Math.round(offset)));
  return track;
}

test('content that fits the track scrolls one to one', () => {
  const position = positionIn(90_000);
  position.follow(50_000);
  expect([position.trackRange, position.offset]).toEqual([90_000, 50_000]);
});

test('the scrollbar reaches the middle and both ends of ten million lines', () => {
  const position = positionIn(tenMillionLines);
  const offsets = [0.5, 1, 0].map((share) => {
    position.follow(share * position.trackRange);
    return position.offset;
  });
  expect(offsets).toEqual([tenMillionLines / 2, tenMillionLines, 0]);
});

test('a small move counts in full, wherever it starts', () => {
  const starts = fc.integer({ min: 1001, max: tenMillionLines - 1001 });
  fc.assert(
    fc.property(starts, fc.integer({ min: -1000, max: 1000 }), (start, move) => {
      const position = positionIn(tenMillionLines);
      position.moveTo(start);
      position.follow(settle(position) + move);
      expect(position.offset).toBe(start + move);
    }),
  );
});

test('the place holds while the content grows, and stays inside when it shrinks', () => {
  const position = positionIn(1_000_000);
  position.follow(900_000);
  position.resize(tenMillionLines);
  position.follow(settle(position));
  expect(position.offset).toBe(900_000);
  position.resize(500);
  expect(position.offset).toBe(500);
});
