// The best ordering assigns items to places, at the cost Σ weight·|rank − place| for each.
import { range } from '../../combinatorics/integers.js';
import { assign } from './assignment.js';
import { costsOf } from './costs.js';
import type { Panel } from './data.js';
import { distancesFrom, weighedSum } from './distances.js';
import { firstOptimum, isOnlyOptimum, lowValuesFirst } from './optima.js';

export interface Solution {
  /** The items' indices, best first. */
  readonly order: Int32Array;
  readonly totalDistance: number;
  readonly isUnique: boolean;
  /** Each judge's distance from it. */
  readonly distances: Float64Array;
}

/** With weights that are not whole, sums that differ by this share of their size count as equal. */
const ROUNDING = 1e-13;

/**
 * Among equally good orderings it takes those with the least sum of squared distances, and of those
 * the first by the items' names. So the order in which judges and items come has no say.
 */
export function solveConsensus(panel: Panel, top: number, names: readonly string[]): Solution {
  const { n, weights } = panel;
  const rounding = weights.every(Number.isInteger) ? 0 : ROUNDING;
  const itemOf = alphabetically(names);
  const columnOf = new Int32Array(n);
  itemOf.forEach((item, column) => (columnOf[item] = column));
  const problem = costsOf(panel, top, columnOf);
  const tolerance = rounding * n * weights.reduce((sum, weight) => sum + weight);
  const solved = { ...problem, ...assign(problem), tolerance };
  const isUnique = isOnlyOptimum(solved);
  const columns = isUnique
    ? solved.columnOf
    : firstOptimum(lowValuesFirst(solved, rankSums(panel, columnOf), rounding));
  const order = columns.map((column) => itemOf[column]);
  const distances = distancesFrom(panel, order);
  return { order, totalDistance: weighedSum(weights, distances), isUnique, distances };
}

/** Σ weight·(rank − place)² depends on the ordering only through Σ place·(an item's sum of ranks). */
function rankSums({ n, weights, doubled }: Panel, columnOf: Int32Array): Float64Array {
  const sums = new Float64Array(n);
  weights.forEach((weight, judge) => {
    for (let item = 0; item < n; item++) sums[columnOf[item]] += weight * doubled[judge * n + item];
  });
  return sums;
}

/** Numbers within names go by their value. */
function alphabetically(names: readonly string[]): number[] {
  const collator = new Intl.Collator('en', { numeric: true });
  const compare = (a: string, b: string): number =>
    collator.compare(a, b) || Number(a > b) - Number(a < b);
  return range(0, names.length).sort((a, b) => compare(names[a], names[b]));
}
