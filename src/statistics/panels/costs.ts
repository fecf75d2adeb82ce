// Builds the assignment problem whose optimum is the consensus, in O(judges·n + places·n).
//
// The consensus is the ordering nearest to all judges (see consensus.ts). The matrix has a row for
// each of the first `top` places, and a column for each item. The cost of putting an item in a
// place is the sum of weight·|rank − place| over the judges. An entry is twice that cost, less
// twice the cost of the place `top` + 1, which is where every item without a row ends up.
//
// As a function of the place, an item's cost is piecewise linear, with a bend at each of its ranks.
// A "bend" is a change of slope. Each judge therefore adds only bends to the matrix, and two
// running sums then give the costs.
//
// A judge's ranks come "doubled", so that the mid-ranks of tied items are integers.
import type { Problem } from './assignment.js';
import type { Panel } from './data.js';

/** Gathers the judges one at a time, and then gives the problem. */
export class CostMatrix {
  /** Until `finish`, each entry holds the change in its column's slope at that place. */
  private readonly costs: Float64Array;
  /** For each column, what the cost gains from place `top` + 1 to place `top`. */
  private readonly slopes: Float64Array;

  constructor(
    private readonly n: number,
    private readonly top: number,
  ) {
    this.costs = new Float64Array(top * n);
    this.slopes = new Float64Array(n);
  }

  /**
   * Adds a judge whose n doubled ranks begin at index `from`. Rank i goes to column columnOf[i].
   */
  addJudge(doubled: Int32Array, from: number, columnOf: Int32Array, weight: number): void {
    const { n, top, costs, slopes } = this;
    for (let i = 0; i < n; i++) {
      const rank = doubled[from + i];
      const column = columnOf[i];
      // `rank` is doubled, so it is compared with twice the places `top` and `top` + 1.
      slopes[column] += weight * (Math.abs(rank - 2 * top) - Math.abs(rank - 2 * top - 2));
      // Half of the bend is at the rank rounded down, and half at the rank rounded up.
      const placeBefore = rank >> 1;
      const placeAfter = (rank + 1) >> 1;
      if (placeBefore <= top) costs[(placeBefore - 1) * n + column] += 2 * weight;
      if (placeAfter <= top) costs[(placeAfter - 1) * n + column] += 2 * weight;
    }
  }

  /** Turns the bends into costs, from the last place up. Call it once, after the last judge. */
  finish(): Problem {
    const { n, top, costs, slopes } = this;
    const runningCosts = new Float64Array(n);
    for (let rowStart = (top - 1) * n; rowStart >= 0; rowStart -= n) {
      for (let column = 0; column < n; column++) {
        const bend = costs[rowStart + column];
        runningCosts[column] += slopes[column];
        costs[rowStart + column] = runningCosts[column];
        slopes[column] += bend;
      }
    }
    return { rows: top, columns: n, costs };
  }
}

/** The list 0, 1, …, n − 1. */
export function identityOrder(n: number): Int32Array {
  return new Int32Array(n).map((_, item) => item);
}

/** The problem for the first `top` places of a panel's consensus. Item i has column columnOf[i]. */
export function consensusProblem(
  { n, weights, doubled }: Panel,
  top: number,
  columnOf = identityOrder(n),
): Problem {
  const matrix = new CostMatrix(n, top);
  weights.forEach((weight, judge) => {
    if (weight > 0) matrix.addJudge(doubled, judge * n, columnOf, weight);
  });
  return matrix.finish();
}
