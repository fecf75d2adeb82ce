// The two pieces from which subscriptions are made.

/**
 * Wakes those who wait for a change. It queues no event: each waiter reads the new state itself.
 */
export class Changes {
  private readonly waiters = new Set<(changed: boolean) => void>();

  announce(): void {
    for (const wake of this.waiters) wake(true);
  }

  /** Resolves to true at the next change, or to false when the time is up. */
  async next(signal: AbortSignal, milliseconds?: number): Promise<boolean> {
    signal.throwIfAborted();
    const changed = await new Promise<boolean>((resolve) => {
      const wake = (outcome: boolean): void => {
        clearTimeout(timer);
        this.waiters.delete(wake);
        signal.removeEventListener('abort', giveUp);
        resolve(outcome);
      };
      const giveUp = (): void => wake(false);
      const timer = milliseconds === undefined ? undefined : setTimeout(giveUp, milliseconds);
      this.waiters.add(wake);
      signal.addEventListener('abort', giveUp);
    });
    signal.throwIfAborted();
    return changed;
  }
}

/**
 * An iterator over the values of `pull`, which ends when `pull` gives undefined. An async generator
 * cannot be ended while it awaits. This iterator can, so a subscriber that leaves is freed at once.
 */
export function watch<Value>(
  pull: (signal: AbortSignal) => Promise<Value | undefined>,
): AsyncIterableIterator<Value> {
  const controller = new AbortController();
  const end = { done: true, value: undefined } as const;
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      try {
        controller.signal.throwIfAborted();
        const value = await pull(controller.signal);
        return value === undefined ? end : { done: false, value };
      } catch (error) {
        if (controller.signal.aborted) return end;
        throw error;
      }
    },
    return() {
      controller.abort();
      return Promise.resolve(end);
    },
  };
}
