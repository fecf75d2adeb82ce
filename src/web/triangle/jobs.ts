// The server's jobs, whoever started them.
import { useEffect, useState } from 'react';
import type { JobState, TriangleKind } from '../../client/index.js';
import { api } from '../api.js';
import { throughRestarts } from '../connection.js';
import { sleep } from '../sleep.js';

export interface Goal {
  readonly kind: TriangleKind;
  readonly toRow: number;
  /** Null for growth. */
  readonly column: number | null;
}

export interface Job extends Goal {
  readonly id: string;
  /** A job is lost if the server's end has ended it. */
  readonly state: JobState | 'LOST';
  readonly progress: number;
  readonly error: string | null;
}

export interface Jobs {
  /** Newest first: those that wait or run, and those that this page has seen end. */
  readonly all: readonly Job[];
  readonly start: (goal: Goal) => Promise<void>;
  readonly cancel: (job: Job) => Promise<void>;
}

const POLL_MILLISECONDS = { busy: 250, idle: 1500 };
/** Without the counts, which may be long. */
const QUERY = '{ jobs { id state toRow column progress error triangle { kind } } }';
type Listed = { jobs: (Omit<Job, 'kind'> & { triangle: { kind: TriangleKind } })[] };

export const isActive = ({ state }: Job): boolean => state === 'QUEUED' || state === 'RUNNING';
const keyOf = ({ kind, toRow, column }: Goal): string => `${kind} ${toRow} ${column}`;

/** Only the newest job for each goal is kept. */
function merged(known: readonly Job[], listed: readonly Job[]): readonly Job[] {
  const isKnown = ({ id }: Job): boolean => known.some((job) => job.id === id);
  const updated = known.map((job): Job => {
    const now = listed.find(({ id }) => id === job.id);
    if (now?.state === 'CANCELLED' && now.error) return { ...now, state: 'LOST', error: null };
    return now ?? (isActive(job) ? { ...job, state: 'LOST' } : job);
  });
  const all = [...listed.filter((job) => isActive(job) && !isKnown(job)), ...updated];
  const kept = all.filter((job, at) => all.findIndex((one) => keyOf(one) === keyOf(job)) === at);
  return JSON.stringify(kept) === JSON.stringify(known) ? known : kept;
}

export function useJobs(): Jobs {
  const [all, setAll] = useState<readonly Job[]>([]);
  // Each action begins the polling anew, so that no list from before it can undo it.
  const [actions, setActions] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function poll(): Promise<void> {
      while (!signal.aborted) {
        const ask = (): Promise<Listed> => api().request<Listed>(QUERY, {}, { signal });
        const answer = document.hidden
          ? undefined
          : await throughRestarts(ask, signal).catch(() => undefined);
        const listed = answer?.jobs.map(({ triangle, ...job }) => ({ ...job, ...triangle }));
        if (listed && !signal.aborted) setAll((known) => merged(known, listed));
        await sleep(POLL_MILLISECONDS[listed?.some(isActive) ? 'busy' : 'idle']);
      }
    }
    void poll();
    return () => controller.abort();
  }, [actions]);

  async function act(goal: Goal, send: () => Promise<Omit<Job, 'kind'> | null>): Promise<void> {
    const sent = await throughRestarts(send);
    if (sent) {
      const { id, state, progress, error } = sent;
      const job = { ...goal, id, state, progress, error };
      setAll((known) => [job, ...known.filter((other) => keyOf(other) !== keyOf(goal))]);
    }
    setActions((count) => count + 1);
  }
  return {
    all,
    start: ({ kind, toRow, column }) =>
      act({ kind, toRow, column }, () =>
        column === null
          ? api().growTriangle({ kind, toRow })
          : api().computeCount({ kind, n: toRow, k: column }),
      ),
    cancel: (job) => act(job, () => api().cancelJob({ id: job.id })),
  };
}
