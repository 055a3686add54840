/**
 * A state's hold on the output. Rust's compiler refuses a state that has been moved from.
 * TypeScript's cannot, so this does it at run time.
 */
export class Lease<Held> {
  readonly #held: Held;
  #spentBy: string | undefined;

  constructor(held: Held) {
    this.#held = held;
  }

  use(): Held {
    if (this.#spentBy === undefined) return this.#held;
    throw new Error(
      `This state was spent by \`${this.#spentBy}()\`. Go on from the value that call returned.`,
    );
  }

  spend(call: string): Held {
    const held = this.use();
    this.#spentBy = call;
    return held;
  }
}
