// A computation that is written once, and carried out either by the pool or on the caller's thread.
import type { Limits } from './limits.js';
import type { TaskArguments, TaskName, TaskResult } from './tasks.js';
import { requireAffordable, type Compute, type Cost, type Estimate, type Work } from './work.js';

/** One task. However many plans yield this same object, it is performed once. */
export interface Call {
  readonly name: TaskName;
  readonly args: unknown[];
  readonly seconds: number;
}

/** Yields calls that may run side by side, and is given their results. */
export type Steps<Result> = Generator<readonly Call[], Result, unknown[]>;

/** Its arguments are checked, and no limit is. */
export interface Plan<Result> {
  /** Its parts. Other plans may share the first. */
  readonly costs: readonly Estimate[];
  steps(): Steps<Result>;
}

export function* callEach<Name extends TaskName>(
  name: Name,
  calls: readonly { args: TaskArguments<Name>; seconds: number }[],
): Steps<TaskResult<Name>[]> {
  return (yield calls.map((call) => ({ name, ...call }))) as TaskResult<Name>[];
}

let plansMade = 0;

/** One task, which is priced and run once for all who have this plan. `beside` such tasks share its time. */
export function planOf<Name extends TaskName>(
  name: Name,
  args: TaskArguments<Name>,
  estimate: Estimate,
  beside = 1,
): Plan<TaskResult<Name>> {
  const call = { name, args, seconds: estimate.seconds };
  const seconds = estimate.seconds / beside;
  return {
    costs: [{ ...estimate, seconds, table: { key: `plan ${plansMade++}`, seconds } }],
    *steps() {
      return (yield [call])[0] as TaskResult<Name>;
    },
  };
}

export function mapPlan<From, To>(plan: Plan<From>, map: (result: From) => To): Plan<To> {
  return {
    costs: plan.costs,
    *steps() {
      return map(yield* plan.steps());
    },
  };
}

/** Side by side. What they share counts once. */
export function allOf<Result>(plans: readonly Plan<Result>[]): Plan<Result[]> {
  return {
    costs: [...new Set(plans.flatMap(({ costs }) => costs))],
    *steps() {
      const all = plans.map((plan) => plan.steps());
      let steps = all.map((own) => own.next());
      while (steps.some(({ done }) => !done)) {
        const results = yield steps.flatMap((step) => (step.done ? [] : step.value));
        let taken = 0;
        steps = steps.map((step, i) =>
          step.done ? step : all[i].next(results.slice(taken, (taken += step.value.length))),
        );
      }
      return steps.map(({ value }) => value as Result);
    },
  };
}

/** Keeps what is made under each key, so that those who ask the same get the same plan. */
export function memo(): <Value>(key: string, make: () => Value) => Value {
  const made = new Map<string, unknown>();
  return <Value>(key: string, make: () => Value): Value => {
    if (!made.has(key)) made.set(key, make());
    return made.get(key) as Value;
  };
}

export function costOf({ costs }: Plan<unknown>): Cost {
  return {
    seconds: costs.reduce((sum, { seconds }) => sum + seconds, 0),
    table: costs.at(0)?.table,
  };
}

export function requireWithinLimits(limits: Limits, { costs }: Plan<unknown>): void {
  for (const estimate of costs) requireAffordable(limits, estimate);
}

const begun = new WeakMap<Call, Promise<unknown>>();

/** Holds a plan to the limits, and gives it to the pool. */
export function workOf<Result>({ pool, limits }: Compute, plan: Plan<Result>): Work<Result> {
  requireWithinLimits(limits, plan);
  function perform(call: Call, signal: AbortSignal): Promise<unknown> {
    const { name, args, seconds } = call;
    const result = begun.get(call) ?? pool.run(name, args as never, { signal, seconds });
    begun.set(call, result);
    return result;
  }
  return {
    ...costOf(plan),
    async run(signal) {
      const steps = plan.steps();
      let step = steps.next();
      while (!step.done)
        step = steps.next(await Promise.all(step.value.map((call) => perform(call, signal))));
      return step.value;
    },
  };
}
