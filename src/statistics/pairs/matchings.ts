/** Counts run from 1 to n!, and 300! < 2²⁰⁴² is as much as the normal doubles span. */
export const MAX_TIED_ITEMS = 300;
const ONE = 2 ** -1021;

/**
 * For each distance, a number proportional to how many of the n! ways to pair two ascending lists
 * of doubled ranks have it, at the index distance + `indexOffset`. Only positive numbers are added, so each is good to rounding.
 *
 * The sweep takes the values of both lists in order. Each is paired with a waiting value of the
 * other list, or waits. The index is what the x's wait in all, and the y's wait as long but for a constant.
 */
export function distanceWeights(x: Int32Array, y: Int32Array): Float64Array {
  const n = x.length;
  const byWaiting = Array.from({ length: n + 2 }, () => ({ weights: new Float64Array(0), end: 0 }));
  const length = 1 + x.reduce((sum, rank, i) => sum + Math.max(0, y[n - 1 - i] - rank), 0);
  /** Row w becomes keep·(row w) + take·(row `other`). */
  function mix(w: number, keep: number, other: number, take: number): void {
    const [row, source] = [byWaiting[w], byWaiting[other]];
    if (row.weights.length === 0) row.weights = new Float64Array(length);
    const [own, added] = [row.weights, source.weights];
    if (keep !== 1) for (let i = 0; i < row.end; i++) own[i] *= keep;
    if (take === 0) return;
    for (let i = 0; i < source.end; i++) own[i] += take * added[i];
    row.end = Math.max(row.end, source.end);
  }

  byWaiting[0] = { weights: new Float64Array(length).fill(ONE, 0, 1), end: 1 };
  for (let seenX = 0, seenY = 0, place = 0; seenX + seenY < 2 * n;) {
    const isX = seenY === n || (seenX < n && x[seenX] <= y[seenY]);
    const next = isX ? x[seenX] : y[seenY];
    // With w of the x's waiting, w − (seenX − seenY) of the y's are. Each x needs a y still to come.
    const [fewest, most] = [Math.max(0, seenX - seenY), Math.min(seenX, n - seenY)];
    for (let w = Math.max(1, fewest); next > place && w <= most; w++) {
      const [row, shift] = [byWaiting[w], w * (next - place)];
      row.weights.copyWithin(shift, 0, row.end).fill(0, 0, shift);
      row.end += shift;
    }
    place = next;
    if (isX) {
      for (let w = Math.min(most + 1, n - seenY); w >= fewest; w--) {
        mix(w, w - (seenX - seenY), Math.max(0, w - 1), w > fewest ? 1 : 0);
      }
      seenX++;
    } else {
      for (let w = Math.max(0, fewest - 1); w <= Math.min(most, n - seenY - 1); w++) {
        mix(w, 1, w + 1, w < most ? w + 1 : 0);
      }
      seenY++;
    }
  }
  return byWaiting[0].weights;
}

/** 0 for mid-ranks, which have the same sum in both lists. */
export function indexOffset(x: Int32Array, y: Int32Array): number {
  return y.reduce((sum, rank, i) => sum + rank - x[i], 0) / 2;
}
