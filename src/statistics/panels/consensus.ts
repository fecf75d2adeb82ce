// The consensus of a panel: the ordering with the least weighted sum of footrule distances to the
// judges. Putting an item in a place costs Σ weight·|rank − place| whatever the other items do, so
// the best ordering is the solution of an assignment problem, with places as rows and items as
// columns.
import { range } from '../../combinatorics/integers.js';
import { sum } from '../../combinatorics/numbers.js';
import { assign } from './assignment.js';
import { consensusProblem } from './costs.js';
import type { Panel } from './data.js';
import { distancesFrom, weightedSum } from './distances.js';
import { firstOptimum, isOnlyOptimum, preferLowValuesFirst } from './optima.js';

export interface Solution {
  /** The items' indices, best first. */
  readonly order: Int32Array;
  /** The weighted sum of `distances`. */
  readonly totalDistance: number;
  /** Whether no other ordering has the same total. */
  readonly isUnique: boolean;
  /** Each judge's distance from the ordering. */
  readonly distances: Float64Array;
}

/**
 * With weights that are not whole, sums that differ by this fraction of their size count as equal.
 */
const WEIGHT_ROUNDING = 1e-13;

/**
 * Finds the first `top` places of the consensus. Among equally good orderings, it takes those with
 * the least sum of squared differences in rank, and among those the first by the items' `names`.
 * The order in which the judges and the items were given therefore has no effect.
 */
export function solveConsensus(panel: Panel, top: number, names: readonly string[]): Solution {
  const { n, weights } = panel;
  // The columns are the items in alphabetical order, so the first optimum is the first by name.
  const itemOf = sortByName(names);
  const columnOf = new Int32Array(n);
  for (let column = 0; column < n; column++) columnOf[itemOf[column]] = column;

  const problem = consensusProblem(panel, top, columnOf);
  const rounding = weights.every(Number.isInteger) ? 0 : WEIGHT_ROUNDING;
  const solved = { ...problem, ...assign(problem), tolerance: rounding * n * sum(weights) };
  const isUnique = isOnlyOptimum(solved);
  let columns = solved.columnOf;
  if (!isUnique) {
    // Σ weight·(rank − place)² is least where the items with low sums of ranks come first.
    const leastSquares = preferLowValuesFirst(solved, rankSums(panel, columnOf), rounding);
    columns = firstOptimum(leastSquares);
  }

  const order = columns.map((column) => itemOf[column]);
  const distances = distancesFrom(panel, order);
  return { order, totalDistance: weightedSum(weights, distances), isUnique, distances };
}

/** For each column, the weighted sum of its item's doubled ranks. */
function rankSums({ n, weights, doubled }: Panel, columnOf: Int32Array): Float64Array {
  const sums = new Float64Array(n);
  weights.forEach((weight, judge) => {
    for (let item = 0; item < n; item++) sums[columnOf[item]] += weight * doubled[judge * n + item];
  });
  return sums;
}

/**
 * The names' indices in alphabetical order. Numbers within names go by their value: 9 before 10.
 */
export function sortByName(names: readonly string[]): number[] {
  const collator = new Intl.Collator('en', { numeric: true });
  function compare(a: string, b: string): number {
    const order = collator.compare(a, b);
    if (order !== 0 || a === b) return order;
    // The collator takes some different names as equal, such as "1" and "01".
    return a < b ? -1 : 1;
  }
  return range(0, names.length).sort((a, b) => compare(names[a], names[b]));
}
