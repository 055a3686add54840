// The inner loops of a scan, sixteen bytes at a time. This is AssemblyScript, which the build
// compiles to WebAssembly. Positions count from TEXT; loads may pass `to` by up to PADDING bytes.
import {
  BUCKETS,
  MASK_IN_NEEDLE,
  NEEDLE_COUNT,
  NEEDLE_SIZE,
  NEEDLES,
  NIBBLES,
  PROBES_IN_NEEDLE,
  TEXT,
} from '../layout';

export { buildFilter, slotOfTrigram } from './trigrams';

function text(at: i32): v128 {
  return v128.load(at, TEXT);
}

/** The position of the lowest bit of `hits` in the vector at `at`, if it is before `to`. */
function firstHit(at: i32, hits: i32, to: i32): i32 {
  const position = at + ctz(hits);
  return position < to ? position : -1;
}

export function indexOf(byte: i32, from: i32, to: i32): i32 {
  const wanted = i8x16.splat(byte as i8);
  for (let at = from; at < to; at += 16) {
    const hits = i8x16.bitmask(i8x16.eq(text(at), wanted));
    if (hits) return firstHit(at, hits, to);
  }
  return -1;
}

export function lastIndexOf(byte: i32, from: i32, to: i32): i32 {
  const wanted = i8x16.splat(byte as i8);
  for (let end = to; end > from; end -= 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(end + TEXT - 16), wanted));
    if (hits) {
      const position = end + 15 - clz(hits);
      return position >= from ? position : -1;
    }
  }
  return -1;
}

export function count(byte: i32, from: i32, to: i32): i32 {
  const wanted = i8x16.splat(byte as i8);
  let total = 0;
  let at = from;
  for (; at + 32 <= to; at += 32) {
    const low = i8x16.bitmask(i8x16.eq(text(at), wanted));
    const high = i8x16.bitmask(i8x16.eq(text(at + 16), wanted));
    total += popcnt(low | (high << 16));
  }
  for (; at < to; at += 16) {
    const within = (1 << min(to - at, 16)) - 1;
    total += popcnt(i8x16.bitmask(i8x16.eq(text(at), wanted)) & within);
  }
  return total;
}

/** The first NUL or non-ASCII byte. Read as signed, both are below one, so one test finds both. */
export function indexOfUnusual(from: i32, to: i32): i32 {
  const one = i8x16.splat(1);
  let at = from;
  for (; at + 64 <= to; at += 64) {
    const front = i8x16.min_s(text(at), text(at + 16));
    const back = i8x16.min_s(text(at + 32), text(at + 48));
    if (v128.any_true(i8x16.lt_s(i8x16.min_s(front, back), one))) break;
  }
  for (; at < to; at += 16) {
    const hits = i8x16.bitmask(i8x16.lt_s(text(at), one));
    if (hits) return firstHit(at, hits, to);
  }
  return -1;
}

function needleIsAt(needle: i32, start: i32): bool {
  const masked = v128.and(v128.load(start + TEXT), v128.load(needle, MASK_IN_NEEDLE));
  return !v128.any_true(v128.xor(masked, v128.load(needle)));
}

function probe(at: i32, value: v128, mask: v128): v128 {
  return i8x16.eq(v128.and(text(at), mask), value);
}

/** Where the table's only needle starts. Its three rarest bytes are tried first. */
export function findNeedle(from: i32, to: i32): i32 {
  const a = load<u8>(NEEDLES + PROBES_IN_NEEDLE) as i32;
  const b = load<u8>(NEEDLES + PROBES_IN_NEEDLE + 1) as i32;
  const c = load<u8>(NEEDLES + PROBES_IN_NEEDLE + 2) as i32;
  const valueA = v128.load8_splat(a, NEEDLES);
  const valueB = v128.load8_splat(b, NEEDLES);
  const valueC = v128.load8_splat(c, NEEDLES);
  const maskA = v128.load8_splat(a, NEEDLES + MASK_IN_NEEDLE);
  const maskB = v128.load8_splat(b, NEEDLES + MASK_IN_NEEDLE);
  const maskC = v128.load8_splat(c, NEEDLES + MASK_IN_NEEDLE);
  for (let at = from; at < to; at += 16) {
    const two = v128.and(probe(at + a, valueA, maskA), probe(at + b, valueB, maskB));
    let hits = i8x16.bitmask(v128.and(two, probe(at + c, valueC, maskC)));
    for (; hits; hits &= hits - 1) {
      if (needleIsAt(NEEDLES, at + ctz(hits))) return firstHit(at, hits, to);
    }
  }
  return -1;
}

/** For each of sixteen bytes, the buckets whose needles allow both its nibbles. */
function bucketsAllowing(bytes: v128, lowTable: v128, highTable: v128, nibble: v128): v128 {
  const low = i8x16.swizzle(lowTable, v128.and(bytes, nibble));
  const high = i8x16.swizzle(highTable, v128.and(i16x8.shr_u(bytes, 4), nibble));
  return v128.and(low, high);
}

function bucketHasNeedleAt(buckets: i32, at: i32): bool {
  const end = NEEDLES + (load<u8>(NEEDLE_COUNT) as i32) * NEEDLE_SIZE;
  for (let left = buckets; left; left &= left - 1) {
    const first = NEEDLES + ctz(left) * NEEDLE_SIZE;
    for (let needle = first; needle < end; needle += BUCKETS * NEEDLE_SIZE) {
      if (needleIsAt(needle, at - (load<u8>(needle, PROBES_IN_NEEDLE) as i32))) return true;
    }
  }
  return false;
}

/**
 * A position inside one of the table's needles, by the Teddy method: three bytes in a row each
 * give a set of buckets, and only the needles in a bucket that all three allow are compared.
 */
export function findNeedles(from: i32, to: i32): i32 {
  const nibble = i8x16.splat(0x0f);
  const zero = i8x16.splat(0);
  const lowA = v128.load(NIBBLES);
  const highA = v128.load(NIBBLES + 16);
  const lowB = v128.load(NIBBLES + 32);
  const highB = v128.load(NIBBLES + 48);
  const lowC = v128.load(NIBBLES + 64);
  const highC = v128.load(NIBBLES + 80);
  for (let at = from; at < to; at += 16) {
    const a = bucketsAllowing(text(at), lowA, highA, nibble);
    const b = bucketsAllowing(text(at + 1), lowB, highB, nibble);
    const c = bucketsAllowing(text(at + 2), lowC, highC, nibble);
    const buckets = v128.and(v128.and(a, b), c);
    if (!v128.any_true(buckets)) continue;
    v128.store(TEXT - 16, buckets);
    for (let hits = i8x16.bitmask(i8x16.eq(buckets, zero)) ^ 0xffff; hits; hits &= hits - 1) {
      const lane = ctz(hits);
      if (bucketHasNeedleAt(load<u8>(lane, TEXT - 16), at + lane)) return firstHit(at, hits, to);
    }
  }
  return -1;
}
