// A plan is the one description of a question that has one answer: a count, a line, a sample or a
// statistic. It says what the answer will cost and which steps compute it. Making a plan validates
// the arguments and computes nothing. The server and the commands then apply their limits and run
// it on the pool (on-pool.ts), while the library runs it without limits (here.ts).
import type { AdviceName } from '../../text/advice.js';
import { MEGABYTE } from '../../units.js';
import type { LimitName, Limits } from '../limits.js';
import { call, inParallel, prepareCall, ready, type Steps } from './steps.js';
import type { Task } from './task.js';

/** The parts of a plan that are checked against the limits. */
export interface Demands {
  /** The arguments that a limit bounds directly. */
  readonly sizes?: readonly LimitedSize[];
  /** The price of each part of the work. Only the first part may be shared with other plans. */
  readonly prices: readonly Price[];
}

export interface Plan<Result> extends Demands {
  /** Starts the computation. It is called a second time if the result fails its check. */
  steps(): Steps<Result>;
}

/** An argument that must not exceed a limit, as n must not exceed objectLength. */
export interface LimitedSize {
  readonly limit: LimitName;
  readonly argument: string;
  readonly value: number;
}

/** The time and memory that a piece of work is expected to take. */
export interface Price {
  /** The subject of the sentence that refuses the work, such as "The exact count D(9,4)". */
  readonly what: string;
  /** The time from start to end, on an idle pool. */
  readonly seconds: number;
  /**
   * Further time that counts towards an operation's total, but is ignored when this price alone is
   * checked against the time limit. Only TILTED samples have it: see ../plans/samples.ts.
   */
  readonly extraSeconds?: number;
  /** The size of the work's table, if it builds one. */
  readonly bytes?: number;
  /** The part of `seconds` that is spent only once, however many plans need it. */
  readonly shared?: SharedTime;
  /** What to suggest if the work is refused. Whatever it suggests must be within these limits. */
  readonly advice?: (limits: Limits) => AdviceName[];
}

/** Time that an operation pays only the first time that it meets the key, as for a cached table. */
export interface SharedTime {
  readonly key: string;
  readonly seconds: number;
}

/**
 * Puts an argument under the limit `objectLength`, which bounds the length of a permutation, a path
 * or a list.
 */
export function lengthLimitOn(value: number, argument = 'n'): LimitedSize {
  return { limit: 'objectLength', argument, value };
}

/** Whether a price is within the limits on time and memory. */
export function isAffordable(limits: Limits, price: Pick<Price, 'seconds' | 'bytes'>): boolean {
  const { seconds, bytes = 0 } = price;
  return seconds <= limits.timeoutSeconds && bytes <= limits.tableMegabytes * MEGABYTE;
}

/** Whether the limits admit a plan. */
export function isWithinLimits(limits: Limits, { sizes = [], prices }: Demands): boolean {
  const hasAllowedSizes = sizes.every(({ limit, value }) => value <= limits[limit]);
  return hasAllowedSizes && prices.every((price) => isAffordable(limits, price));
}

/** The estimated time of a whole plan. */
export function totalSeconds({ prices }: Demands): number {
  return prices.reduce((sum, { seconds, extraSeconds = 0 }) => sum + seconds + extraSeconds, 0);
}

/** The plan for an answer that is known already, such as the size of an empty set. */
export function planKnown<Result>(result: Result): Plan<Result> {
  return { prices: [], steps: () => ready(result) };
}

/** The plan that runs one task. The task prefers the thread that has its table cached. */
export function planTask<Args extends unknown[], Result>(
  task: Task<Args, Result>,
  args: NoInfer<Args>,
  price: Price,
  sizes?: readonly LimitedSize[],
): Plan<Result> {
  const scheduling = { seconds: price.seconds, affinity: price.shared?.key };
  return { sizes, prices: [price], steps: () => call(task, args, scheduling) };
}

let sharedPlansMade = 0;

/**
 * The plan that runs one task for several callers, such as the fields of one object. However often
 * the plan is priced and run, the task is paid for and performed once.
 *
 * @param options - `concurrency` is how many such tasks will run at the same time, and each task's
 *   price is divided by it. Tasks with the same `affinity` prefer the same thread.
 */
export function planSharedTask<Args extends unknown[], Result>(
  task: Task<Args, Result>,
  args: NoInfer<Args>,
  price: Price,
  { concurrency = 1, affinity }: { concurrency?: number; affinity?: string } = {},
): Plan<Result> {
  sharedPlansMade++;
  const seconds = price.seconds / concurrency;
  const shared = { key: `plan ${sharedPlansMade}`, seconds };
  return {
    prices: [{ ...price, seconds, shared }],
    steps: prepareCall(task, args, { seconds: price.seconds, affinity }),
  };
}

/** The same plan, with its result passed through a quick function. */
export function mapPlan<From, To>(plan: Plan<From>, map: (result: From) => To): Plan<To> {
  return {
    ...plan,
    *steps() {
      return map(yield* plan.steps());
    },
  };
}

/** Runs plans in parallel. A part that several of them share is priced once. */
export function planAll<Result>(plans: readonly Plan<Result>[]): Plan<Result[]> {
  return {
    sizes: plans.flatMap(({ sizes = [] }) => sizes),
    prices: [...new Set(plans.flatMap(({ prices }) => prices))],
    steps: () => inParallel<Result[]>(plans.map((plan) => plan.steps())),
  };
}
