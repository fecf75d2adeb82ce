// How a computation says what it needs done, without saying where.
//
// A computation is written as a generator. It yields one `Step` at a time, and a runner performs
// the step and resumes the generator with the result. Read `yield*` as you would read `await`:
//
//   const primes = yield* call(entryPrimesTask, [entries], { seconds });
//
// The runner in on-pool.ts performs steps on the worker threads, and the one in here.ts performs
// them on the caller's thread.
import type { AnyTask, Task } from './task.js';

export type Steps<Result> = Generator<Step, Result, unknown>;
export type Step = Call | Parallel | Batched;

/** What the pool wants to know in order to schedule a task. */
export interface Scheduling {
  /** The estimated running time. */
  readonly seconds: number;
  /** Tasks with the same key prefer the same thread, which may have their table cached. */
  readonly affinity?: string;
}

/** Run one task. A `Call` object is performed once, however many computations yield it. */
export interface Call extends Scheduling {
  readonly type: 'call';
  readonly task: AnyTask;
  readonly args: unknown[];
}

/** Run some computations, in parallel if the runner can. */
interface Parallel {
  readonly type: 'parallel';
  readonly branches: readonly Steps<unknown>[];
}

/** Work through independent items, in as many batches as suits the runner. */
interface Batched {
  readonly type: 'batched';
  readonly workload: Workload;
  readonly runBatch: (batch: Batch) => Steps<unknown[]>;
}

/** A number of independent items that each take the same time, such as the draws of a sample. */
export interface Workload {
  readonly items: number;
  readonly itemSeconds: number;
  /** What each batch spends before its first item, such as on building a table. */
  readonly setUpSeconds: number;
}

/** The items [from, to) of a workload, and their estimated time. */
export interface Batch {
  readonly from: number;
  readonly to: number;
  readonly seconds: number;
}

/**
 * Describes a call without performing it. Computations that yield the same one share its result.
 */
export function prepareCall<Args extends unknown[], Result>(
  task: Task<Args, Result>,
  args: Args,
  scheduling: Scheduling,
): () => Steps<Result> {
  const step: Call = { ...scheduling, type: 'call', task: task as AnyTask, args };
  return function* () {
    return (yield step) as Result;
  };
}

/** Runs one task, and gives its result. */
export function call<Args extends unknown[], Result>(
  task: Task<Args, Result>,
  args: NoInfer<Args>,
  scheduling: Scheduling,
): Steps<Result> {
  return prepareCall(task, args, scheduling)();
}

/** Runs computations in parallel, and gives their results in the same order. */
export function* inParallel<Results extends unknown[]>(
  branches: readonly [...{ [Index in keyof Results]: Steps<Results[Index]> }],
): Steps<Results> {
  return (yield { type: 'parallel', branches }) as Results;
}

/** Runs `runBatch` on consecutive parts of a workload, and gives all their results in order. */
export function* inBatches<Item>(
  workload: Workload,
  runBatch: (batch: Batch) => Steps<Item[]>,
): Steps<Item[]> {
  return (yield { type: 'batched', workload, runBatch }) as Item[];
}

/** A computation whose result is known already. */
// eslint-disable-next-line require-yield -- it has no step to yield
export function* ready<Result>(result: Result): Steps<Result> {
  return result;
}
