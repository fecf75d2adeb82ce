/** The wait after a first failure. It is short, because a restart is often over at once. */
const FIRST_WAIT_MILLISECONDS = 100;

/** The longest wait, which bounds how late a client notices that the server is back. */
const MAX_WAIT_MILLISECONDS = 3000;

/**
 * Waits before another attempt to connect, or until the signal aborts. The wait doubles with each
 * failure in a row. A random part of up to half is taken off, so that the clients of a restarted
 * server do not all return at once.
 */
export function backOff(earlierFailures: number, signal?: AbortSignal): Promise<void> {
  const fullWait = Math.min(MAX_WAIT_MILLISECONDS, FIRST_WAIT_MILLISECONDS * 2 ** earlierFailures);
  const wait = signal?.aborted ? 0 : fullWait * (0.5 + Math.random() / 2);
  return new Promise((resolve) => {
    const stopWaiting = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stopWaiting);
      resolve();
    };
    const timer = setTimeout(stopWaiting, wait);
    signal?.addEventListener('abort', stopWaiting);
  });
}
