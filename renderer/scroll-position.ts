/** Browsers cap the height of an element, and lose whole pixels well before the cap. */
const MAX_TRACK = 4_000_000;
/** So much of each end of the track is not squeezed, which lets a gesture glide to a stop there. */
const RUNWAY = 200_000;
/** A wheel or a finger moves less than this at once. A pixel of scrollbar moves more. */
const JUMP = 1500;

/**
 * Ties a place in content of any height to the scroll offset of an element, the track, in pixels.
 *
 * Content taller than the track is squeezed onto it. Dragging the scrollbar then picks a place in
 * proportion, while small moves count in full, so that no line is skipped. The two drift apart
 * until `settle`.
 */
export class ScrollPosition {
  #range = 0;
  #offset = 0;
  #trackOffset = 0;

  /** The place in the content. */
  get offset(): number {
    return this.#offset;
  }

  get trackRange(): number {
    return Math.min(this.#range, MAX_TRACK);
  }

  /** Sets how far the content can scroll. */
  resize(range: number): void {
    this.#range = range;
    this.moveTo(this.#offset);
  }

  moveTo(offset: number): void {
    this.#offset = Math.max(0, Math.min(offset, this.#range));
  }

  /** The user scrolled the track. */
  follow(trackOffset: number): void {
    const moved = trackOffset - this.#trackOffset;
    if (moved === 0) return;
    this.#trackOffset = trackOffset;
    const isAtEnd = trackOffset < 1 || trackOffset > this.trackRange - 1;
    if (isAtEnd || Math.abs(moved) >= JUMP) {
      this.moveTo(rescale(trackOffset, this.trackRange, this.#range));
    } else {
      this.moveTo(this.#offset + moved);
    }
  }

  /** `scroll` puts the track where the content is, and returns the offset that it really got. */
  settle(scroll: (trackOffset: number) => number): void {
    this.#trackOffset = scroll(rescale(this.#offset, this.#range, this.trackRange));
  }
}

function rescale(offset: number, from: number, to: number): number {
  if (from === to || offset <= RUNWAY) return offset;
  if (offset >= from - RUNWAY) return to - (from - offset);
  return RUNWAY + ((offset - RUNWAY) * (to - 2 * RUNWAY)) / (from - 2 * RUNWAY);
}
