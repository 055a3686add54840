// The index's work that touches every file, and so is done on the search threads.
import type { Awaitable } from '../file-system.ts';
import { Haystack } from '../scan/haystack.ts';
import { TextBuffer } from '../searcher/text-buffer.ts';
import { ByteWriter } from '../text/byte-writer.ts';
import { changedAt, STAMP_LENGTH, takeStamp, type StampingFileSystem } from './stamp.ts';
import { writeBlockFilter } from './trigram-filter.ts';

/** What was learnt of some files, by slot. A file that was passed over has a spoiled stamp. */
export interface Digest {
  stamps: Float64Array;
  filters: Uint8Array;
  /** File `n` has the filters from `bounds[n]` to `bounds[n + 1]`. */
  bounds: Uint32Array;
  /** What a search would add to its totals. */
  bytesSearched: Float64Array;
  isBinary: Uint8Array;
}

export interface IndexTasks {
  /** The paths are joined by NUL, because one string crosses threads far faster than many. */
  stamp(paths: string): Awaitable<Float64Array>;
  /** The filters take at most `room` bytes. */
  digest(paths: string[], room: number): Promise<Digest>;
}

/** `pause` is called between blocks, and may hold the work back while something else runs. */
export function indexTasks(
  fileSystem: StampingFileSystem,
  pause: () => Awaitable<void>,
): IndexTasks {
  return {
    stamp(joined) {
      const paths = joined.split('\0');
      const stamps = new Float64Array(paths.length * STAMP_LENGTH);
      paths.forEach((path, slot) => fileSystem.stamp(path, stamps, slot));
      return stamps;
    },

    async digest(paths, room) {
      const stamps = new Float64Array(paths.length * STAMP_LENGTH);
      const bounds = new Uint32Array(paths.length + 1);
      const bytesSearched = new Float64Array(paths.length);
      const isBinary = new Uint8Array(paths.length);
      const out = new ByteWriter();
      for (const [slot, path] of paths.entries()) {
        const wait = takeStamp(fileSystem, path, stamps, slot);
        if (wait > 0) {
          await new Promise<void>((resume) => setTimeout(resume, wait + 1));
          takeStamp(fileSystem, path, stamps, slot);
        }
        const isTrusted = !Number.isNaN(changedAt(stamps, slot));
        const text = isTrusted ? await readFilters(path, out, room).catch(() => {}) : undefined;
        if (text) {
          bytesSearched[slot] = text.base + text.linesEnd;
          isBinary[slot] = Number(text.binaryOffset !== undefined);
        } else {
          stamps[slot * STAMP_LENGTH] = NaN; // Each search reads it, and reports any fault.
          out.length = bounds[slot]!;
        }
        bounds[slot + 1] = out.length;
      }
      return { stamps, filters: out.take(), bounds, bytesSearched, isBinary };
    },
  };

  /** Reads as a search does, so the filters hold the same decoded text that a search would see. */
  async function readFilters(
    path: string,
    out: ByteWriter,
    room: number,
  ): Promise<TextBuffer | void> {
    const reader = await fileSystem.open(path, 'file');
    const haystack = Haystack.borrow();
    try {
      const text = new TextBuffer(reader, haystack, { detect: 'guess', binary: 'skip' });
      while (!text.ended) {
        if (text.isFull) text.makeRoom(text.linesEnd);
        await text.fill();
        if (!text.isFull && !text.ended) continue;
        if (text.linesEnd > 0)
          writeBlockFilter(out, haystack.filterOf(0, text.linesEnd), text.isAsciiFrom(0));
        if (out.length > room) return;
        await pause();
      }
      return text;
    } finally {
      haystack.release();
      reader.close();
    }
  }
}
