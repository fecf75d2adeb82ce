// The auction algorithm (Bertsekas, 1979), which finds nearly optimal prices for assignment.ts.
// There, each row of a cost matrix must get its own column. A column's "price" is a surcharge on
// its costs, and the prices are optimal if all rows can have their cheapest columns at once.
//
// A row that has no column bids for its best one: the column with the least cost plus price. The
// bid raises that price until the column is one "step" worse than the row's second best, and the
// row that had the column must bid again. A round ends when every row has a column. Each round
// keeps the prices of the round before, and uses a smaller step.
//
// Seeded results depend on the constants below, as assignment.ts explains.

/** The first step is about this many times smaller than the range of the prices. */
const FIRST_STEP_DIVISOR = 8;
/**
 * Each round's step is this many times smaller. Steps stay powers of 2, so sums with integer costs
 * stay exact.
 */
const STEP_DIVISOR = 4;

/**
 * How an auction begins and ends. Any values lead to an optimum, and good ones lead there sooner.
 */
export interface AuctionStart {
  /** The prices to start from. The auction changes this array. */
  readonly prices: Float64Array;
  /** About how far the prices will move. */
  readonly priceRange: number;
  /** No round has a smaller step. It is about the least difference between costs that matters. */
  readonly finestStep: number;
}

/** Runs the auction on the rows of a square matrix, and returns each column's price. */
export function auction(
  costRows: readonly Float64Array[],
  { prices, priceRange, finestStep }: AuctionStart,
): Float64Array {
  const n = costRows.length;
  const allowed = costRows.map(fewAllowedColumns);
  const firstStep = 2 ** Math.floor(Math.log2(priceRange / FIRST_STEP_DIVISOR));
  for (let step = firstStep; step > 0 && step >= finestStep; step /= STEP_DIVISOR) {
    const rowOf = new Int32Array(n).fill(-1);
    const bidders = Array.from({ length: n }, (_, row) => row);
    while (bidders.length > 0) {
      const row = bidders.pop()!;
      const column = bid(costRows[row], allowed[row], prices, step, firstStep);
      if (rowOf[column] >= 0) bidders.push(rowOf[column]);
      rowOf[column] = row;
    }
  }
  return prices;
}

/**
 * Makes one row's bid, and returns the column that the row wins. A row that is allowed only one
 * column has no second best, and takes `marginIfOnly` as the gap to it.
 */
function bid(
  costs: Float64Array,
  allowed: Int32Array | undefined,
  prices: Float64Array,
  step: number,
  marginIfOnly: number,
): number {
  let bestColumn = 0;
  let best = Infinity;
  let secondBest = Infinity;
  const count = allowed ? allowed.length : costs.length;
  for (let i = 0; i < count; i++) {
    // Most columns are worse than the second best, and skipping four at a time is twice as fast.
    while (
      !allowed &&
      i + 4 < count &&
      costs[i] + prices[i] >= secondBest &&
      costs[i + 1] + prices[i + 1] >= secondBest &&
      costs[i + 2] + prices[i + 2] >= secondBest &&
      costs[i + 3] + prices[i + 3] >= secondBest
    ) {
      i += 4;
    }
    const column = allowed ? allowed[i] : i;
    const total = costs[column] + prices[column];
    if (total >= secondBest) continue;
    if (total < best) {
      secondBest = best;
      best = total;
      bestColumn = column;
    } else {
      secondBest = total;
    }
  }
  const margin = secondBest < Infinity ? secondBest - best : marginIfOnly;
  prices[bestColumn] += margin + step;
  return bestColumn;
}

/**
 * A row's columns of finite cost. Returns undefined if over half of the columns are finite, since a
 * list would then save no time.
 */
function fewAllowedColumns(costs: Float64Array): Int32Array | undefined {
  if (!costs.includes(Infinity)) return undefined;
  const columns: number[] = [];
  for (let column = 0; column < costs.length; column++) {
    if (costs[column] < Infinity) columns.push(column);
    if (2 * columns.length > costs.length) return undefined;
  }
  return Int32Array.from(columns);
}
