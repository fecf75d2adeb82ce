// The best ordering assigns items to places, at the cost Σ weight·|rank − place| for each.
import { range } from '../../combinatorics/integers.js';
import { compareDoubled, type Comparison } from '../pairs/comparison.js';
import { assign, isOnlyOptimum, type Problem } from './assignment.js';
import type { Panel } from './data.js';

export interface Solution {
  /** The items' indices, best first. */
  readonly order: Int32Array;
  readonly totalDistance: number;
  readonly isUnique: boolean;
  /** Each judge's distance from it. */
  readonly distances: Float64Array;
}

/**
 * A row for each of the first `top` places, with twice what it costs to put each item there instead
 * of at place `top` + 1. A cost is piecewise linear in the place, with a bend at each of the item's
 * ranks. So the matrix first gathers the bends, and is then summed up twice.
 * Item i has the column `columnOf[i]`.
 */
export function costsOf(
  { n, weights, doubled }: Panel,
  top: number,
  columnOf?: Int32Array,
): Problem {
  const costs = new Float64Array(top * n);
  // What one place further up adds, between places top + 1 and top.
  const slopes = new Float64Array(n);
  for (let judge = 0; judge < weights.length; judge++) {
    const weight = weights[judge];
    for (let item = 0; item < n && weight > 0; item++) {
      const rank = doubled[judge * n + item];
      const column = columnOf ? columnOf[item] : item;
      slopes[column] += weight * (Math.abs(rank - 2 * top) - Math.abs(rank - 2 * top - 2));
      // A mid-rank bends half at the place before it, and half at the one after.
      if (rank >> 1 <= top) costs[((rank >> 1) - 1) * n + column] += 2 * weight;
      if ((rank + 1) >> 1 <= top) costs[(((rank + 1) >> 1) - 1) * n + column] += 2 * weight;
    }
  }
  const below = new Float64Array(n);
  for (let base = (top - 1) * n; base >= 0; base -= n) {
    for (let column = 0; column < n; column++) {
      const bend = costs[base + column];
      costs[base + column] = below[column] += slopes[column];
      slopes[column] += bend;
    }
  }
  return { rows: top, columns: n, costs };
}

/** Each judge's distance from an ordering of some items. The others count as the next place. */
export function distancesFrom({ n, weights, doubled }: Panel, order: Int32Array): Float64Array {
  const places = new Int32Array(n).fill(2 * order.length + 2);
  order.forEach((item, place) => (places[item] = 2 * place + 2));
  return weights.map((_, judge) => halfDistance(places, 0, doubled, judge * n, n));
}

/** The footrule distance between each two judges. */
export function distancesBetween({ n, weights, doubled }: Panel): number[][] {
  const distances = Array.from(weights, () => new Array<number>(weights.length).fill(0));
  for (let j = 0; j < weights.length; j++) {
    for (let k = 0; k < j; k++)
      distances[j][k] = distances[k][j] = halfDistance(doubled, j * n, doubled, k * n, n);
  }
  return distances;
}

/** Each other judge's comparison with one. */
export function compareWithOthers({ n, weights, doubled }: Panel, reference: number): Comparison[] {
  const ranksOf = (judge: number): Int32Array => doubled.subarray(judge * n, (judge + 1) * n);
  return range(0, weights.length)
    .toSpliced(reference, 1)
    .map((judge) => compareDoubled(ranksOf(reference), ranksOf(judge)));
}

function halfDistance(
  first: Int32Array,
  from: number,
  second: Int32Array,
  at: number,
  n: number,
): number {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.abs(first[from + i] - second[at + i]);
  return sum / 2;
}

export const weighedSum = (weights: Float64Array, values: Float64Array): number =>
  values.reduce((sum, value, judge) => sum + weights[judge] * value, 0);

export function solveConsensus(panel: Panel, top: number): Solution {
  const { n, weights } = panel;
  const problem = costsOf(panel, top);
  const assignment = assign(problem);
  const distances = distancesFrom(panel, assignment.columnOf);
  // Whole weights give exact costs. With others, orderings that differ by rounding alone are equal.
  const rounding = 1e-13 * n * weights.reduce((sum, weight) => sum + weight);
  const tolerance = weights.every(Number.isInteger) ? 0 : rounding;
  return {
    order: assignment.columnOf,
    totalDistance: weighedSum(weights, distances),
    isUnique: isOnlyOptimum(problem, assignment, tolerance),
    distances,
  };
}
