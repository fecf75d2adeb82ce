import type { Problem } from './assignment.js';
import type { Panel } from './data.js';

/**
 * A row for each of the first `top` places, with twice what it costs to put each item there instead
 * of at place `top` + 1. A cost is piecewise linear in the place, with a bend at each of the item's
 * ranks. So the matrix first gathers the bends, and is then summed up twice.
 */
export class Costs {
  private readonly costs: Float64Array;
  /** What one place further up adds, between places top + 1 and top. */
  private readonly slopes: Float64Array;

  constructor(
    private readonly n: number,
    private readonly top: number,
  ) {
    [this.costs, this.slopes] = [new Float64Array(top * n), new Float64Array(n)];
  }

  /** Counts one judge, whose doubled ranks begin at `from`. The ith of them belongs to `columnOf[i]`. */
  add(doubled: Int32Array, from: number, columnOf: Int32Array, weight: number): void {
    const { n, top, costs, slopes } = this;
    for (let i = 0; i < n; i++) {
      const rank = doubled[from + i];
      const column = columnOf[i];
      slopes[column] += weight * (Math.abs(rank - 2 * top) - Math.abs(rank - 2 * top - 2));
      // A mid-rank bends half at the place before it, and half at the one after.
      if (rank >> 1 <= top) costs[((rank >> 1) - 1) * n + column] += 2 * weight;
      if ((rank + 1) >> 1 <= top) costs[(((rank + 1) >> 1) - 1) * n + column] += 2 * weight;
    }
  }

  /** Once, after the last judge. */
  sumUp(): Problem {
    const { n, top, costs, slopes } = this;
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
}

/** Item i has the column `columnOf[i]`. */
export function costsOf(
  { n, weights, doubled }: Panel,
  top: number,
  columnOf: Int32Array = new Int32Array(n).map((_, item) => item),
): Problem {
  const costs = new Costs(n, top);
  weights.forEach((weight, judge) => weight > 0 && costs.add(doubled, judge * n, columnOf, weight));
  return costs.sumUp();
}
