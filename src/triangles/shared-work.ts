import { shareAmong } from '../compute/pool/waiters.js';

type Start<Result> = (signal: AbortSignal) => Promise<Result>;

/** A computation that is under way. */
interface Computation<Result> {
  readonly controller: AbortController;
  readonly result: Promise<Result>;
  /** How many times each operation waits for the result. One operation may ask twice. */
  readonly waiters: Map<AbortSignal, number>;
}

/**
 * Runs one computation for all the operations that ask for the same key at the same time. The pool
 * counts it as their work. It continues while any of them waits, and stops when the last one
 * leaves.
 */
export class SharedWork<Result> {
  private readonly running = new Map<string, Computation<Result>>();

  /**
   * Waits for the computation under a key, and starts it if there is none.
   *
   * @param signal - Ends this caller's wait, and not the computation.
   * @param start - Gets a signal of its own, which aborts when nobody waits any more.
   */
  async join(key: string, signal: AbortSignal, start: Start<Result>): Promise<Result> {
    signal.throwIfAborted();
    const computation = this.running.get(key) ?? this.begin(key, signal, start);
    const { waiters } = computation;
    waiters.set(signal, (waiters.get(signal) ?? 0) + 1);
    try {
      return await untilAborted(computation.result, signal);
    } finally {
      this.leave(key, computation, signal);
    }
  }

  private begin(key: string, first: AbortSignal, start: Start<Result>): Computation<Result> {
    const controller = new AbortController();
    // The pool asks who waits as soon as `start` submits a task, so the first waiter is added now.
    const waiters = new Map([[first, 0]]);
    shareAmong(controller.signal, waiters);
    const result = start(controller.signal).finally(() => this.forget(key, computation));
    const computation: Computation<Result> = { controller, result, waiters };
    this.running.set(key, computation);
    return computation;
  }

  private leave(key: string, computation: Computation<Result>, signal: AbortSignal): void {
    const { waiters, controller } = computation;
    const waitsLeft = (waiters.get(signal) ?? 0) - 1;
    if (waitsLeft > 0) waiters.set(signal, waitsLeft);
    else waiters.delete(signal);
    if (waiters.size > 0) return;
    this.forget(key, computation);
    controller.abort();
  }

  /** A newer computation may have taken the key since this one was abandoned. */
  private forget(key: string, computation: Computation<Result>): void {
    if (this.running.get(key) === computation) this.running.delete(key);
  }
}

/** Settles like the promise, unless the signal aborts first. */
function untilAborted<Result>(promise: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason as Error);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort);
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}
