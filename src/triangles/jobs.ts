// The server's background jobs. A job either stores a triangle's rows up to some row, which is
// called growth, or computes one entry that is too slow for a query.
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { AreaSet } from '../combinatorics/weighting.js';
import type { Limits } from '../compute/limits.js';
import { busy } from '../compute/refusals.js';
import { badInput, DisarrayError, quote, UNEXPECTED } from '../errors.js';
import { Changes, watch } from './changes.js';
import type { Counts } from './counts.js';
import type { Triangle } from './triangle.js';

export const jobStates = ['QUEUED', 'RUNNING', 'DONE', 'CANCELLED', 'FAILED'] as const;

/** A job at one moment. Each change of the job makes a new such object. */
export interface Job {
  readonly id: string;
  readonly state: (typeof jobStates)[number];
  readonly triangle: Triangle;
  /** The last row to grow to, or the row of the entry to count. */
  readonly toRow: number;
  /** The column of the entry to count. It is null for growth. */
  readonly column: number | null;
  /** The result, once a count is done. */
  readonly count: bigint | null;
  readonly progress: number;
  readonly error: string | null;
}

type Goal = Pick<Job, 'triangle' | 'toRow' | 'column'>;
type Outcome = Partial<Pick<Job, 'count' | 'error'>>;
type Action = (signal: AbortSignal, onProgress: (fraction: number) => void) => Promise<Outcome>;

/** All that the server keeps about one job. */
interface JobRecord {
  job: Job;
  readonly action: Action;
  readonly changes: Changes;
  readonly controller: AbortController;
  /** Settles when the action has returned, and so writes no more. Absent until the job starts. */
  stopped?: Promise<void>;
  startedAt?: number;
}

/** An id is a UUID of 36 characters. A far longer one is refused as bad input. */
const MAX_ID_LENGTH = 64;
const SHUT_DOWN = 'The server shut down.';
const AFTER_RESTART = 'A restart ends every job. Start it again to resume from what is stored.';

function isActive({ state }: Job): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

/** The facts of a job for the log. */
function describeJob({ id, triangle, toRow, column }: Job): object {
  return { job: id, kind: triangle.kind, toRow, column };
}

function isSameGoal(a: Goal, b: Goal): boolean {
  return a.triangle === b.triangle && a.toRow === b.toRow && a.column === b.column;
}

/**
 * Runs growth (computing and storing rows) and slow counts in the background. Jobs run one at a
 * time, since one job keeps all the workers busy.
 */
export class Jobs {
  /** By id, in the order in which the jobs were asked for. */
  private readonly records = new Map<string, JobRecord>();
  /** The ended jobs that are still remembered, the oldest first. */
  private readonly ended: JobRecord[] = [];
  private isRunning = false;

