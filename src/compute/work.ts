import type { AreaSet } from '../combinatorics/weighting.js';
import { DisarrayError } from '../errors.js';
import { limitExceeded, roughly, roughTime, type Limits } from './limits.js';
import type { Pool } from './pool.js';
import type { TaskArguments, TaskName, TaskResult } from './tasks.js';

/**
 * Sending a task to a worker and hearing back. Like every estimate, it is in seconds on one core,
 * and no less than the machine of docs/performance.md takes when it runs slowly. The estimates are
 * fixed, so a request is refused everywhere or nowhere.
 */
export const ROUND_TRIP = 4e-4;

export interface Compute {
  readonly pool: Pool;
  readonly limits: Limits;
  /** Hears of a failed check. */
  readonly log?: { warn(message: string): void };
}

/** The part of a computation's time that goes into a table which others then find cached. */
export interface SharedTable {
  readonly key: string;
  readonly seconds: number;
}

export interface Cost {
  /** The estimated time from start to end, on an idle pool. */
  readonly seconds: number;
  readonly table?: SharedTable;
  /** A count that it needs besides. That may be stored, so an operation's counts are priced together. */
  readonly count?: AreaSet;
}

/** A computation whose arguments are checked and whose price is known, but which has not begun. */
export interface Work<Result> extends Cost {
  run(signal: AbortSignal): Promise<Result>;
}

/** Work that needs no worker: a look-up in the store, or a moment on this thread. */
export function localWork<Result>(
  seconds: number,
  run: (signal: AbortSignal) => Result | Promise<Result>,
): Work<Result> {
  return { seconds, run: async (signal) => run(signal) };
}

/** Work that several fields of one object need. It is planned, priced and run at most once. */
export function sharedOnce<Result>(plan: () => Work<Result>): () => Work<Result> {
  let shared: Work<Result> | undefined;
  function share(work: Work<Result>): Work<Result> {
    let result: Promise<Result> | undefined;
    return {
      ...paidOnce(crypto.randomUUID(), work.seconds),
      run: (signal) => (result ??= work.run(signal)),
    };
  }
  return () => (shared ??= share(plan()));
}

/** A cost that an operation pays only the first time that it meets this key. */
export function paidOnce(key: string, seconds: number): Cost {
  return { seconds, table: { key, seconds } };
}

export function noWork<Result>(result: Result): Work<Result> {
  return { seconds: 0, run: () => Promise.resolve(result) };
}

export function mapWork<From, To>(work: Work<From>, map: (result: From) => To): Work<To> {
  return { ...work, run: async (signal) => map(await work.run(signal)) };
}

/** What a task is, in words for a refusal, and what it costs. */
export interface Estimate {
  readonly what: string;
  readonly seconds: number;
  /** The size of its table, if it keeps one. */
  readonly bytes?: number;
  readonly table?: SharedTable;
  /** What to try instead, if it is refused. */
  readonly advice?: (limits: Limits) => string;
}

/** Advice is given only if what it advises passes its own check. */
export function ifAdmitted(advice: string, check: () => unknown): string {
  try {
    check();
    return advice;
  } catch (error) {
    if (error instanceof DisarrayError) return '';
    throw error;
  }
}

export function isAffordable(limits: Limits, { seconds, bytes = 0 }: Estimate): boolean {
  return seconds <= limits.timeoutSeconds && bytes <= limits.tableMegabytes * 2 ** 20;
}

export function requireAffordable(limits: Limits, estimate: Estimate): void {
  const { what, seconds, bytes = 0, advice } = estimate;
  if (seconds > limits.timeoutSeconds) {
    const fact = `${what} would take ${roughTime(seconds)}`;
    throw limitExceeded(limits, 'timeoutSeconds', fact, advice?.(limits));
  }
  if (bytes > limits.tableMegabytes * 2 ** 20) {
    const fact = `${what} needs a table of ${roughly(bytes / 2 ** 20)} MB`;
    throw limitExceeded(limits, 'tableMegabytes', fact, advice?.(limits));
  }
}

/** One task on one worker. */
export function task<Name extends TaskName>(
  { pool, limits }: Compute,
  name: Name,
  args: TaskArguments<Name>,
  estimate: Estimate,
): Work<TaskResult<Name>> {
  requireAffordable(limits, estimate);
  const { seconds, table } = estimate;
  const affinity = table?.key;
  return { seconds, table, run: (signal) => pool.run(name, args, { signal, seconds, affinity }) };
}

/** A batch is about this long, so that other operations get their turn between batches. */
const BATCH_SECONDS = 0.1;
/** Less than this is not worth a second worker. */
const SPLIT_SECONDS = 0.01;

export interface Batches<Item> {
  readonly items: number;
  readonly itemSeconds: number;
  /** What a batch spends before its first item. */
  readonly setUpSeconds: number;
  run(from: number, to: number, options: { signal: AbortSignal; seconds: number }): Promise<Item[]>;
}

/** The batches, as their first item and the one past their last, with the time of each and of all. */
export function splitUp(
  workers: number,
  { items, itemSeconds, setUpSeconds }: Omit<Batches<unknown>, 'run'>,
): { spans: () => [number, number][]; batchSeconds: number; seconds: number } {
  const worthwhile = Math.max(BATCH_SECONDS, setUpSeconds) / itemSeconds;
  const rounds = Math.max(1, Math.ceil(items / workers / worthwhile));
  // Whole rounds of equal batches let the workers end together.
  const parts = items * itemSeconds < SPLIT_SECONDS + setUpSeconds ? 1 : rounds * workers;
  const size = Math.max(1, Math.ceil(items / parts));
  const length = Math.ceil(items / size);
  return {
    spans: () => Array.from({ length }, (_, i) => [i * size, Math.min(items, (i + 1) * size)]),
    batchSeconds: setUpSeconds + size * itemSeconds,
    seconds: setUpSeconds + Math.ceil(length / workers) * size * itemSeconds,
  };
}

/** Independent items, spread over the workers and returned in order. */
export function inBatches<Item>(workers: number, batches: Batches<Item>): Work<Item[]> {
  const { spans, batchSeconds, seconds } = splitUp(workers, batches);
  return {
    seconds,
    async run(signal) {
      const options = { signal, seconds: batchSeconds };
      const results = spans().map(([from, to]) => batches.run(from, to, options));
      return (await Promise.all(results)).flat();
    },
  };
}
