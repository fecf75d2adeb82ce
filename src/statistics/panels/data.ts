export const missingRules = ['TIED_LAST', 'NEXT_RANK', 'DROP_ITEMS'] as const;
export type MissingRule = (typeof missingRules)[number];

/** Several judges' rankings of the same items, as they were given. */
export interface RankingData {
  readonly items: readonly string[];
  readonly judges: readonly string[];
  /** How many times each judge counts. */
  readonly weights: Float64Array;
  /** scores[j·items + i] is judge j's score of item i. The lowest is the best, and NaN is none. */
  readonly scores: Float64Array;
  /** What becomes of an item that a judge leaves out. Only complete rankings may lack one. */
  readonly missing?: MissingRule;
}

/** The same after mid-ranks and the missing rule. */
export interface Ranks extends Omit<RankingData, 'scores'> {
  /** Twice the rank, so that mid-ranks are whole numbers. Laid out like the scores. */
  readonly doubled: Int32Array;
  /** How many of the items each judge has ranked. */
  readonly lengths: Int32Array;
}

/** The numbers alone, which are quick to send to a worker. */
export interface Panel extends Pick<Ranks, 'weights' | 'doubled'> {
  /** The number of items. */
  readonly n: number;
}

export interface Interval {
  readonly low: number;
  readonly high: number;
}
