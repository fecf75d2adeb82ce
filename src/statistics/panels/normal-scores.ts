// Says where a real panel of judges lies among panels that were simulated from a Mallows model, for
// concentration.ts. The model's parameter theta says how closely the judges agree.
//
// Panels are compared by their "excess cost" (see model-panels.ts): twice the total distance from
// the judges to their own consensus, less the same for unanimous judges. The answer is a "score" on
// the scale of a standard normal variable. It is 0 if the real panel is the median of the simulated
// ones, and 1.96 if its excess cost is above that of 97.5% of them. A simulated cost that equals
// the real one counts as half below it and half above.
import { sum } from '../../combinatorics/numbers.js';
import { normalChanceWithin, normalCriticalValue } from './distributions.js';
import type { Observation } from './model-panels.js';

/**
 * `scoreAmong` averages an empirical result with that of a fitted normal distribution. There each
 * simulated panel has the weight 1, and the normal distribution has at most this weight.
 */
const NORMAL_WEIGHT = 200;
/**
 * Two excess costs count as equal if they differ by at most this fraction of the cost for unanimous
 * judges. That cost was subtracted from both, and so sets the size of their rounding errors.
 */
const COST_ROUNDING = 1e-12;
/**
 * The greatest probability that is turned into a score. A probability of 1 would give an infinite
 * score.
 */
const MAX_CHANCE = 1 - 1e-12;

/**
 * The real panel's score at each point of a grid of ascending thetas. samples[i] holds the excess
 * costs that were simulated at point i. It is undefined for an infinite theta, which is not
 * simulated.
 */
export function scoreGrid(
  samples: readonly (number[] | undefined)[],
  observation: Observation,
): number[] {
  const variances = samples.map((costs) => costs && varianceOf(costs));
  return samples.map((costs, i) => {
    if (!costs) return scoreAtInfinity(observation);
    // The variance changes slowly with theta, so it is pooled with that of the neighbours.
    const nearby = variances.slice(Math.max(0, i - 1), i + 2);
    const variance = meanOf(nearby.filter((value) => value !== undefined));
    return scoreAmong(costs, variance, observation);
  });
}

/** At an infinite theta all judges are unanimous, and every panel has the excess cost 0. */
export function scoreAtInfinity(observation: Observation): number {
  return scoreAmong([0], 0, observation);
}

/**
 * The score of the real panel among simulated ones. It comes from the "balance": the chance that a
 * simulated excess cost is below the real one, less the chance that it is above.
 *
 * The empirical balance, which counts the simulated costs on each side, is coarse if there are few
 * of them. It is therefore averaged with the balance under a normal distribution that is fitted to
 * those costs.
 */
function scoreAmong(costs: readonly number[], variance: number, observation: Observation): number {
  const { excessCost, unanimousCost } = observation;
  const rounding = COST_ROUNDING * Math.abs(unanimousCost);
  const signOf = (gap: number): number => (Math.abs(gap) > rounding ? Math.sign(gap) : 0);
  const count = costs.length;
  const empiricalBalance = meanOf(costs.map((cost) => signOf(excessCost - cost)));

  // The normal distribution is itself fitted to only `count` costs. The factor 1 + 2/count widens
  // its variance to allow for that, and tends to 1 as the costs become many.
  const standardDeviation = Math.sqrt(variance * (1 + 2 / count));
  const gap = excessCost - meanOf(costs);
  const side = signOf(gap);
  const normalBalance =
    side === 0 ? 0 : side * normalChanceWithin(Math.abs(gap) / standardDeviation);

  const sorted = Float64Array.from(costs).sort();
  const distinctCount = sorted.filter(
    (cost, i) => i === 0 || signOf(cost - sorted[i - 1]) > 0,
  ).length;
  // Many equal costs mean a discrete distribution, which a normal one fits poorly. The weight
  // therefore shrinks with the square of the fraction of costs that are distinct.
  const normalWeight = NORMAL_WEIGHT * (distinctCount / count) ** 2;
  const balance =
    (count * empiricalBalance + normalWeight * normalBalance) / (count + normalWeight);
  return Math.sign(balance) * normalCriticalValue(Math.min(Math.abs(balance), MAX_CHANCE));
}

function meanOf(values: readonly number[]): number {
  return sum(values) / values.length;
}

function varianceOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
}
