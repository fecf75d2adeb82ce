// Tells ranks from other numbers. NaN stands for a missing number, and is passed over.
import type { Scored } from './listed.js';

/** Rankings with a few slips are still rankings, if this share of them has none. */
export const MIN_RANKING_SHARE = 0.9;
/** A judge who ties more items than this in each place, on average, is rating them. */
const MAX_ITEMS_PER_PLACE = 20;

/** This many judges, or fewer with this many scores, show whether the numbers are ranks. */
const EXAMINED = { judges: 2000, scores: 4_000_000 };

/** The numbers of each of the first judges. In a small input these are all the judges. */
export function examinedLists({ judges, items, scores }: Scored): Float64Array[] {
  const affordable = Math.ceil(EXAMINED.scores / items.length);
  const length = Math.min(judges.length, EXAMINED.judges, affordable);
  return Array.from({ length }, (_, at) =>
    scores.subarray(at * items.length, (at + 1) * items.length),
  );
}

function areWithinLength(values: Float64Array): boolean {
  for (const value of values) {
    if (value < 1 || value > values.length) return false;
  }
  return true;
}

/** Whether these are places from 1, with ties as mid-ranks or as in sport (1, 2, 2, 4). */
export function isRanking(values: Float64Array): boolean {
  if (!areWithinLength(values)) return false;
  // NaN is sorted to the end.
  const sorted = values.toSorted();
  let start = 0;
  while (start < sorted.length && !Number.isNaN(sorted[start])) {
    let end = start + 1;
    while (sorted[end] === sorted[start]) end++;
    const firstPlace = start + 1;
    const midRank = (firstPlace + end) / 2;
    if (sorted[start] !== firstPlace && sorted[start] !== midRank) return false;
    start = end;
  }
  return true;
}

/** Whether a list has far more numbers than its largest, as ratings of many items do. */
function isFromShortScale(values: Float64Array): boolean {
  let count = 0;
  let largest = 0;
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    count++;
    largest = Math.max(largest, value);
  }
  return count > MAX_ITEMS_PER_PLACE * largest;
}

/**
 * Whether the lists are ranks with dense ties, which skip no place (1, 2, 2, 3). Ratings from 1 to
 * 5 can look the same, but ratings nearly always have ties. So most lists must have none.
 */
export function areDenseRankings(lists: Iterable<Float64Array>): boolean {
  let tied = 0;
  let untied = 0;
  for (const list of lists) {
    if (isFromShortScale(list)) return false;
    if (!areWithinLength(list)) return false;
    const given = list.filter((value) => !Number.isNaN(value));
    const places = new Set(given);
    const isDense = given.every((value) => Number.isInteger(value) && value <= places.size);
    if (!isDense && !isRanking(list)) return false;
    if (places.size < given.length) tied++;
    else if (given.length > 1) untied++;
  }
  return untied > tied;
}
