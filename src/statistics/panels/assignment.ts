// Solves the assignment problem: give each row of a matrix its own column, at the least total cost.
//
// Each column has a "price": a surcharge on its costs, which is its dual variable. An assignment is
// optimal if every row has a column for which cost plus price is least. Rows are added one at a
// time along shortest augmenting paths (Jonker and Volgenant, 1987), which keeps that true. For a
// large problem, an "auction" (auction.ts) first finds prices that are nearly right, by letting the
// rows bid for columns. The augmenting paths then stay short.
//
// The prices are part of the result, because optima.ts needs them to find the other optima.
//
// Do not tune the constants here or in auction.ts. They decide which of several equally good optima
// is found, and the seeded intervals of places depend on that.
import { auction, type AuctionStart } from './auction.js';

/** Below this many rows, the auction costs more time than it saves. */
const MIN_AUCTION_ROWS = 60;
/**
 * An auction needs a square matrix. Padding with extra rows is worthwhile if the number of rows is
 * at least this fraction of the number of columns.
 */
const MIN_PADDED_SHARE = 0.2;
/**
 * By default, the auction's last bid increment is this many times smaller than the mean gap between
 * a row's costs, which is taken as their range divided by the number of columns.
 */
const FINEST_BID_DIVISOR = 4;

/** A matrix with no more rows than columns. */
export interface Problem {
  readonly rows: number;
  readonly columns: number;
  /** costs[row·columns + column]. An infinite cost forbids that cell. */
  readonly costs: Float64Array;
}

/** An optimum, with the prices that prove it. */
export interface Assignment {
  /** Each row's column, for which the row's cost plus the price is least. */
  readonly columnOf: Int32Array;
  /** Each column's row, or −1 for a column that is left over. */
  readonly rowOf: Int32Array;
  /** Each column's price. A column that is left over has price 0. */
  readonly prices: Float64Array;
}

/** The arrays of one search for an augmenting path, each with an entry for every column. */
interface Scratch {
  /** The length of the shortest known path to each column. */
  readonly distances: Float64Array;
  /** The row from which that path enters each column. */
  readonly viaRow: Int32Array;
  /** The columns whose distance is still open, followed by those whose distance is settled. */
  readonly queue: Int32Array;
}

/**
 * The arrays are reused, because simulations solve thousands of small problems, for which
 * allocating takes as long as solving.
 */
let latestScratch: Scratch | undefined;

function scratchFor(columns: number): Scratch {
  if (latestScratch?.queue.length !== columns) {
    latestScratch = {
      distances: new Float64Array(columns),
      viaRow: new Int32Array(columns),
      queue: new Int32Array(columns),
    };
  }
  return latestScratch;
}

/** Whether a problem of this size starts with an auction. */
export function isAuctioned(rows: number, columns: number): boolean {
  return rows >= Math.max(MIN_AUCTION_ROWS, MIN_PADDED_SHARE * columns);
}

/** Finds an optimum. `start` affects the auction's speed, and which of several optima is found. */
export function assign(problem: Problem, start?: AuctionStart): Assignment {
  const { rows, columns, costs } = problem;
  const costRows: Float64Array[] = [];
  for (let row = 0; row < rows; row++) {
    costRows.push(costs.subarray(row * columns, (row + 1) * columns));
  }
  if (!isAuctioned(rows, columns)) return assignRows(costRows, new Float64Array(columns));

  // Added rows that cost nothing make the matrix square, and take the columns that are left over.
  const zeros = new Float64Array(columns);
  while (costRows.length < columns) costRows.push(zeros);
  const assignment = assignRows(costRows, auction(costRows, start ?? defaultStart(problem)));
  return rows === columns ? assignment : withoutPadding(assignment, rows);
}

/** Starts from prices of 0, and judges the range of the costs from the first row and the last. */
function defaultStart({ rows, columns, costs }: Problem): AuctionStart {
  const lastRow = (rows - 1) * columns;
  let priceRange = 0;
  for (let column = 0; column < columns; column++) {
    priceRange = Math.max(priceRange, Math.abs(costs[column] - costs[lastRow + column]));
  }
  const finestStep = priceRange / (FINEST_BID_DIVISOR * columns);
  return { prices: new Float64Array(columns), priceRange, finestStep };
}

/** Drops the added rows. Their columns all have the least price, which is moved to 0. */
function withoutPadding({ columnOf, rowOf, prices }: Assignment, rows: number): Assignment {
  const leastPrice = prices[columnOf[rows]];
  return {
    columnOf: columnOf.slice(0, rows),
    rowOf: rowOf.map((row) => (row < rows ? row : -1)),
    prices: prices.map((price) => price - leastPrice),
  };
}

/** Assigns all the rows, starting from some prices, which it changes. */
function assignRows(costRows: readonly Float64Array[], prices: Float64Array): Assignment {
  const assignment = {
    columnOf: new Int32Array(costRows.length).fill(-1),
    rowOf: new Int32Array(prices.length).fill(-1),
    prices,
  };
  const scratch = scratchFor(prices.length);
  for (let row = 0; row < costRows.length; row++) addRow(costRows, assignment, row, scratch);
  return assignment;
}

/**
 * Gives one more row a column. Dijkstra's algorithm finds the cheapest path to a free column, along
 * which the new row takes a column, whose row takes another, and so on.
 */
function addRow(
  costRows: readonly Float64Array[],
  { columnOf, rowOf, prices }: Assignment,
  newRow: number,
  { distances, viaRow, queue }: Scratch,
): void {
  const columns = prices.length;
  distances.fill(Infinity);
  for (let column = 0; column < columns; column++) queue[column] = column;
  let openCount = columns;
  let row = newRow;
  // The length of the path to `row`, less the cost plus price of the column that the row gives up.
  let offset = 0;
  let settled: number;
  for (;;) {
    // One pass shortens the paths by way of `row`, and finds the nearest open column.
    let nearest = 0;
    let least = Infinity;
    const costs = costRows[row];
    for (let i = 0; i < openCount; i++) {
      const column = queue[i];
      const viaThisRow = offset + costs[column] + prices[column];
      let distance = distances[column];
      if (viaThisRow < distance) {
        distance = viaThisRow;
        distances[column] = distance;
        viaRow[column] = row;
      }
      // Among equally near columns a free one wins, because it ends the search.
      if (distance <= least && (distance < least || rowOf[column] < 0)) {
        least = distance;
        nearest = i;
      }
    }
    settled = queue[nearest];
    openCount--;
    queue[nearest] = queue[openCount];
    queue[openCount] = settled;
    if (rowOf[settled] < 0) break;
    row = rowOf[settled];
    offset = least - costRows[row][settled] - prices[settled];
  }

  // Raising the prices of the columns that were settled earlier keeps every row at its best column.
  const freeColumn = settled;
  for (let i = openCount + 1; i < columns; i++) {
    prices[queue[i]] += distances[freeColumn] - distances[queue[i]];
  }

  // Each row on the path moves to its next column. The new row had none, which ends the loop.
  let column = freeColumn;
  while (column >= 0) {
    const taker = viaRow[column];
    const givenUp = columnOf[taker];
    rowOf[column] = taker;
    columnOf[taker] = column;
    column = givenUp;
  }
}
