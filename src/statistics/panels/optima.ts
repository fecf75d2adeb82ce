// All of an assignment problem's optima. They are the assignments that use only tight cells, whose
// cost plus price is their row's least, and that leave over only columns of price 0.
import { assign, type Assignment, type Problem } from './assignment.js';

/** A problem and one optimum. Sums that differ by `tolerance` or less count as equal. */
export interface Solved extends Problem, Assignment {
  readonly tolerance: number;
}

/** What a tight cell's cost and price come to at most. */
function tightLimit({ columns, costs, columnOf, prices, tolerance }: Solved, row: number): number {
  return costs[row * columns + columnOf[row]] + prices[columnOf[row]] + tolerance;
}

/**
 * Another optimum would move some rows round a cycle of tight cells. So columns that no such move
 * leads to are taken away, until none is left or a cycle is.
 */
export function isOnlyOptimum(solved: Solved): boolean {
  const { rows, columns, costs, rowOf, prices, tolerance } = solved;
  // Node `rows` is all the free columns. They stand for rows without costs, which take any of price 0.
  function eachMove(row: number, visit: (to: number) => void): void {
    const limit = row < rows ? tightLimit(solved, row) : tolerance;
    for (let column = 0; column < columns && (row < rows || rows < columns); column++) {
      const holder = rowOf[column] < 0 ? rows : rowOf[column];
      const cost = row < rows ? costs[row * columns + column] : 0;
      if (holder !== row && cost + prices[column] <= limit) visit(holder);
    }
  }
  const arrivals = new Int32Array(rows + 1);
  for (let row = 0; row <= rows; row++) eachMove(row, (to) => arrivals[to]++);
  const removed = [...arrivals.keys()].filter((row) => arrivals[row] === 0);
  for (const row of removed) eachMove(row, (to) => --arrivals[to] === 0 && removed.push(to));
  return removed.length > rows;
}

/**
 * Narrows the optima to those that put low values in early rows: with the least Σ (rows − row)·value,
 * for values from 0 up. It overwrites the costs. `rounding` is the values' relative error.
 */
export function lowValuesFirst(solved: Solved, values: Float64Array, rounding: number): Solved {
  const { rows, columns, costs, prices, tolerance } = solved;
  const spread = rows * values.reduce((most, value) => Math.max(most, value));
  // Leaving over a column that has a price must cost more than any choice among the others saves.
  const bonus = rows < columns ? rows * spread + 1 : 0;
  const bonuses = prices.map((price) => (price > tolerance ? bonus : 0));
  for (let row = 0; row < rows; row++) {
    const limit = tightLimit(solved, row);
    for (let column = 0, at = row * columns; column < columns; column++, at++) {
      const cost = (rows - row) * values[column] - bonuses[column];
      costs[at] = costs[at] + prices[column] <= limit ? cost : Infinity;
    }
  }
  const scale = spread + bonus;
  const isExact = rounding === 0 && scale < 2 ** 50;
  return {
    ...{ rows, columns, costs },
    ...assign(solved, { prices: bonuses, spread, finest: spread / columns ** 2 / 4 }),
    tolerance: isExact ? 0 : rounding * spread + 1e-14 * scale,
  };
}

/** The columns of the optimum that gives each row in turn the first column that it can. */
export function firstOptimum(solved: Solved): Int32Array {
  const { rows, columns, costs, prices, tolerance } = solved;
  const [columnOf, rowOf] = [solved.columnOf.slice(), solved.rowOf.slice()];
  // For each column, a bit for each row in which it is tight.
  const words = Math.ceil(rows / 32);
  const tight = new Int32Array(columns * words);
  for (let row = 0; row < rows; row++) {
    const limit = tightLimit(solved, row);
    for (let column = 0; column < columns; column++)
      if (costs[row * columns + column] + prices[column] <= limit)
        tight[column * words + (row >> 5)] |= 1 << row;
  }
  const later = new Int32Array(words).fill(-1);
  /** For a column that can be given up, the one that its holder then takes. */
  const instead = new Int32Array(columns);

  /** Finds the columns that later rows can give up once this one is free, as far as the wanted one. */
  function release(freed: number, wanted: number): void {
    const [unmoved, released] = [later.slice(), [freed]];
    let isSwappedOut = rows === columns;
    instead.fill(-1)[freed] = freed;
    for (const column of released) {
      if (instead[wanted] >= 0) return;
      for (let word = 0; word < words; word++) {
        let movers = tight[column * words + word] & unmoved[word];
        for (unmoved[word] ^= movers; movers !== 0; movers &= movers - 1) {
          const given = columnOf[32 * word + 31 - Math.clz32(movers & -movers)];
          instead[given] = column;
          released.push(given);
        }
      }
      if (isSwappedOut || prices[column] > tolerance) continue;
      isSwappedOut = true;
      for (let spare = 0; spare < columns; spare++) {
        if (rowOf[spare] >= 0) continue;
        instead[spare] = column;
        released.push(spare);
      }
    }
  }

  for (let row = 0; row < rows; row++) {
    later[row >> 5] ^= 1 << row;
    const own = columnOf[row];
    const better: number[] = [];
    for (let column = 0; column < own; column++) {
      const isOpen = rowOf[column] < 0 || rowOf[column] > row;
      if (isOpen && tight[column * words + (row >> 5)] & (1 << row)) better.push(column);
    }
    if (better.length === 0) continue;
    release(own, better[0]);
    let [taker, column] = [row, better.find((other) => instead[other] >= 0) ?? own];
    for (let isLast = false; !isLast; column = instead[column]) {
      if (taker >= 0) columnOf[taker] = column;
      [rowOf[column], taker, isLast] = [taker, rowOf[column], column === own];
    }
  }
  return columnOf;
}
