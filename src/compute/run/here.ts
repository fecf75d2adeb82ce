// The runner that carries out a plan (the steps of a computation: see plan.ts) on the caller's
// thread. The library uses it.
import { uncached } from '../../combinatorics/tables.js';
import type { Plan } from './plan.js';
import { stepsWithRetry } from './retry.js';
import type { Call, Step, Steps } from './steps.js';

/** The number of workers to make a plan for, if it will run here. */
export const ONE_WORKER = 1;

/**
 * Cached results, so that a `Call` that several plans yield is performed only once (see
 * `planSharedTask`). An entry is freed when no plan refers to its call any more.
 */
const results = new WeakMap<Call, unknown>();

function performCall(call: Call): unknown {
  if (!results.has(call)) results.set(call, call.task.perform(uncached, ...call.args));
  return results.get(call);
}

function perform(step: Step): unknown {
  switch (step.type) {
    case 'call':
      return performCall(step);
    case 'parallel':
      return step.branches.map(drive);
    case 'batched':
      // Batches exist to share the pool's threads. Here a single batch takes all the items, so that
      // the set-up is done only once. Nothing is scheduled, so `seconds` is unused.
      return drive(step.runBatch({ from: 0, to: step.workload.items, seconds: 0 }));
  }
}

/** Performs each step, and hands its result or its error back to the generator. */
function drive<Result>(steps: Steps<Result>): Result {
  let next = steps.next();
  while (!next.done) {
    let result: unknown;
    try {
      result = perform(next.value);
    } catch (error) {
      next = steps.throw(error);
      continue;
    }
    next = steps.next(result);
  }
  return next.value;
}

/** Carries out a plan on this thread, with no limit on its time or memory. */
export function runHere<Result>(plan: Plan<Result>): Result {
  return drive(stepsWithRetry(plan, console));
}

/**
 * Like `runHere`, but returns a deep copy. Use it for a plan whose result is cached, so that a
 * caller who modifies the result cannot change later answers.
 */
export function runHereAndCopy<Result>(plan: Plan<Result>): Result {
  return structuredClone(runHere(plan));
}
