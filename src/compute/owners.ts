const waitersBySignal = new WeakMap<AbortSignal, ReadonlyMap<AbortSignal, unknown>>();

/** Says that work under `shared` is done for the operations among the keys, as they come and go. */
export function shareAmong(shared: AbortSignal, waiters: ReadonlyMap<AbortSignal, unknown>): void {
  waitersBySignal.set(shared, waiters);
}

/** The operations that wait for the work under a signal, the earliest first. */
export function ownersOf(signal: AbortSignal): Iterable<AbortSignal> {
  return waitersBySignal.get(signal)?.keys() ?? [signal];
}
