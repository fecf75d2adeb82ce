// Chooses among the equally good solutions ("optima") of an assignment problem: give each row of a
// cost matrix its own column, at the least total cost. In consensus.ts, the rows are places and the
// columns are items. A column is "left over" if no row takes it, and otherwise its row is its
// "holder".
//
// `assign` of assignment.ts returns one optimum, and a "price" for each column. A price is a
// surcharge on the column (its dual variable), such that every row holds a column for which cost
// plus price is least.
//
// A cell is "tight" if its cost plus its column's price is the least in its row. By complementary
// slackness, the optima are exactly the assignments that use only tight cells, and that leave over
// only columns of price 0.
import { maximum } from '../../combinatorics/numbers.js';
import { assign, type Assignment, type Problem } from './assignment.js';

/**
 * Integer costs below this leave three of a double's 53 bits spare, so that sums of costs and
 * prices stay exact.
 */
const MAX_EXACT_COST = 2 ** 50;
/**
 * The rounding error that inexact sums of costs and prices may have, as a fraction of the costs.
 */
const SUM_ROUNDING = 1e-14;
/**
 * On a large problem, `assign` first approximates the prices by an auction (auction.ts), in which
 * rows bid the prices up by ever smaller increments. The last increment is this many times smaller
 * than the typical cost difference between two solutions. It affects only the speed.
 */
const FINEST_BID_DIVISOR = 4;

/** A problem with one of its optima. */
export interface Solved extends Problem, Assignment {
  /** Sums that differ by this much or less count as equal. */
  readonly tolerance: number;
}

/** A cell of this row is tight if its cost plus price is at most the returned value. */
function tightLimit({ columns, costs, columnOf, prices, tolerance }: Solved, row: number): number {
  const column = columnOf[row];
  return costs[row * columns + column] + prices[column] + tolerance;
}

/**
 * Whether the problem has no other optimum.
 *
 * Take the graph in which row a points to row b if the cell in row a and b's column is tight, so
 * that a could take b's column. Another optimum would move some rows round a cycle of that graph.
 * As in a topological sort, the nodes that nothing points to are removed one by one. There is no
 * cycle if that removes them all.
 */
export function isOnlyOptimum(solved: Solved): boolean {
  const nodes = solved.rows + 1;
  const inDegrees = new Int32Array(nodes);
  for (let node = 0; node < nodes; node++) {
    forEachEdge(solved, node, (target) => {
      inDegrees[target]++;
    });
  }
  // The list grows while the loop goes through it.
  const removed = [...inDegrees.keys()].filter((node) => inDegrees[node] === 0);
  for (const node of removed) {
    forEachEdge(solved, node, (target) => {
      inDegrees[target]--;
      if (inDegrees[target] === 0) removed.push(target);
    });
  }
  return removed.length === nodes;
}

/**
 * Visits the nodes that one node of `isOnlyOptimum`'s graph points to. After the rows comes one
 * more node, which holds all the columns that are left over. It can take any column of price 0.
 */
function forEachEdge(solved: Solved, node: number, visit: (target: number) => void): void {
  const { rows, columns, costs, rowOf, prices, tolerance } = solved;
  const leftOverNode = rows;
  const isRow = node !== leftOverNode;
  if (!isRow && rows === columns) return;
  const limit = isRow ? tightLimit(solved, node) : tolerance;
  for (let column = 0; column < columns; column++) {
    const holder = rowOf[column] < 0 ? leftOverNode : rowOf[column];
    const cost = isRow ? costs[node * columns + column] : 0;
    if (holder !== node && cost + prices[column] <= limit) visit(holder);
  }
}

/**
 * Breaks ties between optima. `values` has a number for each column, and the optima that are kept
 * give the early rows the columns of low value: they have the least Σ (rows − row)·value. The
 * consensus passes each item's sum of ranks, so that the items that are ranked better overall come
 * first.
 *
 * This solves a second assignment problem, in which only the tight cells are allowed, and
 * overwrites the first problem's costs with it. No value may be negative, and `rounding` is the
 * values' relative error.
 */
export function preferLowValuesFirst(
  solved: Solved,
  values: Float64Array,
  rounding: number,
): Solved {
  const { rows, columns, costs, prices, tolerance } = solved;
  const costRange = rows * maximum(values);
  // An optimum of the first problem leaves over no column with a positive price. To keep that true,
  // such a column gets a bonus, which is subtracted from its costs and outweighs all other costs
  // together.
  const bonus = rows < columns ? rows * costRange + 1 : 0;
  const bonuses = prices.map((price) => (price > tolerance ? bonus : 0));
  for (let row = 0; row < rows; row++) {
    const limit = tightLimit(solved, row);
    for (let column = 0; column < columns; column++) {
      const at = row * columns + column;
      const isTight = costs[at] + prices[column] <= limit;
      costs[at] = isTight ? (rows - row) * values[column] - bonuses[column] : Infinity;
    }
  }

  const problem = { rows, columns, costs };
  // Swapping the columns of two neighbouring rows changes the total cost by the difference of their
  // values. Evenly spread values lie maximum/columns apart, which is costRange/columns² for a
  // square matrix.
  const finestStep = costRange / columns ** 2 / FINEST_BID_DIVISOR;
  // Starting prices equal to the bonuses cancel them, so the auction does not have to bid each
  // price up by a whole bonus.
  const assignment = assign(problem, { prices: bonuses, priceRange: costRange, finestStep });
  const largestCost = costRange + bonus;
  const isExact = rounding === 0 && largestCost < MAX_EXACT_COST;
  return {
    ...problem,
    ...assignment,
    tolerance: isExact ? 0 : rounding * costRange + SUM_ROUNDING * largestCost,
  };
}

