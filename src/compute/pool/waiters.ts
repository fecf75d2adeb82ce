// The pool knows an operation by its AbortSignal. Work that several operations share has a signal
// of its own, and this file tells the pool which operations are waiting for that work.

/** The keys are the signals of the operations that wait. They come and go while the work runs. */
type Waiters = ReadonlyMap<AbortSignal, unknown>;

const waitersBySignal = new WeakMap<AbortSignal, Waiters>();

/** Records that the work under the signal `shared` is done for these operations. */
export function shareAmong(shared: AbortSignal, waiters: Waiters): void {
  waitersBySignal.set(shared, waiters);
}

/** The operations that wait for the work under a signal, the earliest first. */
export function operationsBehind(signal: AbortSignal): Iterable<AbortSignal> {
  return waitersBySignal.get(signal)?.keys() ?? [signal];
}
