import { setImmediate } from 'node:timers/promises';

/** An operation keeps the event loop for about this long before others get their turn. */
const SLICE_MILLISECONDS = 8;

/** Runs a computation to its end, and lets other operations run at the points where it yields. */
export async function finishInSlices<Result>(steps: Generator<void, Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  let next = steps.next();
  while (!next.done) {
    if (performance.now() >= sliceEnd) {
      await setImmediate();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    next = steps.next();
  }
  return next.value;
}

/**
 * Cuts one operation's time on the event loop into slices, so that it stalls no other operation.
 */
export class Pacer {
  private sliceEnd = performance.now() + SLICE_MILLISECONDS;
  /** Each of these lets one postponed step run. */
  private waiting: (() => void)[] = [];

  /**
   * Takes a step at once if the slice has time left. Otherwise the step waits for a later slice.
   */
  run<Result>(step: () => Result): Result | Promise<Result> {
    if (this.waiting.length === 0 && performance.now() < this.sliceEnd) return step();
    const turn = new Promise<void>((wake) => this.waiting.push(wake));
    const isFirstToWait = this.waiting.length === 1;
    if (isFirstToWait) void this.wakeInOrder();
    return turn.then(step);
  }

  /**
   * A step that is woken may postpone further steps. They join the list, and this loop reaches them
   * too.
   */
  private async wakeInOrder(): Promise<void> {
    for (const wake of this.waiting) {
      if (performance.now() >= this.sliceEnd) {
        await setImmediate();
        this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
      wake();
      // The tick comes after all promise callbacks, so the step and its continuations run first.
      await new Promise((resolve) => process.nextTick(resolve));
    }
    this.waiting = [];
  }
}
