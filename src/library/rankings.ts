import type { MallowsModel } from '../combinatorics/walk/mallows.js';
import { Analysis, intervalOfFit, type Consensus as Found } from '../compute/analysis.js';
import type { Agreement } from '../statistics/panels/agreement.js';
import type { Concentration } from '../statistics/panels/concentration.js';
import type { Interval, RankingData } from '../statistics/panels/data.js';
import { dataOf, type GivenRankings } from '../statistics/panels/given.js';
import { usualResampling as usual, type Resampling } from '../statistics/panels/questions.js';
import { ranksOf, rowsOf } from '../statistics/panels/ranks.js';
import { testResult, type TestOptions, type TestResult } from './footrule.js';
import { runHere } from './here.js';
import { requireLength } from './length.js';

export interface Consensus extends Found {
  /** For each item of `ordering`, its places when the judges are drawn again with replacement. */
  placeIntervals(options?: Partial<Resampling>): Interval[];
}

export interface MallowsFit {
  readonly model: MallowsModel;
  readonly center: string[];
  readonly logLikelihood: number;
  /** Of theta, with the centre taken as known. Multiply by n for alpha. */
  readonly standardError: number;
  /** The likelihood-ratio interval for theta, at 0.95 if left out. */
  interval(level?: number): Interval;
}

export interface Rankings {
  readonly items: readonly string[];
  readonly judges: readonly string[];
  /** ranks[j][i], after mid-ranks and the missing rule. */
  readonly ranks: number[][];
  /** Whether the judges agree more than independent ones with the same ties would. Throws the reason if there is no test. */
  agreement(options?: { readonly seed?: number }): Agreement;
  /** The Mallows model's theta when its centre is unknown. Throws where `agreement` does. */
  concentration(options?: { readonly level?: number; readonly seed?: number }): Concentration;
  /** The footrule distance between each two judges. */
  distances(): number[][];
  /** Each other judge tested against this one: the Sum of Ranking Differences. */
  against(judge: string, options?: TestOptions): { judge: string; test: TestResult }[];
  /** An ordering, or a list of `top` items, with the least weighted sum of distances to the judges. */
  consensus(top?: number): Consensus;
  /**
   * The likeliest Mallows model around `center`, or else around the consensus. Throws the reason if
   * there is none. It holds for a centre that is known beforehand: otherwise use `concentration`.
   */
  fit(center?: readonly string[]): MallowsFit;
}

const isRead = (given: GivenRankings | RankingData): given is RankingData =>
  given.scores instanceof Float64Array;

/** Several judges' rankings: as scores or orderings, or the `data` that `readRankings` gives. */
export function rankings(given: GivenRankings | RankingData): Rankings {
  const ranks = ranksOf(isRead(given) ? given : dataOf(given));
  requireLength(ranks.items.length);
  const analysis = new Analysis(ranks, 1);
  return {
    items: ranks.items,
    judges: ranks.judges,
    ranks: rowsOf(ranks),
    agreement: ({ seed = usual.seed } = {}) => runHere(analysis.agreement(seed)),
    concentration: ({ level = usual.level, seed = usual.seed } = {}) =>
      runHere(analysis.concentration(level, seed)),
    distances: () => runHere(analysis.distances()).map((row) => [...row]),
    against: (name, options = {}) =>
      analysis
        .against(name)
        .map(({ judge, test }) => ({ judge, test: testResult(test(), options) })),
    consensus: (top) => ({
      ...runHere(analysis.consensus(top)),
      placeIntervals: ({
        level = usual.level,
        resamples = usual.resamples,
        seed = usual.seed,
      } = {}) => runHere(analysis.placeIntervals(top, { level, resamples, seed })),
    }),
    fit(given) {
      const fit = runHere(analysis.fit(given));
      const { model, center, logLikelihood, standardError } = fit;
      const interval = (level = usual.level): Interval => runHere(intervalOfFit(fit, level));
      return { model, center, logLikelihood, standardError, interval };
    },
  };
}
