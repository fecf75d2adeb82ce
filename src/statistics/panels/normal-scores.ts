// Says where a real panel lies among panels that were simulated at some theta, for
// concentration.ts.
//
// Panels are compared by their excess cost (see model-panels.ts). The answer is a "score" on the
// scale of a standard normal variable: 0 if the real panel is the median of the simulated ones, and
// 1.96 if its excess cost is above that of 97.5% of them. Equal costs count as half.
import { sum } from '../../combinatorics/numbers.js';
import { normalChanceWithin, normalCriticalValue } from './distributions.js';
import type { Observation } from './model-panels.js';

/** In a score, the fitted normal distribution counts as this many panels, if no two are equal. */
const NORMAL_WEIGHT = 200;
/** Excess costs that differ by this fraction of the costs themselves, or less, count as equal. */
const COST_ROUNDING = 1e-12;
/** A chance is kept this far below 1, so that its score is finite. */
const MAX_CHANCE = 1 - 1e-12;

/**
 * The score at each of some ascending thetas, from their simulated costs. The costs are undefined
 * for an infinite theta, which is not simulated.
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
 * A few panels tell little by their order alone, so the balance is a weighted mean of the balance
 * among the panels and the balance under a fitted normal distribution. The second counts for less
 * where many costs are equal.
 */
function scoreAmong(costs: readonly number[], variance: number, observation: Observation): number {
  const { excessCost, unanimousCost } = observation;
  const rounding = COST_ROUNDING * Math.abs(unanimousCost);
  const signOf = (gap: number): number => (Math.abs(gap) > rounding ? Math.sign(gap) : 0);
  const count = costs.length;
  const balanceByOrder = meanOf(costs.map((cost) => signOf(excessCost - cost)));

  // The variance is widened, since the normal distribution is itself fitted to these few costs.
  const deviation = Math.sqrt(variance * (1 + 2 / count));
  const gap = excessCost - meanOf(costs);
  const side = signOf(gap);
  const balanceByNormal = side === 0 ? 0 : side * normalChanceWithin(Math.abs(gap) / deviation);

  const sorted = Float64Array.from(costs).sort();
  const distinct = sorted.filter((cost, i) => i === 0 || signOf(cost - sorted[i - 1]) > 0).length;
  const normalWeight = NORMAL_WEIGHT * (distinct / count) ** 2;
  const balance =
    (count * balanceByOrder + normalWeight * balanceByNormal) / (count + normalWeight);
  return Math.sign(balance) * normalCriticalValue(Math.min(Math.abs(balance), MAX_CHANCE));
}

function meanOf(values: readonly number[]): number {
  return sum(values) / values.length;
}

function varianceOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
}
