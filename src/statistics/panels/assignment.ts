// The assignment problem, by shortest augmenting paths (Jonker and Volgenant, 1987). An auction
// (Bertsekas, 1979) first brings the columns' prices close, so that those paths stay short.
// The prices also tell whether the optimum is unique, which a solver that hides them cannot.

/** costs[row·columns + column], with no more rows than columns. */
export interface Problem {
  readonly rows: number;
  readonly columns: number;
  readonly costs: Float64Array;
}

/** Each row has a column for which its cost plus the price is least. A column left over has price 0. */
export interface Assignment {
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  readonly prices: Float64Array;
}

/** Below this many rows, the auction costs more than it saves. */
const MIN_AUCTION_ROWS = 60;

export function assign(problem: Problem): Assignment {
  const { rows, columns } = problem;
  const prices =
    rows === columns && rows >= MIN_AUCTION_ROWS ? auction(problem) : new Float64Array(columns);
  const assignment = {
    columnOf: new Int32Array(rows).fill(-1),
    rowOf: new Int32Array(columns).fill(-1),
    prices,
  };
  const scratch = {
    distances: new Float64Array(columns),
    from: new Int32Array(columns),
    open: new Int32Array(columns),
  };
  for (let row = 0; row < rows; row++) augment(problem, assignment, row, scratch);
  return assignment;
}

/** Prices from rounds of bidding in ever smaller steps. Steps are powers of 2, so whole costs stay exact. */
function auction({ columns: n, costs }: Problem): Float64Array {
  const prices = new Float64Array(n);
  let spread = 0;
  for (let column = 0; column < n; column++)
    spread = Math.max(spread, Math.abs(costs[column] - costs[(n - 1) * n + column]));
  const first = 2 ** Math.floor(Math.log2(spread / 8));
  for (let step = first; step > 0 && step >= spread / (4 * n); step /= 4) {
    const rowOf = new Int32Array(n).fill(-1);
    const bidders = Array.from({ length: n }, (_, row) => row);
    while (bidders.length > 0) {
      const row = bidders.pop() as number;
      let [best, least, next] = [0, Infinity, Infinity];
      for (let column = 0, at = row * n; column < n; column++, at++) {
        const total = costs[at] + prices[column];
        if (total >= next) continue;
        if (total < least) {
          next = least;
          least = total;
          best = column;
        } else next = total;
      }
      prices[best] += next - least + step;
      if (rowOf[best] >= 0) bidders.push(rowOf[best]);
      rowOf[best] = row;
    }
  }
  return prices;
}

interface Scratch {
  readonly distances: Float64Array;
  /** The row from which each column is reached. */
  readonly from: Int32Array;
  /** The columns that are not reached yet, and behind them those that are. */
  readonly open: Int32Array;
}

/** Gives one more row a column, by Dijkstra's search for the nearest free one. */
function augment(
  { columns, costs }: Problem,
  { columnOf, rowOf, prices }: Assignment,
  start: number,
  { distances, from, open }: Scratch,
): void {
  distances.fill(Infinity);
  for (let column = 0; column < columns; column++) open[column] = column;
  let [row, offset, left] = [start, 0, columns];
  let reached: number;
  for (;;) {
    let [nearest, least] = [0, Infinity];
    for (let i = 0, base = row * columns; i < left; i++) {
      const column = open[i];
      const through = offset + costs[base + column] + prices[column];
      let distance = distances[column];
      if (through < distance) {
        distances[column] = distance = through;
        from[column] = row;
      }
      if (distance <= least && (distance < least || rowOf[column] < 0)) {
        least = distance;
        nearest = i;
      }
    }
    reached = open[nearest];
    open[nearest] = open[--left];
    open[left] = reached;
    if (rowOf[reached] < 0) break;
    row = rowOf[reached];
    offset = least - costs[row * columns + reached] - prices[reached];
  }
  for (let i = left + 1; i < columns; i++)
    prices[open[i]] += distances[reached] - distances[open[i]];
  for (let column = reached; column >= 0;) {
    row = rowOf[column] = from[column];
    [columnOf[row], column] = [column, columnOf[row]];
  }
}

/**
 * Another optimum would move some rows round a cycle of columns that are as good to them as their own.
 * So columns that no such move leads to are taken away, until none is left or a cycle is.
 */
export function isOnlyOptimum(
  { rows, columns, costs }: Problem,
  { columnOf, rowOf, prices }: Assignment,
  tolerance: number,
): boolean {
  // Node `rows` is all the free columns. They stand for rows without costs, which take any of price 0.
  function eachMove(row: number, visit: (to: number) => void): void {
    const base = row * columns;
    const own = row < rows ? costs[base + columnOf[row]] + prices[columnOf[row]] : 0;
    for (let column = 0; column < columns && (row < rows || rows < columns); column++) {
      const holder = rowOf[column] < 0 ? rows : rowOf[column];
      if (
        holder !== row &&
        (row < rows ? costs[base + column] : 0) + prices[column] <= own + tolerance
      )
        visit(holder);
    }
  }
  const arrivals = new Int32Array(rows + 1);
  for (let row = 0; row <= rows; row++) eachMove(row, (to) => arrivals[to]++);
  const removed = [...arrivals.keys()].filter((row) => arrivals[row] === 0);
  for (const row of removed) eachMove(row, (to) => --arrivals[to] === 0 && removed.push(to));
  return removed.length > rows;
}
