// Counts S(n,A), the building sequences of width n and area A. rooms.ts explains the terms. The
// "deficit" of a width and an area is the amount by which the area falls short of that width's
// greatest.
import { isEmpty, maxArea } from '../weighting.js';
import type { Room } from './rooms.js';

/**
 * The numbers of sequences of one width, by area. An area outside the lists counts as having none.
 */
interface CountsByArea {
  /** The area at index 0 of both lists. */
  readonly firstArea: number;
  readonly all: bigint[];
  /** Only the sequences that have no flat on the ground. */
  readonly flatless: bigint[];
}

/**
 * Yields the counts for the widths from 0 on, up to an area and a deficit. With N(w,a) for all
 * sequences of width w and area a, and Q(w,a) for those that have no flat on the ground,
 *
 *   N(w,a) = N(w−1,a) + Q(w,a)   and   Q(w,a) = Q(w−2,a−1) + N(w−2,a−w+1).
 */
function* countsByWidth(
  lastWidth: number,
  lastArea: number,
  maxDeficit: number,
): Generator<CountsByArea> {
  let twoBack: CountsByArea = { firstArea: 0, all: [], flatless: [] };
  let oneBack: CountsByArea = { firstArea: 0, all: [1n], flatless: [] };
  yield oneBack;
  for (let width = 1; width <= lastWidth; width++) {
    const firstArea = Math.max(0, maxArea(width) - maxDeficit);
    const counts: CountsByArea = { firstArea, all: [], flatless: [] };
    for (let area = firstArea; area <= Math.min(lastArea, maxArea(width)); area++) {
      const withSeveralPeaks = twoBack.flatless[area - 1 - twoBack.firstArea] ?? 0n;
      const withOnePeak = twoBack.all[area - width + 1 - twoBack.firstArea] ?? 0n;
      const withFlat = oneBack.all[area - oneBack.firstArea] ?? 0n;
      const flatless = withSeveralPeaks + withOnePeak;
      counts.flatless.push(flatless);
      counts.all.push(flatless + withFlat);
    }
    twoBack = oneBack;
    oneBack = counts;
    yield counts;
  }
}

/** The size of S(n,A), in O(n·A) additions. */
export function countSequences(n: number, wholeArea: number): bigint {
  if (isEmpty({ n, area: wholeArea })) return 0n;
  const { width, area, deficit } = smallestEquivalent(n, wholeArea);
  let count = 0n;
  // The count of the last width is the answer.
  for (const counts of countsByWidth(width, area, deficit)) {
    count = counts.all[area - counts.firstArea];
  }
  return count;
}

/** |S(n,A)| for each area of row n, in O(n³) additions. */
export function sequenceCounts(n: number): bigint[] {
  let row: bigint[] = [];
  for (const { all } of countsByWidth(n, Infinity, Infinity)) row = all;
  return row;
}

/**
 * A smaller set with as many sequences as S(n,A). Any width past 2A can only be flats on the
 * ground. A level that is wider than about twice the deficit can only be a single peak.
 */
function smallestEquivalent(n: number, area: number): Room & { deficit: number } {
  const usefulWidth = Math.min(n, 2 * area);
  const deficit = maxArea(usefulWidth) - area;
  // Taking a single peak away takes two steps away, so the width keeps its parity.
  const width = Math.min(usefulWidth, 2 * deficit + 4 + (usefulWidth % 2));
  return { width, area: maxArea(width) - deficit, deficit };
}

/** About how many cells `countSequences` fills for a nonempty set. */
export function sequenceTableCells(n: number, wholeArea: number): number {
  const { width, area, deficit } = smallestEquivalent(n, wholeArea);
  const cellsPerWidth = Math.min(area, deficit) + 1;
  // A width w has only w²/4 areas, so the narrow widths lack two thirds of their cells on average.
  const narrowWidths = Math.min(width, 2 * Math.sqrt(cellsPerWidth));
  return (width - narrowWidths / 1.5) * cellsPerWidth;
}

/** A set that is further than this from both ends of its row has more than 100,000 sequences. */
const NEAR_END = 100;

/**
 * Every set near an end of its row is equivalent to one in these tables, which are quick to fill.
 */
let nearEndCounts: Record<'smallArea' | 'smallDeficit', CountsByArea[]> | undefined;

/** The size of S(n,A) by a look-up, or Infinity where the size is known to exceed 100,000. */
export function countFewSequences(n: number, wholeArea: number): number {
  if (isEmpty({ n, area: wholeArea })) return 0;
  if (Math.min(wholeArea, maxArea(n) - wholeArea) > NEAR_END) return Infinity;
  // These widths are the greatest that `smallestEquivalent` gives.
  nearEndCounts ??= {
    smallArea: [...countsByWidth(2 * NEAR_END, NEAR_END, Infinity)],
    smallDeficit: [...countsByWidth(2 * NEAR_END + 5, Infinity, NEAR_END)],
  };
  const { width, area } = smallestEquivalent(n, wholeArea);
  const table = area <= NEAR_END ? nearEndCounts.smallArea : nearEndCounts.smallDeficit;
  const { firstArea, all } = table[width];
  return Number(all[area - firstArea]);
}
