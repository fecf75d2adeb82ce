// Whether the server is there. Whatever needs it waits here while it is away, and then goes on.
import { useSyncExternalStore } from 'react';
import { ClientError } from '../client/index.js';
import { sleep } from './sleep.js';

const [RETRY_MILLISECONDS, HEARTBEAT_MILLISECONDS] = [700, 3000];
/** A request that fails this often while the server is there has a fault of its own. */
const MOST_FAILURES = 3;

let isAway = false;
let checking: Promise<boolean> | undefined;
const changes = new EventTarget();

function setAway(value: boolean): void {
  isAway = value;
  changes.dispatchEvent(new Event('change'));
}

async function check(): Promise<boolean> {
  const answers = (): Promise<boolean> =>
    fetch('health', { cache: 'no-store' }).then(
      ({ ok }) => ok,
      () => false,
    );
  if (await answers()) return false;
  setAway(true);
  do await sleep(RETRY_MILLISECONDS);
  while (!(await answers()));
  setAway(false);
  return true;
}

/** Resolves once the server answers, to whether it was away. */
export function serverAnswers(): Promise<boolean> {
  return (checking ??= check().finally(() => (checking = undefined)));
}

/** Runs again from its start each time that it loses the server. */
export async function throughRestarts<Value>(
  run: () => Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  for (let failures = 0; ;) {
    const start = Date.now();
    try {
      return await run();
    } catch (error) {
      if (!(error instanceof ClientError && ['NETWORK_ERROR', 'BUSY'].includes(error.code)))
        throw error;
      // A restart may be over before it is seen, so only quick failures in a row count.
      const hasLasted = Date.now() - start > 10 * RETRY_MILLISECONDS;
      failures = (await serverAnswers()) || hasLasted ? 0 : failures + 1;
      if (failures === MOST_FAILURES) throw error;
      if (failures > 0) await sleep(RETRY_MILLISECONDS);
      signal?.throwIfAborted();
    }
  }
}

function subscribe(onChange: () => void): () => void {
  changes.addEventListener('change', onChange);
  // A view that asks nothing should say so too.
  const heartbeat = setInterval(
    () => void (document.hidden || serverAnswers()),
    HEARTBEAT_MILLISECONDS,
  );
  return () => {
    clearInterval(heartbeat);
    changes.removeEventListener('change', onChange);
  };
}

export const useIsAway = (): boolean => useSyncExternalStore(subscribe, () => isAway);
