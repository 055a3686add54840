import { onAbort } from '../tasks/index.ts';

/**
 * Flow control for a sender: limits what is on its way or waiting at the receiver, which
 * acknowledges what it has dealt with. The unit is the sender's own: events, batches or bytes.
 */
export class SendWindow {
  readonly #capacity: number;
  #room: number;
  readonly #waiters = new Set<() => void>();

  constructor(capacity: number) {
    if (!(capacity > 0)) throw new RangeError(`A capacity must be above 0, not ${capacity}.`);
    this.#room = this.#capacity = capacity;
  }

  /** Sent, and not yet acknowledged. */
  get outstanding(): number {
    return Math.max(0, this.#capacity - this.#room);
  }

  get hasRoom(): boolean {
    return this.#room > 0;
  }

  /** Resolves when there is room, or on `signal`. */
  async ready(signal?: AbortSignal): Promise<void> {
    if (this.hasRoom || signal?.aborted) return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        this.#waiters.delete(wake);
        stopListening();
        resolve();
      };
      this.#waiters.add(wake);
      const stopListening = onAbort(signal, wake);
    });
  }

  sent(amount: number): void {
    this.#room -= amount;
  }

  acknowledged(amount: number): void {
    this.#room += amount;
    if (this.hasRoom) this.#waiters.forEach((wake) => wake());
  }

  /** Lifts the limit for good, so that no sender waits for a receiver that has gone. */
  release(): void {
    this.acknowledged(Infinity);
  }
}
