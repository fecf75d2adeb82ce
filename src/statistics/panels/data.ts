// The forms that a panel takes: a set of judges, each with a ranking of the same items.
// `RankingData` is what was given, `Ranks` has its scores turned into ranks, and `Panel` is the
// numbers of `Ranks` without the names.

export const missingRules = ['TIED_LAST', 'NEXT_RANK', 'DROP_ITEMS', 'UNSEEN'] as const;

/**
 * What becomes of an item that a judge leaves out.
 *
 * - `TIED_LAST`: the items left out share the mid-rank of the places that are left, as in PrefLib.
 * - `NEXT_RANK`: an item missing from a list of k has rank k + 1, as is usual for top-k lists.
 * - `DROP_ITEMS`: the item is dropped for every judge, and the other items are ranked again.
 * - `UNSEEN`: the judge did not see the item, which says nothing of its worth, as in a block
 *   design.
 */
export type MissingRule = (typeof missingRules)[number];

export const weightKinds = ['FREQUENCIES', 'IMPORTANCE'] as const;

/**
 * What the judges' weights mean.
 *
 * - `FREQUENCIES`: a weight of 3 stands for three independent judges who gave the same ranking.
 * - `IMPORTANCE`: a weight of 3 is one judge whose opinion counts three times.
 */
export type WeightKind = (typeof weightKinds)[number];

/**
 * Several judges' scores of the same items, before they are turned into ranks. `readRankings` gives
 * this as its `data`, and `rankings` takes it.
 */
export interface RankingData {
  /** The items' names. */
  readonly items: readonly string[];
  /** The judges' names. */
  readonly judges: readonly string[];
  /** How many times each judge counts. */
  readonly weights: Float64Array;
  /** If it is left out, whole weights are frequencies, and any others are importance. */
  readonly weightsAre?: WeightKind;
  /**
   * scores[j·items.length + i] is judge j's score of item i. The lowest score is the best, equal
   * scores are ties, and NaN marks an item that the judge leaves out.
   */
  readonly scores: Float64Array;
  /** What becomes of an item that a judge leaves out. It is required if any score is NaN. */
  readonly missing?: MissingRule;
}

/**
 * A panel after its scores have been turned into mid-ranks, and the rule in `missing` has been
 * applied.
 */
export interface Ranks extends Omit<RankingData, 'scores'> {
  /**
   * doubled[j·items.length + i] is twice judge j's rank of item i, so that mid-ranks are whole.
   * Under UNSEEN it is 0 for an item that the judge did not see.
   */
  readonly doubled: Int32Array;
  /** How many of the items each judge has ranked. */
  readonly rankedCounts: Int32Array;
}

/** A panel's numbers without its names, which are quick to send to a worker. */
export interface Panel extends Pick<Ranks, 'weights' | 'doubled'> {
  /** The number of items. */
  readonly n: number;
}

/** A confidence interval, for an item's place or for theta. It includes both of its ends. */
export interface Interval {
  /** The lower end. For a place, that is the better one, as places count from 1. */
  readonly low: number;
  /** The upper end. */
  readonly high: number;
}

/**
 * The length of an array that is indexed by the doubled ranks of n items, which reach 2·(n + 1).
 */
export function doubledRankLimit(n: number): number {
  return 2 * (n + 1) + 1;
}
