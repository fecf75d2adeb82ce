const [FIRST_MILLISECONDS, LONGEST_MILLISECONDS] = [100, 3000];

/** Waits twice as long after each failure in a row, and unevenly, so that clients do not return all at once. */
export function backOff(failures: number, signal?: AbortSignal): Promise<void> {
  const most = Math.min(LONGEST_MILLISECONDS, FIRST_MILLISECONDS * 2 ** failures);
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : most * (0.5 + Math.random() / 2));
    signal?.addEventListener('abort', end);
  });
}
