import { uncached } from '../combinatorics/tables.js';
import type { Call, Plan } from '../compute/plans.js';
import { createTasks } from '../compute/tasks.js';

const tasks = createTasks(uncached);
const results = new WeakMap<Call, unknown>();

function perform(call: Call): unknown {
  const task = tasks[call.name] as (...args: unknown[]) => unknown;
  if (!results.has(call)) results.set(call, task(...call.args));
  return results.get(call);
}

/** Carries out a plan on this thread, with no limit. The caller may change what it gets. */
export function runHere<Result>(plan: Plan<Result>): Result {
  const steps = plan.steps();
  let step = steps.next();
  while (!step.done) step = steps.next(step.value.map(perform));
  return structuredClone(step.value);
}
