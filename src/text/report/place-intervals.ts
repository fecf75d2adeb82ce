// The bootstrap confidence interval of an item's place in the consensus: how to write it, and when
// to distrust it.
//
// The thresholds come from measuring how often a 95% interval holds the true place. The report
// warns where that was less than 92% of the time. `npm run bench -- places` repeats that
// measurement.
import { judgesAgree } from './agreement.js';
import type { Agreement, Interval } from './input.js';

/** The intervals need this many judges on up to `FEW_ITEMS` items. */
const MIN_JUDGES_FOR_FEW_ITEMS = 5;
/** The intervals need this many judges on more items. */
const MIN_JUDGES_FOR_MANY_ITEMS = 10;
const FEW_ITEMS = 20;

/** This reliability of the mean ranks is enough for any number of items. */
const SUFFICIENT_RELIABILITY = 0.9;
/** Few items need less reliability: 1 − reliability may be up to this number / itemCount. */
const TOLERATED_NOISE_TIMES_ITEMS = 5;

const TOO_NARROW = 'the intervals of places are too narrow to be trusted.';

/** Says why the place intervals of such a panel are too narrow, or else gives undefined. */
export function cautionOnPlaces(
  voterCount: number,
  itemCount: number,
  agreement?: Agreement | null,
): string | undefined {
  const minJudges = itemCount > FEW_ITEMS ? MIN_JUDGES_FOR_MANY_ITEMS : MIN_JUDGES_FOR_FEW_ITEMS;
  if (voterCount < minJudges) return `With fewer than ${minJudges} judges, ${TOO_NARROW}`;
  if (!agreement || !judgesAgree(agreement)) return `Without agreement, ${TOO_NARROW}`;

  // The reliability is the fraction of the variance of the items' mean ranks that is not noise. For
  // m voters and Kendall's W it is (m − 1/W) / (m − 1).
  const reliability = (voterCount - 1 / agreement.kendallW) / (voterCount - 1);
  const needed = Math.min(SUFFICIENT_RELIABILITY, 1 - TOLERATED_NOISE_TIMES_ITEMS / itemCount);
  if (reliability >= needed) return undefined;
  return `With such weak agreement on so many items, ${TOO_NARROW}`;
}

/** Writes an interval such as "2 to 4". A place past the end of a top list is "out". */
export function formatPlaces(
  { low, high }: Interval,
  listLength: number,
  formatNumber: (place: number) => string,
): string {
  const formatPlace = (place: number): string => (place > listLength ? 'out' : formatNumber(place));
  const from = formatPlace(low);
  const to = formatPlace(high);
  return from === to ? from : `${from} to ${to}`;
}
