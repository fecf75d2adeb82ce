import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { AreaSet } from '../combinatorics/weighting.js';
import { busy, type Limits } from '../compute/limits.js';
import { badInput, DisarrayError, quote, UNEXPECTED } from '../errors.js';
import { Changes, watch } from './changes.js';
import type { Counts } from './counts.js';
import type { Triangle } from './triangle.js';

/** A job at one moment. */
export interface Job {
  readonly id: string;
  readonly state: 'QUEUED' | 'RUNNING' | 'DONE' | 'CANCELLED' | 'FAILED';
  readonly triangle: Triangle;
  readonly toRow: number;
  /** Null for growth, as is `count`. */
  readonly column: number | null;
  readonly count: bigint | null;
  readonly progress: number;
  readonly error: string | null;
}

type Goal = Pick<Job, 'triangle' | 'toRow' | 'column'>;
type Outcome = Partial<Pick<Job, 'count' | 'error'>>;
type Task = (signal: AbortSignal, onProgress: (share: number) => void) => Promise<Outcome>;

interface Entry {
  job: Job;
  readonly task: Task;
  readonly changes: Changes;
  readonly controller: AbortController;
  /** Settles when the job has stopped writing. */
  stopped?: Promise<void>;
}

const MAX_ID_LENGTH = 64;
const SHUT_DOWN = 'The server shut down.';
const AFTER_RESTART = 'A restart ends every job. Started again, one goes on from what is stored.';

function isActive({ state }: Job): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

/** Growth and long counts in the background. One job runs at a time, since one fills the workers. */
export class Jobs {
  private readonly entries = new Map<string, Entry>();
  /** The oldest are forgotten first. */
  private readonly ended: Entry[] = [];
  private running?: Entry;

  constructor(
    private readonly counts: Counts,
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {}

  async grow(triangle: Triangle, toRow: number): Promise<Job> {
    const task: Task = (signal, onProgress) =>
      triangle.grow(toRow, signal, onProgress).then(() => ({}));
    const isDone = !(await triangle.needsGrowth(toRow));
    return this.start({ triangle, toRow, column: null }, task, isDone ? null : undefined);
  }

  /** `signal` is that of the request, which the job outlives. */
  async count(triangle: Triangle, n: number, k: number, signal: AbortSignal): Promise<Job> {
    const set: AreaSet = { kind: triangle.kind, n, area: k };
    const task: Task = (own, onProgress) => this.counts.computeLong(set, own, onProgress);
    return this.start(
      { triangle, toRow: n, column: k },
      task,
      await this.counts.admit(set, signal),
    );
  }

  /** Newest first: those that wait or run, and the ended ones that are remembered. */
  all(): Job[] {
    return [...this.entries.values()].map(({ job }) => job).reverse();
  }

  get(id: string): Job | null {
    return this.find(id)?.job ?? null;
  }

  async cancel(id: string, error: string | null = null): Promise<Job | null> {
    const entry = this.find(id);
    if (!entry) return null;
    this.end(entry, { state: 'CANCELLED', error });
    await entry.stopped;
    return entry.job;
  }

  /** The job now, and after each change until it ends. A slow reader gets the latest state. */
  updates(id: string): AsyncIterableIterator<Job> {
    const entry = this.find(id);
    const fact = `id must name a job of this server, but got ${quote(id)}.`;
    if (!entry) throw badInput(`${fact} ${AFTER_RESTART}`);
    let seen: Job | undefined;
    return watch(async (signal) => {
      if (seen && !isActive(seen)) return undefined;
      if (seen === entry.job) await entry.changes.next(signal);
      return (seen = entry.job);
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.entries.keys()].map((id) => this.cancel(id, SHUT_DOWN)));
  }

  /** A new job, or the one that is already on its way to the same goal. With a result, it is done. */
  private start(goal: Goal, task: Task, result?: Job['count']): Job {
    const active = this.all().filter(isActive);
    const same = active.find(
      ({ triangle, toRow, column }) =>
        triangle === goal.triangle && toRow === goal.toRow && column === goal.column,
    );
    if (same) return same;
    if (result === undefined && active.length >= this.limits.jobs) {
      throw busy(this.limits, 'jobs', 'Too many jobs are waiting');
    }
    const entry: Entry = {
      job: { ...goal, id: randomUUID(), state: 'QUEUED', count: null, progress: 0, error: null },
      task,
      changes: new Changes(),
      controller: new AbortController(),
    };
    this.entries.set(entry.job.id, entry);
    if (result === undefined) this.runNext();
    else this.end(entry, { state: 'DONE', progress: 1, count: result });
    return entry.job;
  }

  private find(id: string): Entry | undefined {
    if (id.length <= MAX_ID_LENGTH) return this.entries.get(id);
    throw badInput(`id must have at most ${MAX_ID_LENGTH} characters, but got ${quote(id)}.`);
  }

  private runNext(): void {
    if (this.running) return;
    const entry = [...this.entries.values()].find(({ job }) => job.state === 'QUEUED');
    if (!entry) return;
    this.running = entry;
    entry.stopped = this.run(entry).then(() => {
      this.running = undefined;
      this.runNext();
    });
  }

  private async run(entry: Entry): Promise<void> {
    const { triangle, toRow, column } = entry.job;
    const { signal } = entry.controller;
    this.update(entry, { state: 'RUNNING' });
    try {
      const outcome = await entry.task(signal, (progress) => this.update(entry, { progress }));
      this.end(entry, { state: 'DONE', progress: 1, ...outcome });
    } catch (error) {
      if (signal.aborted) return;
      this.log.error({ err: error, kind: triangle.kind, toRow, column }, 'A job failed.');
      const isExpected = error instanceof DisarrayError;
      this.end(entry, { state: 'FAILED', error: isExpected ? error.message : UNEXPECTED });
    }
  }

  /** A job that has ended changes no more. */
  private update(entry: Entry, change: Partial<Job>): void {
    if (!isActive(entry.job)) return;
    entry.job = { ...entry.job, ...change };
    entry.changes.announce();
  }

  private end(entry: Entry, change: Partial<Job>): void {
    if (!isActive(entry.job)) return;
    this.update(entry, change);
    entry.controller.abort();
    if (this.ended.push(entry) > this.limits.jobs) this.entries.delete(this.ended.shift()!.job.id);
  }
}