/** Each row's column in the lexicographically first optimum. */
export function firstOptimum(solved: Solved): Int32Array {
  const search = new FirstOptimumSearch(solved);
  for (let row = 0; row < solved.rows; row++) search.fixRow(row);
  return search.columnOf;
}

/** The word of a bit set that holds a row's bit. */
function wordOf(row: number): number {
  return row >> 5;
}

/** A row's bit within its word. */
function bitOf(row: number): number {
  return 1 << (row & 31);
}

/**
 * Goes from one optimum to the first, one row at a time. A row can swap its column for an earlier
 * tight one if the later rows can make room: one of them takes the column that was given up,
 * another takes the column of that one, and so on until the wanted column is free.
 */
class FirstOptimumSearch {
  readonly columnOf: Int32Array;
  private readonly rowOf: Int32Array;
  /** A set of rows is a bit set, with one bit for each row. This is its number of 32-bit words. */
  private readonly words: number;
  /** For each column, the set of rows in which it is tight. */
  private readonly tightRows: Int32Array;
  /** The set of rows that are not fixed yet. */
  private readonly movableRows: Int32Array;
  /** For each column that can be made free, the column that its holder then takes. Otherwise −1. */
  private readonly replacements: Int32Array;

  constructor(private readonly solved: Solved) {
    const { rows, columns, costs, prices } = solved;
    const words = Math.ceil(rows / 32);
    const tightRows = new Int32Array(columns * words);
    for (let row = 0; row < rows; row++) {
      const limit = tightLimit(solved, row);
      for (let column = 0; column < columns; column++) {
        const isTight = costs[row * columns + column] + prices[column] <= limit;
        if (isTight) tightRows[column * words + wordOf(row)] |= bitOf(row);
      }
    }
    this.columnOf = solved.columnOf.slice();
    this.rowOf = solved.rowOf.slice();
    this.words = words;
    this.tightRows = tightRows;
    // −1 has every bit set.
    this.movableRows = new Int32Array(words).fill(-1);
    this.replacements = new Int32Array(columns);
  }

  /** Gives a row the first column that it can have, once all the earlier rows are fixed. */
  fixRow(row: number): void {
    const { rowOf, tightRows, words } = this;
    this.movableRows[wordOf(row)] &= ~bitOf(row);
    const own = this.columnOf[row];
    const candidates: number[] = [];
    for (let column = 0; column < own; column++) {
      const isFixed = rowOf[column] >= 0 && rowOf[column] < row;
      if (isFixed) continue;
      const isTight = (tightRows[column * words + wordOf(row)] & bitOf(row)) !== 0;
      if (isTight) candidates.push(column);
    }
    if (candidates.length === 0) return;
    this.findReplacements(own, candidates[0]);
    const chosen = candidates.find((column) => this.replacements[column] >= 0);
    if (chosen !== undefined) this.moveRow(row, chosen);
  }

  /**
   * A breadth-first search for the columns that can be made free once `givenUp` is. It stops early
   * if it finds the `wanted` one.
   */
  private findReplacements(givenUp: number, wanted: number): void {
    const { columnOf, rowOf, tightRows, words, replacements } = this;
    const { rows, columns, prices, tolerance } = this.solved;
    const unvisitedRows = this.movableRows.slice();
    let hasUnvisitedLeftOvers = rows < columns;
    replacements.fill(-1);
    replacements[givenUp] = givenUp;

    // The list grows while the loop goes through it.
    const freed = [givenUp];
    for (const column of freed) {
      if (replacements[wanted] >= 0) return;
      // Each movable row in which this column is tight can take it, which frees that row's column.
      for (let word = 0; word < words; word++) {
        let takers = tightRows[column * words + word] & unvisitedRows[word];
        unvisitedRows[word] &= ~takers;
        while (takers !== 0) {
          const lowestBit = takers & -takers;
          const taker = 32 * word + 31 - Math.clz32(lowestBit);
          replacements[columnOf[taker]] = column;
          freed.push(columnOf[taker]);
          takers ^= lowestBit;
        }
      }
      // A freed column of price 0 may also stay without a row. In exchange, any column that is left
      // over at present becomes available. One such exchange reaches them all.
      if (!hasUnvisitedLeftOvers || prices[column] > tolerance) continue;
      hasUnvisitedLeftOvers = false;
      for (let leftOver = 0; leftOver < columns; leftOver++) {
        if (rowOf[leftOver] >= 0) continue;
        replacements[leftOver] = column;
        freed.push(leftOver);
      }
    }
  }

  /**
   * Moves a row to the chosen column, that column's holder to its replacement, and so on until the
   * row's old column is reached. A left-over column has the holder −1, which moves like any other,
   * so the replacement of such a column becomes left over.
   */
  private moveRow(row: number, chosen: number): void {
    const { columnOf, rowOf, replacements } = this;
    const givenUp = columnOf[row];
    let taker = row;
    let column = chosen;
    for (;;) {
      const displaced = rowOf[column];
      rowOf[column] = taker;
      if (taker >= 0) columnOf[taker] = column;
      if (column === givenUp) return;
      taker = displaced;
      column = replacements[column];
    }
  }
}