  constructor(
    private readonly counts: Counts,
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {}

  /** Starts a job that stores the rows up to `toRow`. */
  async grow(triangle: Triangle, toRow: number): Promise<Job> {
    const action: Action = async (signal, onProgress) => {
      await triangle.grow(toRow, signal, onProgress);
      return {};
    };
    // If the rows are all stored, the job is done at once. Growth's outcome has no fields.
    const knownOutcome = (await triangle.needsGrowth(toRow)) ? undefined : {};
    return this.start({ triangle, toRow, column: null }, action, knownOutcome);
  }

  /** Starts a job that counts entry (n, k). `signal` is the request's, which the job outlives. */
  async count(triangle: Triangle, n: number, k: number, signal: AbortSignal): Promise<Job> {
    const set: AreaSet = { kind: triangle.kind, n, area: k };
    const action: Action = (own, onProgress) => this.counts.computeAsJob(set, own, onProgress);
    const count = await this.counts.lookUpForJob(set, signal);
    const knownOutcome = count === undefined ? undefined : { count };
    return this.start({ triangle, toRow: n, column: k }, action, knownOutcome);
  }

  /** The jobs that wait or run, and the ended ones that are remembered. The newest is first. */
  all(): Job[] {
    return [...this.records.values()].map(({ job }) => job).reverse();
  }

  get(id: string): Job | null {
    return this.find(id)?.job ?? null;
  }

  /** Ends a job, and resolves once it has stopped writing. A job that has ended stays as it is. */
  async cancel(id: string, error: string | null = null): Promise<Job | null> {
    const record = this.find(id);
    if (!record) return null;
    this.end(record, { state: 'CANCELLED', error });
    await record.stopped;
    return record.job;
  }

  /**
   * The job as it is now, and after each change until it ends. A slow subscriber skips some states.
   */
  updates(id: string): AsyncIterableIterator<Job> {
    const record = this.find(id);
    if (!record) {
      throw badInput(`id must name a job of this server, but got ${quote(id)}. ${AFTER_RESTART}`);
    }
    let lastSent: Job | undefined;
    return watch(async (signal) => {
      if (lastSent && !isActive(lastSent)) return undefined;
      if (lastSent === record.job) await record.changes.next(signal);
      lastSent = record.job;
      return lastSent;
    });
  }

  /** Cancels every job, because the server is shutting down. */
  async close(): Promise<void> {
    await Promise.all([...this.records.keys()].map((id) => this.cancel(id, SHUT_DOWN)));
  }

  /**
   * Gives the queued or running job that has this goal, or else a new one. If the outcome is known
   * already, the new job is done at once, and its action never runs.
   */
  private start(goal: Goal, action: Action, knownOutcome?: Outcome): Job {
    const active = this.all().filter(isActive);
    const existing = active.find((job) => isSameGoal(job, goal));
    if (existing) return existing;
    if (!knownOutcome && active.length >= this.limits.jobs) {
      throw busy(this.limits, 'jobs', 'Too many jobs are waiting');
    }
    const record: JobRecord = {
      job: { ...goal, id: randomUUID(), state: 'QUEUED', count: null, progress: 0, error: null },
      action,
      changes: new Changes(),
      controller: new AbortController(),
    };
    this.records.set(record.job.id, record);
    if (knownOutcome) this.succeed(record, knownOutcome);
    else this.runNext();
    return record.job;
  }

  private find(id: string): JobRecord | undefined {
    if (id.length <= MAX_ID_LENGTH) return this.records.get(id);
    throw badInput(`id must have at most ${MAX_ID_LENGTH} characters, but got ${quote(id)}.`);
  }

  private runNext(): void {
    if (this.isRunning) return;
    const record = [...this.records.values()].find(({ job }) => job.state === 'QUEUED');
    if (!record) return;
    this.isRunning = true;
    record.stopped = this.run(record).then(() => {
      this.isRunning = false;
      this.runNext();
    });
  }

  private async run(record: JobRecord): Promise<void> {
    const { signal } = record.controller;
    this.update(record, { state: 'RUNNING' });
    record.startedAt = Date.now();
    this.log.info(describeJob(record.job), 'A job has started.');
    try {
      const outcome = await record.action(signal, (progress) => this.update(record, { progress }));
      this.succeed(record, outcome);
    } catch (error) {
      // A cancelled job has its final state already.
      if (signal.aborted) return;
      this.log.error({ err: error, ...describeJob(record.job) }, 'A job failed.');
      const reason = error instanceof DisarrayError ? error.message : UNEXPECTED;
      this.end(record, { state: 'FAILED', error: reason });
    }
  }

  /** Changes a job, unless it has ended. */
  private update(record: JobRecord, change: Partial<Job>): void {
    if (!isActive(record.job)) return;
    record.job = { ...record.job, ...change };
    record.changes.announce();
  }

  private succeed(record: JobRecord, outcome: Outcome): void {
    this.end(record, { state: 'DONE', progress: 1, ...outcome });
  }

  private end(record: JobRecord, change: Partial<Job>): void {
    if (!isActive(record.job)) return;
    this.update(record, change);
    record.controller.abort();
    const { job, startedAt = Date.now() } = record;
    const seconds = (Date.now() - startedAt) / 1000;
    this.log.info({ ...describeJob(job), state: job.state, seconds }, 'A job has ended.');
    this.ended.push(record);
    if (this.ended.length > this.limits.jobs) {
      const oldest = this.ended.shift()!;
      this.records.delete(oldest.job.id);
    }
  }
}
