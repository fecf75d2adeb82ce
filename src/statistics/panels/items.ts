// What the judges say of each item: its mean rank, its first places, and how often it was ranked.
//
// Ranks are stored "doubled", so that the mid-ranks of tied items are integers.
import { sum } from '../../combinatorics/numbers.js';
import type { Panel, Ranks } from './data.js';
import { isGiven, ranksOfJudge } from './ranks.js';

/** How the judges have ranked one item. */
export interface ItemSummary {
  /** The item's name. */
  readonly item: string;
  /**
   * The weighted mean of its mid-ranks, without the judges who ranked nothing. Under `UNSEEN` it is
   * the fitted mean rank, which allows for how strong the item's rivals were.
   */
  readonly meanRank: number;
  /** The weight of the judges who put it first. A shared first place is split. */
  readonly firstPlaces: number;
  /** The weight of the judges who ranked it. */
  readonly timesRanked: number;
}

/** Each item's weighted mean rank. */
export function meanRanksOf({ n, weights, doubled }: Panel): Float64Array {
  const sums = new Float64Array(n);
  weights.forEach((weight, judge) => {
    for (let item = 0; item < n; item++) sums[item] += weight * doubled[judge * n + item];
  });
  const doubledWeight = 2 * sum(weights);
  return sums.map((itemSum) => itemSum / doubledWeight);
}

/** Summarises each item, in the order of the items. */
export function summariseItems(
  ranks: Omit<Ranks, 'judges'>,
  meanRanks: Float64Array,
): ItemSummary[] {
  const { items, weights, rankedCounts } = ranks;
  const firstPlaces = new Float64Array(items.length);
  const timesRanked = new Float64Array(items.length);
  weights.forEach((weight, judge) => {
    const own = ranksOfJudge(ranks, judge);
    let best = Infinity;
    for (let item = 0; item < own.length; item++) {
      if (!isGiven(own[item], rankedCounts[judge])) continue;
      timesRanked[item] += weight;
      best = Math.min(best, own[item]);
    }
    // If k items share the first place, their doubled mid-rank is k + 1.
    for (let item = 0; item < own.length; item++) {
      if (own[item] === best) firstPlaces[item] += weight / (best - 1);
    }
  });
  return items.map((item, at) => ({
    item,
    meanRank: meanRanks[at],
    firstPlaces: firstPlaces[at],
    timesRanked: timesRanked[at],
  }));
}
