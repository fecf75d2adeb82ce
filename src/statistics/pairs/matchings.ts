// Counts the n! ways to pair the ranks of a list x with those of a list y, by their footrule
// distance. It takes O(n⁴) and allows any ties. Only positive numbers are added, so the only error
// in a count is rounding.
//
// The doubled ranks of both lists are taken in one ascending order. Each value either pairs with a
// waiting value of the other list, or waits for a later one. A pair's distance is the length of its
// wait. The state is the number w of waiting x's, and the total length that all x's have waited so
// far, which is called the index. In the end, the index is the distance plus `indexOffset`.

/**
 * Counts run from 1 to n!, and 300! < 2²⁰⁴² just fits between the least and the greatest normal
 * double.
 */
export const MAX_TIED_ITEMS = 300;

/**
 * One pairing weighs this much, near the least normal double, so that n! of them do not overflow.
 */
const UNIT_WEIGHT = 2 ** -1021;

/** The partial pairings that have one number of waiting x's. */
interface Row {
  /** Their weight by index. The array is empty until the row is first used. */
  weights: Float64Array;
  /** All weights from this index on are 0. */
  end: number;
}

/**
 * For two ascending lists of doubled ranks, numbers in proportion to how many pairings have each
 * distance. The number for a distance is at the index distance + `indexOffset(x, y)`.
 */
export function distanceWeights(x: Int32Array, y: Int32Array): Float64Array {
  const n = x.length;
  // The x's wait longest when the lists are paired in opposite orders.
  const length = 1 + x.reduce((sum, rank, i) => sum + Math.max(0, y[n - 1 - i] - rank), 0);
  const rows = Array.from({ length: n + 2 }, (): Row => ({ weights: new Float64Array(0), end: 0 }));
  /** Row w, with its weights allocated. */
  function usedRow(w: number): Row {
    if (rows[w].weights.length === 0) rows[w].weights = new Float64Array(length);
    return rows[w];
  }
  usedRow(0).weights[0] = UNIT_WEIGHT;
  rows[0].end = 1;

  let seenX = 0;
  let seenY = 0;
  let previousRank = 0;
  while (seenX + seenY < 2 * n) {
    const isX = seenY === n || (seenX < n && x[seenX] <= y[seenY]);
    const rank = isX ? x[seenX] : y[seenY];
    // The x's that outnumber the y's must be waiting, and each waiting x needs a y still to come.
    const fewestWaiting = Math.max(0, seenX - seenY);
    const mostWaiting = Math.min(seenX, n - seenY);
    if (rank > previousRank) {
      for (let w = Math.max(1, fewestWaiting); w <= mostWaiting; w++) {
        shiftRow(rows[w], w * (rank - previousRank));
      }
    }
    previousRank = rank;

    // Rows change in place, so each loop runs in the direction that reads only unchanged rows.
    if (isX) {
      // The new x pairs with one of the waiting y's, which keeps w, or waits, which raises w by 1.
      for (let w = Math.min(mostWaiting + 1, n - seenY); w >= fewestWaiting; w--) {
        const waitingYs = w - (seenX - seenY);
        scaleRow(usedRow(w), waitingYs);
        if (w > fewestWaiting) addRow(rows[w], rows[w - 1], 1);
      }
      seenX++;
    } else {
      // The new y waits, which keeps w, or pairs with one of the waiting x's, which lowers w by 1.
      for (let w = Math.max(0, fewestWaiting - 1); w < mostWaiting; w++) {
        addRow(usedRow(w), rows[w + 1], w + 1);
      }
      seenY++;
    }
  }
  return rows[0].weights;
}

/** Adds an amount to every index of a row. */
function shiftRow(row: Row, shift: number): void {
  row.weights.copyWithin(shift, 0, row.end);
  row.weights.fill(0, 0, shift);
  row.end += shift;
}

function scaleRow({ weights, end }: Row, factor: number): void {
  if (factor === 1) return;
  for (let i = 0; i < end; i++) weights[i] *= factor;
}

/** Adds a multiple of one row to another. */
function addRow(target: Row, added: Row, factor: number): void {
  const targetWeights = target.weights;
  const { weights, end } = added;
  for (let i = 0; i < end; i++) targetWeights[i] += factor * weights[i];
  target.end = Math.max(target.end, end);
}

/**
 * How far a pairing's index is above its distance. The x's wait longer than the y's by Σy − Σx in
 * all, so this is 0 for mid-ranks, which have the same sum in both lists.
 */
export function indexOffset(x: Int32Array, y: Int32Array): number {
  return y.reduce((sum, rank, i) => sum + rank - x[i], 0) / 2;
}
