// The plan for one shuffle. Only the server uses it. The library and the command have no limit on
// time, and call the mathematics directly, which keeps the prices out of a browser's bundle.
import type { Permutation } from '../../combinatorics/objects/permutation.js';
import { describeList } from '../../combinatorics/shuffling/conditions.js';
import type { ShuffleMethod, ShuffleSpec } from '../../combinatorics/shuffling/method.js';
import { resolveSeed } from '../../combinatorics/shuffling/seed.js';
import { shuffleCost } from '../costs/shuffles.js';
import { mapPlan, planTask, type Plan, type Price } from '../run/plan.js';
import { shuffleTask } from '../tasks/shuffles.js';

export interface Shuffle {
  readonly permutation: Permutation;
  readonly method: ShuffleMethod;
  readonly seed: number;
}

/** A random seed is chosen if none is given. */
export function planShuffle(spec: ShuffleSpec, givenSeed?: number | null): Plan<Shuffle> {
  const { method } = spec;
  const seed = resolveSeed(givenSeed);
  const { setUpSeconds, itemSeconds, bytes } = shuffleCost(spec);
  // A worker caches the table, so an operation pays once for all its shuffles with that total.
  const tableKey = `${describeList(spec)} with the total ${spec.total}`;
  const price: Price = {
    what: `Drawing ${describeList(spec)} by ${method}`,
    seconds: setUpSeconds + itemSeconds,
    bytes,
    shared: setUpSeconds > 0 ? { key: tableKey, seconds: setUpSeconds } : undefined,
  };
  const plan = planTask(shuffleTask, [spec, seed], price);
  return mapPlan(plan, (permutation) => ({ permutation, method, seed }));
}
