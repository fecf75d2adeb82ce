// The numbers behind the heat map of places: for each item of the consensus, the share of the
// judges who put it at each place. A tie is spread evenly over the places that it covers.
import type { Ranks } from '../../statistics/panels/data.js';
import { ranksOfJudge } from '../../statistics/panels/ranks.js';

/** The most rows and columns of the map. Past this, neighbouring items or places share a cell. */
export const MAX_CELLS_PER_SIDE = 50;

/** A cell of the map. Along x are the judges' places, and along y the places in the consensus. */
export interface PlaceCell {
  readonly x1: number;
  readonly x2: number;
  readonly y1: number;
  readonly y2: number;
  /** The weighted share of the judges, as a mean over the cell's items. */
  readonly share: number;
}

/**
 * Adds up the judges' weight at each place, for each row of the map. A row holds the differences
 * from one place to the next, so that a tie over many places takes only two additions.
 */
function weightDifferences(
  ranks: Ranks,
  order: readonly number[],
  itemsPerRow: number,
): Float64Array[] {
  const itemCount = ranks.items.length;
  const rowCount = Math.ceil(order.length / itemsPerRow);
  const rows = Array.from({ length: rowCount }, () => new Float64Array(itemCount + 1));
  // How many items have each doubled rank. Ranks are kept doubled, so that the mid-rank of a tie is
  // a whole number. The greatest rank is one past the last place.
  const tieSizes = new Int32Array(2 * (itemCount + 1) + 1);

  for (const [judge, weight] of ranks.weights.entries()) {
    const doubledRanks = ranksOfJudge(ranks, judge);
    tieSizes.fill(0);
    for (const doubled of doubledRanks) tieSizes[doubled]++;

    for (let position = 0; position < order.length; position++) {
      const doubled = doubledRanks[order[position]];
      const isUnranked = doubled > 2 * ranks.rankedCounts[judge];
      if (isUnranked) continue;
      // A tie of `size` items over the places first + 1 to first + size has the mid-rank
      // first + (size + 1)/2.
      const size = tieSizes[doubled];
      const first = (doubled - size - 1) / 2;
      const row = rows[Math.floor(position / itemsPerRow)];
      row[first] += weight / size;
      row[first + size] -= weight / size;
    }
  }
  return rows;
}

/** Computes the map's cells, row by row. `order` has the consensus as indices of `ranks.items`. */
export function placeCells(ranks: Ranks, order: readonly number[]): PlaceCell[] {
  const placeCount = ranks.rankedCounts.reduce((longest, length) => Math.max(longest, length), 1);
  const totalWeight = ranks.weights.reduce((sum, weight) => sum + weight, 0);
  const itemsPerRow = Math.ceil(order.length / MAX_CELLS_PER_SIDE);
  const placesPerColumn = Math.ceil(placeCount / MAX_CELLS_PER_SIDE);

  const cells: PlaceCell[] = [];
  for (const [row, differences] of weightDifferences(ranks, order, itemsPerRow).entries()) {
    const top = row * itemsPerRow;
    const bottom = Math.min(order.length, top + itemsPerRow);
    let weightAtPlace = 0;
    for (let left = 0; left < placeCount; left += placesPerColumn) {
      const right = Math.min(placeCount, left + placesPerColumn);
      let weightInCell = 0;
      for (let place = left; place < right; place++) {
        weightAtPlace += differences[place];
        weightInCell += weightAtPlace;
      }
      // Rounding in the running sum can leave an empty cell slightly below 0.
      const share = Math.max(0, weightInCell / totalWeight / (bottom - top));
      // Places count from 1, and each is drawn half a unit to either side of its number.
      cells.push({ x1: left + 0.5, x2: right + 0.5, y1: top + 0.5, y2: bottom + 0.5, share });
    }
  }
  return cells;
}
