// Footrule distances among a panel's judges, and from the judges to an ordering.
//
// Ranks are stored "doubled", so that the mid-ranks of tied items are integers. Distances are in
// ordinary ranks.
import type { Panel } from './data.js';

/** One judge's distance from some doubled ranks. */
function distanceOf({ n, doubled }: Panel, judge: number, ranks: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.abs(ranks[i] - doubled[judge * n + i]);
  return sum / 2;
}

/** Each judge's distance from some doubled ranks, which are given item by item. */
export function distancesTo(panel: Panel, ranks: Int32Array): Float64Array {
  return panel.weights.map((_, judge) => distanceOf(panel, judge, ranks));
}

/**
 * Each judge's distance from an ordering of k items. Any other items count as being in place k + 1.
 */
export function distancesFrom(panel: Panel, order: Int32Array): Float64Array {
  const doubledPlaces = new Int32Array(panel.n).fill(2 * (order.length + 1));
  for (let i = 0; i < order.length; i++) doubledPlaces[order[i]] = 2 * (i + 1);
  return distancesTo(panel, doubledPlaces);
}

/** The symmetric matrix of the distances between each pair of judges. */
export function distancesBetween(panel: Panel): Float64Array[] {
  const { n, weights, doubled } = panel;
  const rows = Array.from(weights, () => new Float64Array(weights.length));
  for (let judge = 0; judge < rows.length; judge++) {
    const ranks = doubled.subarray(judge * n, (judge + 1) * n);
    for (let other = 0; other < judge; other++) {
      const distance = distanceOf(panel, other, ranks);
      rows[judge][other] = distance;
      rows[other][judge] = distance;
    }
  }
  return rows;
}

/** Σ weight·value over the judges. */
export function weightedSum(weights: Float64Array, values: Float64Array): number {
  return values.reduce((sum, value, judge) => sum + weights[judge] * value, 0);
}
