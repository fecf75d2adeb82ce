import { setImmediate } from 'node:timers/promises';

const SLICE_MILLISECONDS = 8;

/** Cuts one operation's time on the event loop into slices, so that a large answer stalls no other. */
export class Pacer {
  private sliceEnd = performance.now() + SLICE_MILLISECONDS;
  private waiting: (() => void)[] = [];

  run<Result>(resolve: () => Result): Result | Promise<Result> {
    if (this.waiting.length === 0 && performance.now() < this.sliceEnd) return resolve();
    const turn = new Promise<void>((wake) => this.waiting.push(wake));
    if (this.waiting.length === 1) void this.drain();
    return turn.then(resolve);
  }

  private async drain(): Promise<void> {
    for (const wake of this.waiting) {
      if (performance.now() >= this.sliceEnd) {
        await setImmediate();
        this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
      wake();
      // A tick comes after all promise callbacks, so the field's value is complete by then.
      await new Promise((next) => process.nextTick(next));
    }
    this.waiting = [];
  }
}
