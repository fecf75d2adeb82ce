import type { MallowsModel } from '../combinatorics/walk/mallows.js';
import { requireLevel } from '../errors.js';
import { intervalsOf, resamplePlaces } from '../statistics/panels/bootstrap.js';
import {
  compareWithOthers,
  distancesBetween,
  solveConsensus,
} from '../statistics/panels/consensus.js';
import type { Interval, RankingData } from '../statistics/panels/data.js';
import { fitAround, likelihoodInterval, requireStrict } from '../statistics/panels/fit.js';
import { dataOf, type GivenRankings } from '../statistics/panels/given.js';
import {
  judgeNamed,
  orderOfCenter,
  placesWanted,
  requireResampling,
  usualResampling,
  type Resampling,
} from '../statistics/panels/questions.js';
import { namesOf, panelOf, ranksOf, rowsOf, withJudges } from '../statistics/panels/ranks.js';
import { testResult, type TestOptions, type TestResult } from './footrule.js';
import { requireLength } from './length.js';

export interface Consensus {
  /** Best first. Among equally good orderings, the same data always gives the same one. */
  readonly ordering: string[];
  readonly totalDistance: number;
  readonly isUnique: boolean;
  /** Each judge's distance from it. */
  readonly distances: number[];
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
  /** The footrule distance between each two judges. */
  distances(): number[][];
  /** Each other judge tested against this one: the Sum of Ranking Differences. */
  against(judge: string, options?: TestOptions): { judge: string; test: TestResult }[];
  /** An ordering, or a list of `top` items, with the least weighted sum of distances to the judges. */
  consensus(top?: number): Consensus;
  /** The likeliest Mallows model around `center`, or else around the consensus. Throws the reason if there is none. */
  fit(center?: readonly string[]): MallowsFit;
}

const isRead = (given: GivenRankings | RankingData): given is RankingData =>
  given.scores instanceof Float64Array;

/** Several judges' rankings: as scores or orderings, or the `data` that `readRankings` gives. */
export function rankings(given: GivenRankings | RankingData): Rankings {
  const ranks = ranksOf(isRead(given) ? given : dataOf(given));
  const [{ items, judges }, panel] = [ranks, panelOf(ranks)];
  requireLength(items.length);
  return {
    items,
    judges,
    ranks: rowsOf(ranks),
    distances: () => distancesBetween(panel),
    against(name, options = {}) {
      const reference = judgeNamed(ranks, name);
      return withJudges(ranks, reference, compareWithOthers(panel, reference)).map(
        ({ judge, comparison }) => ({ judge, test: testResult(comparison, options) }),
      );
    },
    consensus(top) {
      const { order, totalDistance, isUnique, distances } = solveConsensus(
        panel,
        placesWanted(ranks, top),
      );
      function placeIntervals({
        level = usualResampling.level,
        resamples = usualResampling.resamples,
        seed = usualResampling.seed,
      } = {}): Interval[] {
        requireResampling({ level, resamples, seed });
        return intervalsOf(order, resamplePlaces(panel, order.length, seed, 0, resamples), level);
      }
      return {
        ordering: namesOf(ranks, order),
        totalDistance,
        isUnique,
        distances: [...distances],
        placeIntervals,
      };
    },
    fit(center) {
      requireStrict(ranks);
      const order = center
        ? orderOfCenter(ranks, center)
        : solveConsensus(panel, items.length).order;
      const fit = fitAround(panel, order);
      const { model, logLikelihood, standardError } = fit;
      function interval(level = 0.95): Interval {
        requireLevel(level);
        return likelihoodInterval(fit, level);
      }
      return { model, center: namesOf(ranks, order), logLikelihood, standardError, interval };
    },
  };
}
