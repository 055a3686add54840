import { onExit } from '../color/host.ts';
import type { LineHolder } from './block.ts';
import { dim } from './colors.ts';
import { sealLines } from './line-sealer.ts';
import { subBulletText, type Page } from './page.ts';
import { style } from './style.ts';

/** A sub-bullet that grows by a dot each second. Only its first ending counts. */
export class Timer implements LineHolder {
  readonly #page: Page;
  readonly #elapsed: () => string;
  #cleanUps: (() => void)[] | undefined;

  constructor(page: Page, label: string) {
    this.#page = page;
    this.#elapsed = page.stopwatch();
    page.write(subBulletText(label) + dim(' .') + dim('.'), this);
    this.#cleanUps = [
      page.clock.every(1000, () => page.write(dim('.'), this)),
      onExit(() => this.interrupt()),
    ];
  }

  done(): void {
    this.end(this.#elapsed());
  }

  /** A timer that is still running when other output comes has been abandoned, as by a throw. */
  interrupt(): void {
    this.end('Error');
  }

  end(outcome: string): void {
    if (!this.#cleanUps) return;
    for (const cleanUp of this.#cleanUps) cleanUp();
    this.#cleanUps = undefined;
    this.#page.write(`${dim('. ')}${style.details(sealLines(outcome))}\n`, this);
  }
}
