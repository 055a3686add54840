import type { FileSystem } from '../file-system.ts';

/**
 * A stamp is four numbers that change whenever a file or folder does: the time of its last change
 * of status, which no program can set, then its modification time, size and inode. Stamps lie side
 * by side in typed arrays. One that cannot be trusted starts with NaN, and so equals none.
 */
export const STAMP_LENGTH = 4;

export interface StampingFileSystem extends FileSystem {
  /** Writes the stamp of `path` as the `slot`th of `stamps`. */
  stamp(path: string, stamps: Float64Array, slot: number): void;
}

/** File times come from a clock that ticks every few milliseconds, or on some disks in seconds. */
const FINE_TICK_MILLISECONDS = 50;
const COARSE_TICK_MILLISECONDS = 2050;

export function changedAt(stamps: Float64Array, slot: number): number {
  return stamps[slot * STAMP_LENGTH]!;
}

export function sizeIn(stamps: Float64Array, slot: number): number {
  return stamps[slot * STAMP_LENGTH + 2]!;
}

export function isTrusted(stamps: Float64Array, slot: number): boolean {
  return !Number.isNaN(changedAt(stamps, slot));
}

export function spoil(stamps: Float64Array, slot: number): void {
  stamps[slot * STAMP_LENGTH] = NaN;
}

export function stampOf(fileSystem: StampingFileSystem, path: string): Float64Array {
  const stamp = new Float64Array(STAMP_LENGTH);
  fileSystem.stamp(path, stamp, 0);
  return stamp;
}

/** The paths are joined by NUL, because one string crosses threads far faster than many. */
export function stampAll(fileSystem: StampingFileSystem, joinedPaths: string): Float64Array {
  const paths = joinedPaths.split('\0');
  const stamps = new Float64Array(paths.length * STAMP_LENGTH);
  paths.forEach((path, slot) => fileSystem.stamp(path, stamps, slot));
  return stamps;
}

export function sameStamp(a: Float64Array, slotA: number, b: Float64Array, slotB: number): boolean {
  for (let i = 0; i < STAMP_LENGTH; i++) {
    if (a[slotA * STAMP_LENGTH + i] !== b[slotB * STAMP_LENGTH + i]) return false;
  }
  return true;
}

/**
 * Takes a stamp that will vouch for what is read next. A second change within one tick would leave
 * the same stamp, so a newer one is spoiled, and the time until it would do is returned.
 */
export function takeStamp(
  fileSystem: StampingFileSystem,
  path: string,
  stamps: Float64Array,
  slot: number,
): number {
  const now = Date.now();
  fileSystem.stamp(path, stamps, slot);
  const changed = changedAt(stamps, slot);
  const tick = changed % 1000 === 0 ? COARSE_TICK_MILLISECONDS : FINE_TICK_MILLISECONDS;
  if (!(changed + tick > now)) return 0;
  spoil(stamps, slot);
  return Math.min(changed + tick - now, tick);
}
