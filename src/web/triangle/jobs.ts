// Follows the server's background jobs, whoever started them, by polling its list of jobs.
import { useEffect, useState } from 'react';
import type { JobFieldsFragment, JobState, TriangleKind } from '../../client/index.js';
import { api } from '../api.js';
import { retryAcrossRestarts } from '../connection.js';
import { sleep } from '../sleep.js';

/** Polling is quick while there is a progress bar to move, and slow while there is none. */
const POLL_MILLISECONDS = { whileActive: 250, whileIdle: 1500 };

/** The client's own call `jobs` would fetch each job's count too, which may be very long. */
const JOBS_QUERY = `{
  jobs { id state toRow column progress error triangle { kind } }
  triangles(all: true) { kind lastStoredRow }
}`;

/** What a job computes: a triangle's rows up to `toRow`, or one entry of that row. */
export interface JobGoal {
  readonly kind: TriangleKind;
  readonly toRow: number;
  /** The entry's column. Null for growth, which stores whole rows. */
  readonly column: number | null;
}

/** A job as the page knows it. */
export interface Job extends JobGoal {
  readonly id: string;
  /** LOST is the page's own state for a job that a shutdown or a crash of the server has ended. */
  readonly state: JobState | 'LOST';
  /** From 0 to 1. */
  readonly progress: number;
  readonly error: string | null;
}

/** What one poll learns from the server. */
interface Poll {
  readonly listed: readonly Job[];
  readonly triangles: readonly { kind: TriangleKind; lastStoredRow: number | null }[];
}

/** The known jobs, and the means to start, to cancel and to dismiss one. */
export interface Jobs {
  /** Newest first: the jobs that are queued or running, and those that this page has seen end. */
  readonly all: readonly Job[];
  readonly start: (goal: JobGoal) => Promise<void>;
  readonly cancel: (job: Job) => Promise<void>;
  /** The ids of the ended jobs of which the user needs no further notice. */
  readonly dismissedIds: ReadonlySet<string>;
  readonly dismiss: (job: Job) => void;
}

/** Whether a job is queued or running. */
export function isActive({ state }: Job): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

function haveSameGoal(a: JobGoal, b: JobGoal): boolean {
  return a.kind === b.kind && a.toRow === b.toRow && a.column === b.column;
}

/** Updates a known job from the server's list. */
function updateJob(known: Job, listed: readonly Job[]): Job {
  const current = listed.find(({ id }) => id === known.id);
  // A restarted server has forgotten its jobs.
  if (!current) return isActive(known) ? { ...known, state: 'LOST' } : known;
  // A cancelled job has an error only if a shutdown cancelled it.
  if (current.state === 'CANCELLED' && current.error) {
    return { ...current, state: 'LOST', error: null };
  }
  return current;
}

/** Whether a job ended early, and the row that it aimed for has been stored since. */
function isObsolete(job: Job, { triangles }: Poll): boolean {
  if (isActive(job) || job.state === 'DONE') return false;
  const lastStoredRow = triangles.find(({ kind }) => kind === job.kind)?.lastStoredRow ?? -1;
  return job.toRow <= lastStoredRow;
}

/** Merges the server's list into the known jobs, and keeps only the newest job for each goal. */
function mergeJobs(known: readonly Job[], poll: Poll): readonly Job[] {
  const { listed } = poll;
  const isKnown = ({ id }: Job): boolean => known.some((job) => job.id === id);
  const discovered = listed.filter((job) => isActive(job) && !isKnown(job));
  const updated = known
    .map((job) => updateJob(job, listed))
    .filter((job) => !isObsolete(job, poll));

  const merged: Job[] = [];
  for (const job of [...discovered, ...updated]) {
    if (!merged.some((newer) => haveSameGoal(newer, job))) merged.push(job);
  }
  // Returning the same array spares React a render after each poll that brings no news.
  return JSON.stringify(merged) === JSON.stringify(known) ? known : merged;
}

/** Gives undefined if the request fails. The next poll tries again. */
async function fetchJobs(signal: AbortSignal): Promise<Poll | undefined> {
  type Data = {
    jobs: (Omit<Job, 'kind'> & { triangle: { kind: TriangleKind } })[];
    triangles: Poll['triangles'];
  };
  try {
    const request = (): Promise<Data> => api().request<Data>(JOBS_QUERY, {}, { signal });
    const { jobs, triangles } = await retryAcrossRestarts(request, signal);
    const listed = jobs.map(({ triangle, ...job }) => ({ ...job, kind: triangle.kind }));
    return { listed, triangles };
  } catch {
    return undefined;
  }
}

/** Hands each poll to `onPolled` until the signal aborts. A hidden tab asks nothing. */
async function pollJobs(onPolled: (poll: Poll) => void, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const poll = document.hidden ? undefined : await fetchJobs(signal);
    if (poll && !signal.aborted) onPolled(poll);
    const isAnyActive = poll?.listed.some(isActive);
    await sleep(isAnyActive ? POLL_MILLISECONDS.whileActive : POLL_MILLISECONDS.whileIdle);
  }
}

function requestJob({ kind, toRow, column }: JobGoal): Promise<JobFieldsFragment> {
  if (column === null) return api().growTriangle({ kind, toRow });
  return api().computeCount({ kind, n: toRow, k: column });
}

/** Keeps a list of the server's jobs up to date for as long as the component is mounted. */
export function useJobs(): Jobs {
  const [all, setAll] = useState<readonly Job[]>([]);
  const [dismissedIds, setDismissedIds] = useState<ReadonlySet<string>>(new Set());
  // Each mutation restarts the polling, so that no list from before it can undo its effect.
  const [mutationCount, setMutationCount] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    void pollJobs((poll) => setAll((known) => mergeJobs(known, poll)), controller.signal);
    return () => controller.abort();
  }, [mutationCount]);

  /** Sends a mutation, and puts the job that it returns in place of any with the same goal. */
  async function mutate(
    { kind, toRow, column }: JobGoal,
    send: () => Promise<JobFieldsFragment | null>,
  ): Promise<void> {
    const returned = await retryAcrossRestarts(send);
    if (returned) {
      const { id, state, progress, error } = returned;
      const job = { kind, toRow, column, id, state, progress, error };
      setAll((known) => [job, ...known.filter((other) => !haveSameGoal(other, job))]);
    }
    setMutationCount((count) => count + 1);
  }

  return {
    all,
    start: (goal) => mutate(goal, () => requestJob(goal)),
    cancel: (job) => mutate(job, () => api().cancelJob({ id: job.id })),
    dismissedIds,
    dismiss: ({ id }) => setDismissedIds((ids) => new Set(ids).add(id)),
  };
}
