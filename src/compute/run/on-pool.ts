// The runner that carries out a plan (the steps of a computation: see plan.ts) on the worker
// threads. The server and the commands use it.
import type { Limits } from '../limits.js';
import type { Pool } from '../pool/pool.js';
import type { TaskOptions } from '../pool/scheduler.js';
import { splitIntoBatches } from './batches.js';
import type { Plan } from './plan.js';
import { stepsWithRetry, type WarningLog } from './retry.js';
import type { Call, Step, Steps } from './steps.js';
import type { Task } from './task.js';

/** What it takes to run work on the worker threads. */
export interface Compute {
  readonly pool: Pool;
  readonly limits: Limits;
  readonly log?: WarningLog;
}

/** Runs one task on a worker. It is for work outside any plan, such as computing whole rows. */
export function runTask<Args extends unknown[], Result>(
  pool: Pool,
  task: Task<Args, Result>,
  args: NoInfer<Args>,
  options: TaskOptions,
): Promise<Result> {
  return pool.run(task.name, args, options) as Promise<Result>;
}

/**
 * Cached results, so that a `Call` that several plans yield is performed only once (see
 * `planSharedTask`). An entry is freed when no plan refers to its call any more.
 */
const results = new WeakMap<Call, Promise<unknown>>();

function performCall(pool: Pool, call: Call, signal: AbortSignal): Promise<unknown> {
  const started = results.get(call);
  if (started) return started;
  const { task, args, seconds, affinity } = call;
  const result = runTask(pool, task, args, { signal, seconds, affinity });
  results.set(call, result);
  // A failure is not kept, so that a retry performs the call again.
  result.catch(() => results.delete(call));
  return result;
}

async function perform(compute: Compute, step: Step, signal: AbortSignal): Promise<unknown> {
  const driveAll = (branches: readonly Steps<unknown>[]): Promise<unknown[]> =>
    Promise.all(branches.map((branch) => drive(compute, branch, signal)));
  switch (step.type) {
    case 'call':
      return performCall(compute.pool, step, signal);
    case 'parallel':
      return driveAll(step.branches);
    case 'batched': {
      const batches = splitIntoBatches(step.workload, compute.limits.workers);
      const itemsByBatch = await driveAll(batches.map(step.runBatch));
      return itemsByBatch.flat();
    }
  }
}

/** Performs each step, and hands its result or its error back to the generator. */
async function drive<Result>(
  compute: Compute,
  steps: Steps<Result>,
  signal: AbortSignal,
): Promise<Result> {
  let next = steps.next();
  while (!next.done) {
    next = await perform(compute, next.value, signal).then(
      (result) => steps.next(result),
      (error: unknown) => steps.throw(error),
    );
  }
  return next.value;
}

/**
 * Carries out a plan on the pool, without checking it against the limits, until the signal aborts.
 */
export function runOnPool<Result>(
  compute: Compute,
  plan: Plan<Result>,
  signal: AbortSignal,
): Promise<Result> {
  return drive(compute, stepsWithRetry(plan, compute.log), signal);
}
