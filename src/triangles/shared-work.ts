import { shareAmong } from '../compute/owners.js';

interface Flight<Result> {
  readonly controller: AbortController;
  readonly result: Promise<Result>;
  /** How many times each operation waits for it. */
  readonly waiters: Map<AbortSignal, number>;
}

/**
 * One computation for all who ask for the same key. The pool counts it as their work, and it stops
 * when the last of them leaves.
 */
export class SharedWork<Result> {
  private readonly flights = new Map<string, Flight<Result>>();

  async join(
    key: string,
    signal: AbortSignal,
    start: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    signal.throwIfAborted();
    const flight = this.flights.get(key) ?? this.launch(key, signal, start);
    const { waiters } = flight;
    waiters.set(signal, (waiters.get(signal) ?? 0) + 1);
    try {
      return await untilAborted(flight.result, signal);
    } finally {
      const left = (waiters.get(signal) ?? 0) - 1;
      if (left > 0) waiters.set(signal, left);
      else waiters.delete(signal);
      if (waiters.size === 0) {
        this.land(key, flight);
        flight.controller.abort();
      }
    }
  }

  private launch(
    key: string,
    first: AbortSignal,
    start: (signal: AbortSignal) => Promise<Result>,
  ): Flight<Result> {
    const controller = new AbortController();
    const waiters = new Map([[first, 0]]);
    shareAmong(controller.signal, waiters);
    const result = start(controller.signal).finally(() => this.land(key, flight));
    const flight: Flight<Result> = { controller, result, waiters };
    this.flights.set(key, flight);
    return flight;
  }

  private land(key: string, flight: Flight<Result>): void {
    if (this.flights.get(key) === flight) this.flights.delete(key);
  }
}

function untilAborted<Result>(promise: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason as Error);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort);
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}
