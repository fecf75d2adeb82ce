// Keeps track of whether the server is reachable, by asking its /health route. Whatever needs the
// server waits here while it is unreachable ("away"), and resumes once it is back.
import { useSyncExternalStore } from 'react';
import { hasErrorCode } from './api.js';
import { sleep } from './sleep.js';

/** The wait between attempts to reach the server. A longer one would delay the recovery. */
const RETRY_MILLISECONDS = 700;

/** How often an idle page checks on the server, so that it notices a loss without a request. */
const HEARTBEAT_MILLISECONDS = 3000;

/**
 * A server that hangs keeps its connections open, so only a time limit can tell. A working server
 * answers /health within milliseconds, even while it computes.
 */
const HEALTH_TIMEOUT_MILLISECONDS = 4000;

/** A request is given up after this many quick failures in a row while the server is reachable. */
const MAX_QUICK_FAILURES = 3;

/**
 * A failure is quick if it comes within this time. A slower one may be due to a restart that is
 * already over, so it does not count towards giving up.
 */
const QUICK_FAILURE_MILLISECONDS = 10 * RETRY_MILLISECONDS;

let isServerAway = false;
/** Announces each change of `isServerAway`. */
const changes = new EventTarget();
/** The check that is under way, which is shared by all callers that wait for the server. */
let pendingCheck: Promise<{ wasAway: boolean }> | undefined;

function setServerAway(isAway: boolean): void {
  isServerAway = isAway;
  changes.dispatchEvent(new Event('change'));
}

async function isHealthy(): Promise<boolean> {
  try {
    const signal = AbortSignal.timeout(HEALTH_TIMEOUT_MILLISECONDS);
    const response = await fetch('health', { cache: 'no-store', signal });
    return response.ok;
  } catch {
    return false;
  }
}

async function pollUntilHealthy(): Promise<{ wasAway: boolean }> {
  if (await isHealthy()) return { wasAway: false };
  setServerAway(true);
  do {
    await sleep(RETRY_MILLISECONDS);
  } while (!(await isHealthy()));
  setServerAway(false);
  return { wasAway: true };
}

/** Resolves once the server answers, and says whether it had to be waited for. */
export function waitForServer(): Promise<{ wasAway: boolean }> {
  pendingCheck ??= pollUntilHealthy().finally(() => {
    pendingCheck = undefined;
  });
  return pendingCheck;
}

/** Runs a task, and runs it again from its start each time that it loses the server. */
export async function retryAcrossRestarts<Value>(
  task: () => Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  let quickFailures = 0;
  while (true) {
    const start = Date.now();
    try {
      return await task();
    } catch (error) {
      if (!hasErrorCode(error, 'NETWORK_ERROR', 'BUSY')) throw error;
      const wasQuick = Date.now() - start <= QUICK_FAILURE_MILLISECONDS;
      const { wasAway } = await waitForServer();
      quickFailures = wasQuick && !wasAway ? quickFailures + 1 : 0;
      if (quickFailures === MAX_QUICK_FAILURES) throw error;
      if (quickFailures > 0) await sleep(RETRY_MILLISECONDS);
      signal?.throwIfAborted();
    }
  }
}

/** Checks on the server at intervals, for as long as the page is open. */
export function startHeartbeat(): void {
  setInterval(() => {
    if (!document.hidden) void waitForServer();
  }, HEARTBEAT_MILLISECONDS);
}

function subscribeToChanges(onChange: () => void): () => void {
  changes.addEventListener('change', onChange);
  return () => changes.removeEventListener('change', onChange);
}

/** Whether the server has stopped answering. */
export function useIsServerAway(): boolean {
  return useSyncExternalStore(subscribeToChanges, () => isServerAway);
}
