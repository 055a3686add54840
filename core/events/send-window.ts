/**
 * Flow control for a sender: limits what is on its way or waiting at the receiver, which
 * acknowledges what it has dealt with. The unit is the sender's own: events, batches or bytes.
 */
export class SendWindow {
  #room: number;
  readonly #waiters: (() => void)[] = [];

  constructor(capacity: number) {
    if (!(capacity > 0)) throw new RangeError(`A capacity must be above 0, not ${capacity}.`);
    this.#room = capacity;
  }

  get hasRoom(): boolean {
    return this.#room > 0;
  }

  /** Resolves when there is room. */
  ready(): Promise<void> {
    return this.hasRoom ? Promise.resolve() : new Promise((wake) => this.#waiters.push(wake));
  }

  sent(amount: number): void {
    this.#room -= amount;
  }

  acknowledged(amount: number): void {
    this.#room += amount;
    if (this.hasRoom) this.#waiters.splice(0).forEach((wake) => wake());
  }

  /** Lifts the limit for good, so that no sender waits for a receiver that has gone. */
  release(): void {
    this.acknowledged(Infinity);
  }
}
