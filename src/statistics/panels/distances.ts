// Footrule distances among a panel's judges, and from them to an ordering.
import type { Panel } from './data.js';

function distanceOf({ n, doubled }: Panel, judge: number, ranks: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.abs(ranks[i] - doubled[judge * n + i]);
  return sum / 2;
}

/** Each judge's distance from some doubled ranks. */
export function distancesTo(panel: Panel, ranks: Int32Array): Float64Array {
  return panel.weights.map((_, judge) => distanceOf(panel, judge, ranks));
}

/** Each judge's distance from an ordering of some items. The others count as the next place. */
export function distancesFrom(panel: Panel, order: Int32Array): Float64Array {
  const places = new Int32Array(panel.n).fill(2 * order.length + 2);
  order.forEach((item, place) => (places[item] = 2 * place + 2));
  return distancesTo(panel, places);
}

/** A row for each judge, with its distance from each. */
export function distancesBetween(panel: Panel): Float64Array[] {
  const { n, weights, doubled } = panel;
  const rows = Array.from(weights, () => new Float64Array(weights.length));
  rows.forEach((row, j) => {
    const ranks = doubled.subarray(j * n, (j + 1) * n);
    for (let k = 0; k < j; k++) row[k] = rows[k][j] = distanceOf(panel, k, ranks);
  });
  return rows;
}

export const weighedSum = (weights: Float64Array, values: Float64Array): number =>
  values.reduce((sum, value, judge) => sum + weights[judge] * value, 0);
