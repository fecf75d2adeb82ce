// The assignment problem, by shortest augmenting paths (Jonker and Volgenant, 1987). An auction
// (Bertsekas, 1979) first brings the columns' prices close, so that those paths stay short.
// The prices also tell whether the optimum is unique, which a solver that hides them cannot.

/** costs[row·columns + column], with no more rows than columns. An infinite cost bars a cell. */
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
/** From this share of the columns on, rows are placed sooner in a square, which allows an auction. */
const MIN_PADDED_SHARE = 0.2;

export const isAuctioned = (rows: number, columns: number): boolean =>
  rows >= Math.max(MIN_AUCTION_ROWS, MIN_PADDED_SHARE * columns);

/** How an auction goes. Any guess leads to an optimum, and a good one sooner. */
interface Guess {
  /** Where the prices start, and about how far they will move. */
  readonly prices: Float64Array;
  readonly spread: number;
  /** About the least difference between costs that matters. */
  readonly finest: number;
}

/** Simulations solve thousands of small problems, in which allocating takes as long as solving. */
let scratch: Scratch | undefined;

export function assign(problem: Problem, guess?: Guess): Assignment {
  const { rows, columns, costs } = problem;
  const hasAuction = isAuctioned(rows, columns);
  const lines: Float64Array[] = [];
  for (let row = 0; row < rows; row++)
    lines.push(costs.subarray(row * columns, (row + 1) * columns));
  // Rows without costs take the columns that are left over.
  if (hasAuction)
    lines.push(...Array<Float64Array>(columns - rows).fill(new Float64Array(columns)));
  const assignment = {
    columnOf: new Int32Array(lines.length).fill(-1),
    rowOf: new Int32Array(columns).fill(-1),
    prices: hasAuction ? auction(lines, guess ?? plainGuess(problem)) : new Float64Array(columns),
  };
  if (scratch?.open.length !== columns) {
    const [from, open] = [new Int32Array(columns), new Int32Array(columns)];
    scratch = { distances: new Float64Array(columns), from, open };
  }
  for (let row = 0; row < lines.length; row++) augment(lines, assignment, row, scratch);
  if (lines.length === rows) return assignment;
  const { columnOf, rowOf, prices } = assignment;
  return {
    columnOf: columnOf.slice(0, rows),
    rowOf: rowOf.map((row) => (row < rows ? row : -1)),
    prices: prices.map((price) => price - prices[columnOf[rows]]),
  };
}

function plainGuess({ rows, columns, costs }: Problem): Guess {
  let spread = 0;
  for (let column = 0; column < columns; column++)
    spread = Math.max(spread, Math.abs(costs[column] - costs[(rows - 1) * columns + column]));
  return { prices: new Float64Array(columns), spread, finest: spread / (4 * columns) };
}

/** Prices from rounds of bidding in ever smaller steps. Steps are powers of 2, so whole costs stay exact. */
function auction(lines: readonly Float64Array[], { prices, spread, finest }: Guess): Float64Array {
  const n = lines.length;
  const allowed = lines.map(allowedIn);
  const first = 2 ** Math.floor(Math.log2(spread / 8));
  for (let step = first; step > 0 && step >= finest; step /= 4) {
    const rowOf = new Int32Array(n).fill(-1);
    const bidders = Array.from({ length: n }, (_, row) => row);
    while (bidders.length > 0) {
      const row = bidders.pop() as number;
      const best = bid(lines[row], allowed[row], prices, step, first);
      if (rowOf[best] >= 0) bidders.push(rowOf[best]);
      rowOf[best] = row;
    }
  }
  return prices;
}

/** Raises the price of a row's best column until it is a step worse than the next, or by `lone` if it has no other. */
function bid(
  costs: Float64Array,
  allowed: Int32Array | undefined,
  prices: Float64Array,
  step: number,
  lone: number,
): number {
  let best = 0;
  let least = Infinity;
  let next = Infinity;
  const count = allowed ? allowed.length : costs.length;
  for (let i = 0; i < count; i++) {
    // Most columns are no rivals, and passing over four at a time is twice as fast.
    while (
      !allowed &&
      i + 4 < count &&
      costs[i] + prices[i] >= next &&
      costs[i + 1] + prices[i + 1] >= next &&
      costs[i + 2] + prices[i + 2] >= next &&
      costs[i + 3] + prices[i + 3] >= next
    )
      i += 4;
    const column = allowed ? allowed[i] : i;
    const total = costs[column] + prices[column];
    if (total >= next) continue;
    if (total < least) {
      next = least;
      least = total;
      best = column;
    } else next = total;
  }
  prices[best] += (next < Infinity ? next - least : lone) + step;
  return best;
}

/** A row's columns that are not barred, if those are few enough to be worth a list. */
function allowedIn(costs: Float64Array): Int32Array | undefined {
  if (!costs.includes(Infinity)) return undefined;
  const columns: number[] = [];
  for (let column = 0; column < costs.length; column++)
    if (costs[column] < Infinity && 2 * columns.push(column) > costs.length) return undefined;
  return Int32Array.from(columns);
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
  lines: readonly Float64Array[],
  { columnOf, rowOf, prices }: Assignment,
  start: number,
  { distances, from, open }: Scratch,
): void {
  const columns = prices.length;
  distances.fill(Infinity);
  for (let column = 0; column < columns; column++) open[column] = column;
  let row = start;
  let offset = 0;
  let left = columns;
  let reached: number;
  for (;;) {
    let nearest = 0;
    let least = Infinity;
    const costs = lines[row];
    for (let i = 0; i < left; i++) {
      const column = open[i];
      const through = offset + costs[column] + prices[column];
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
    offset = least - lines[row][reached] - prices[reached];
  }
  for (let i = left + 1; i < columns; i++)
    prices[open[i]] += distances[reached] - distances[open[i]];
  for (let column = reached; column >= 0;) {
    row = rowOf[column] = from[column];
    const before = columnOf[row];
    columnOf[row] = column;
    column = before;
  }
}
