// `Work` is a computation that has been checked against the limits, and is ready to run. Most work
// comes from a plan (see plan.ts). The rest reads the store, or takes only a moment on the main
// thread.
//
// A price is the time and memory that one part of a plan is expected to take. An operation is one
// GraphQL query, mutation or subscription.
import type { AreaSet } from '../../combinatorics/weighting.js';
import { MEGABYTE } from '../../units.js';
import type { Limits } from '../limits.js';
import { limitExceeded, requireWithin, roughSize, roughTime } from '../refusals.js';
import { runOnPool, type Compute } from './on-pool.js';
import { totalSeconds, type Demands, type Plan, type Price, type SharedTime } from './plan.js';

/** What a piece of work adds to the time of the operation that it belongs to. */
export interface Cost {
  /** The estimated time from start to end, on an idle pool. */
  readonly seconds: number;
  /** The part of `seconds` that the operation pays only once. */
  readonly shared?: SharedTime;
  /**
   * A set whose exact size the work needs. The time to count it is not in `seconds`, because the
   * size may be stored already. The gate prices all such sets together: see graphql/gate/budget.ts.
   */
  readonly count?: AreaSet;
}

export interface Work<Result> extends Cost {
  run(signal: AbortSignal): Promise<Result>;
}

/** Refuses a price that is above the limit on time or on memory. */
export function requireAffordable(limits: Limits, price: Price): void {
  const { what, seconds, bytes = 0 } = price;
  if (seconds > limits.timeoutSeconds) {
    const excess = `${what} would take ${roughTime(seconds)}`;
    throw limitExceeded(limits, 'timeoutSeconds', excess, { advice: price.advice?.(limits) });
  }
  if (bytes > limits.tableMegabytes * MEGABYTE) {
    const excess = `${what} needs a table of ${roughSize(bytes)}`;
    throw limitExceeded(limits, 'tableMegabytes', excess, { advice: price.advice?.(limits) });
  }
}

/** Refuses a plan that exceeds any limit. */
export function requireWithinLimits(limits: Limits, { sizes = [], prices }: Demands): void {
  for (const { limit, argument, value } of sizes) requireWithin(limits, limit, argument, value);
  for (const price of prices) requireAffordable(limits, price);
}

/** What a plan adds to the time of an operation. */
export function costOf(plan: Plan<unknown>): Cost {
  return { seconds: totalSeconds(plan), shared: plan.prices.at(0)?.shared };
}

/** Refuses a plan that exceeds a limit, and otherwise makes it ready to run on the pool. */
export function admit<Result>(compute: Compute, plan: Plan<Result>): Work<Result> {
  requireWithinLimits(compute.limits, plan);
  return { ...costOf(plan), run: (signal) => runOnPool(compute, plan, signal) };
}

/** Checks a plan against the limits, and runs it at once. */
export async function runWithinLimits<Result>(
  compute: Compute,
  plan: Plan<Result>,
  signal: AbortSignal,
): Promise<Result> {
  return admit(compute, plan).run(signal);
}

/** Work that needs no worker: a look-up in the store, or a moment on this thread. */
export function localWork<Result>(
  seconds: number,
  run: (signal: AbortSignal) => Result | Promise<Result>,
): Work<Result> {
  return { seconds, run: async (signal) => run(signal) };
}

/** The same work, with its result passed through a quick function. */
export function mapWork<From, To>(work: Work<From>, map: (result: From) => To): Work<To> {
  return { ...work, run: async (signal) => map(await work.run(signal)) };
}
