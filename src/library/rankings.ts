// The analysis of many judges' rankings.
import type { MallowsModel } from '../combinatorics/walk/mallows.js';
import {
  Analysis,
  planIntervalOfFit,
  type Consensus as ConsensusResult,
} from '../compute/plans/analysis.js';
import {
  planDifferences,
  type Differences as DifferencesResult,
} from '../compute/plans/differences.js';
import { ONE_WORKER, runHereAndCopy } from '../compute/run/here.js';
import { checkCall } from '../signatures/check-call.js';
import {
  ANYTHING,
  BOOLEAN,
  LIST,
  LIST_OR_NONE,
  NUMBER,
  objectWith,
  oneOf,
  optionsWith,
  TABLE,
} from '../signatures/shapes.js';
import type { Agreement } from '../statistics/panels/agreement.js';
import type { Concentration } from '../statistics/panels/concentration.js';
import {
  missingRules,
  weightKinds,
  type Interval,
  type RankingData,
  type Ranks,
} from '../statistics/panels/data.js';
import { toRankingData, type GivenRankings } from '../statistics/panels/given.js';
import type { Homogeneity } from '../statistics/panels/homogeneity.js';
import type { ItemSummary } from '../statistics/panels/items.js';
import { defaultResampling as defaults, type Resampling } from '../statistics/panels/questions.js';
import { givenRowsOf, ranksOf, rowsOf } from '../statistics/panels/ranks.js';
import { drawDiagram } from '../text/diagram.js';
import { SIGNIFICANCE_LEVEL } from '../text/significance.js';
import { runTest, TEST_OPTIONS, type TestOptions, type TestResult } from './footrule.js';
import { requireLength } from './length.js';
import { RANKING_DATA, requireRankingData } from './ranking-data.js';

const GIVEN_RANKINGS = objectWith({
  scores: TABLE,
  orderings: TABLE,
  items: LIST,
  judges: LIST,
  weights: { ...ANYTHING, entries: NUMBER },
  weightsAre: oneOf(weightKinds),
  highestFirst: BOOLEAN,
  missing: oneOf(missingRules),
});

/** The ordering whose total footrule distance to the judges is least. */
export interface Consensus extends ConsensusResult {
  /**
   * Gives a bootstrap confidence interval for each place. The judges are resampled with replacement
   * many times, and each item of `ordering` gets the interval of the places that it then takes.
   *
   * @param options - If left out, `level` is 0.95, `resamples` is 200 and `seed` is 0.
   * @throws {DisarrayError} `BAD_USER_INPUT` if an option is out of range, or under `UNSEEN`.
   */
  placeIntervals(options?: Partial<Resampling>): Interval[];
}

/** The maximum-likelihood Mallows model around a centre that is taken as known. */
export interface MallowsFit {
  /** The model with the maximum-likelihood theta. */
  readonly model: MallowsModel;
  /** The central ordering, best first. */
  readonly center: string[];
  /** The natural logarithm of the rankings' probability under the model. */
  readonly logLikelihood: number;
  /** The standard error of theta. Multiply it by the number of items for that of alpha. */
  readonly standardError: number;
  /**
   * The likelihood-ratio interval for theta.
   *
   * @param level - The confidence level. The default is 0.95.
   * @throws {DisarrayError} `BAD_USER_INPUT` if the level is not between 0 and 1.
   */
  interval(level?: number): Interval;
}

/** Which items differ, by Nemenyi's test on their mean ranks. */
export interface Differences extends DifferencesResult {
  /** Draws the critical-difference diagram, and gives the text of its SVG file. */
  diagram(): string;
}

/** A panel of judges, and the questions that can be asked about it. Each is computed on demand. */
export interface Rankings {
  /** The items' names. */
  readonly items: readonly string[];
  /** The judges' names. */
  readonly judges: readonly string[];
  /**
   * `ranks[j][i]` is judge j's rank of item i. Tied items share the mean of their ranks. Under
   * `UNSEEN` there is no such table, and reading this throws a `DisarrayError`.
   */
  readonly ranks: number[][];
  /** The same, but only among the items that judge j has ranked, and null for the others. */
  readonly givenRanks: (number | null)[][];
  /**
   * Tests whether the judges agree more than independent judges with the same ties would.
   *
   * @param options - The seed of the shuffles. The default is 0.
   * @throws {DisarrayError} `BAD_USER_INPUT` unless at least two judges of positive weight prefer
   *   some item to another.
   */
  agreement(options?: { readonly seed?: number }): Agreement;
  /**
   * Estimates the Mallows model's theta, allowing for the centre being unknown.
   *
   * @param options - If left out, the interval's `level` is 0.95 and the `seed` is 0.
   * @throws {DisarrayError} `BAD_USER_INPUT` where `agreement` throws it, under `UNSEEN`, or for a
   *   wrong option.
   */
  concentration(options?: { readonly level?: number; readonly seed?: number }): Concentration;
  /**
   * The footrule distance between every pair of judges.
   *
   * @throws {DisarrayError} `BAD_USER_INPUT` under `UNSEEN`.
   */
  distances(): number[][];
  /**
   * Tests every other judge against one reference judge. This is the Sum of Ranking Differences.
   *
   * @param judge - The name of the reference judge.
   * @param options - The alternative, and the seed of any simulated p-value.
   * @throws {DisarrayError} `BAD_USER_INPUT` if no judge has that name.
   */
  against(judge: string, options?: TestOptions): { judge: string; test: TestResult }[];
  /**
   * Finds the ordering with the least weighted sum of footrule distances to the judges.
   *
   * @param top - If it is given, the result is the best list of only this many items.
   * @throws {DisarrayError} `BAD_USER_INPUT` if `top` is not a positive whole number.
   */
  consensus(top?: number): Consensus;
  /**
   * Fits a Mallows model around a centre. Its standard error and interval are valid only for a
   * centre that was chosen without looking at these rankings. The default centre, the consensus, is
   * not such a centre: it is as close to the judges as possible, so theta comes out too high. Pass
   * a `center` that you knew beforehand, or use `concentration`.
   *
   * @param center - Every item's name, best first. It is the consensus if left out.
   * @throws {DisarrayError} `BAD_USER_INPUT` if a ranking has ties or gaps, or no finite theta
   *   fits.
   */
  fit(center?: readonly string[]): MallowsFit;
  /**
   * Gives each item's mean rank, first places and times ranked, in the order of `items`.
   *
   * @throws {DisarrayError} `BAD_USER_INPUT` where there is no consensus.
   */
  itemSummaries(): ItemSummary[];
  /**
   * Finds the items that differ in their mean ranks, by Nemenyi's test. The result for a pair
   * depends on which other items were ranked.
   *
   * @param options - `level` is the chance of any false difference. The default is 0.05.
   * @throws {DisarrayError} `BAD_USER_INPUT` where `agreement` throws it, under `UNSEEN`, and with
   *   unequal weights of importance.
   */
  differences(options?: { readonly level?: number }): Differences;
  /**
   * Tests whether one Mallows model describes all the judges. A p-value of 0.01 or less points to
   * camps or careless judges. It gives null for fewer than 10 judges.
   *
   * @param options - The seed of the simulation. The default is 0.
   * @throws {DisarrayError} `BAD_USER_INPUT` where `concentration` throws it.
   */
  homogeneity(options?: { readonly seed?: number }): Homogeneity | null;
}

function isFromReader(given: GivenRankings | RankingData): given is RankingData {
  return given?.scores instanceof Float64Array;
}

function findConsensus(analysis: Analysis, top?: number): Consensus {
  return {
    ...runHereAndCopy(analysis.consensus(top)),
    placeIntervals(options = {}) {
      checkCall('placeIntervals', arguments, {
        options: optionsWith({ level: NUMBER, resamples: NUMBER, seed: NUMBER }),
      });
      const {
        level = defaults.level,
        resamples = defaults.resamples,
        seed = defaults.seed,
      } = options;
      return runHereAndCopy(analysis.placeIntervals(top, { level, resamples, seed }));
    },
  };
}

function findFit(analysis: Analysis, givenCenter?: readonly string[]): MallowsFit {
  const fit = runHereAndCopy(analysis.fit(givenCenter));
  const { model, center, logLikelihood, standardError } = fit;
  function interval(level = defaults.level): Interval {
    checkCall('interval', arguments, { level: NUMBER });
    return runHereAndCopy(planIntervalOfFit(fit, level));
  }
  return { model, center, logLikelihood, standardError, interval };
}

function findDifferences(analysis: Analysis, level: number): Differences {
  const differences = runHereAndCopy(planDifferences(analysis.differences(level)));
  const diagram = (): string =>
    drawDiagram(runHereAndCopy(analysis.itemSummaries()), differences).svg;
  return { ...differences, diagram };
}

/**
 * Defines `ranks` and `givenRanks` as properties that copying, printing and `JSON.stringify` pass
 * over if they would throw, or only repeat the other.
 */
function defineTables(target: object, ranks: Ranks): void {
  let givenRanks: Rankings['givenRanks'] | undefined;
  Object.defineProperty(target, 'givenRanks', {
    enumerable: ranks.missing === 'UNSEEN',
    get() {
      givenRanks ??= givenRowsOf(ranks);
      return givenRanks;
    },
  });
  if (ranks.missing !== 'UNSEEN') return;
  Object.defineProperty(target, 'ranks', { enumerable: false, get: () => rowsOf(ranks) });
}

/**
 * Analyses several judges' rankings of the same items: whether they agree, their consensus, and a
 * Mallows model.
 *
 * @param given - The judges' `scores` or `orderings`, or the `data` that `readRankings` gives.
 * @returns The ranks, and a method for each question.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the lists do not match, or if a rank is missing and
 *   the option `missing` does not say how to treat it.
 * @example
 * ```js
 * import { rankings } from 'disarray';
 *
 * const panel = rankings({
 *   items: ['ale', 'bitter', 'cider', 'stout'],
 *   scores: [[1, 2, 3, 4], [2, 1, 3, 4], [1, 3, 2, 4], [1, 2, 4, 3], [2, 1, 3, 4]],
 * });
 * console.log(panel.agreement().pValue); // 0.0035
 * console.log(panel.consensus().ordering); // [ 'ale', 'bitter', 'cider', 'stout' ]
 * ```
 */
export function rankings(given: GivenRankings | RankingData): Rankings {
  checkCall('rankings', arguments, { given: isFromReader(given) ? RANKING_DATA : GIVEN_RANKINGS });
  const data = isFromReader(given) ? given : toRankingData(given);
  requireRankingData(data);
  const ranks = ranksOf(data);
  requireLength(ranks.items.length);
  const analysis = new Analysis(ranks, ONE_WORKER);
  const panel: Rankings = {
    items: ranks.items,
    judges: ranks.judges,
    // `defineTables` replaces the empty lists.
    ranks: ranks.missing === 'UNSEEN' ? [] : rowsOf(ranks),
    givenRanks: [],
    agreement(options = {}) {
      checkCall('agreement', arguments, { options: optionsWith({ seed: NUMBER }) });
      const { seed = defaults.seed } = options;
      return runHereAndCopy(analysis.agreement(seed));
    },
    concentration(options = {}) {
      checkCall('concentration', arguments, {
        options: optionsWith({ level: NUMBER, seed: NUMBER }),
      });
      const { level = defaults.level, seed = defaults.seed } = options;
      return runHereAndCopy(analysis.concentration(level, seed));
    },
    distances: () => runHereAndCopy(analysis.distances()).map((row) => [...row]),
    against(name, options = {}) {
      checkCall('against', arguments, { judge: ANYTHING, options: optionsWith(TEST_OPTIONS) });
      const others = analysis.against(name);
      return others.map(({ judge, setUpTest }) => ({ judge, test: runTest(setUpTest(), options) }));
    },
    consensus(top) {
      checkCall('consensus', arguments, { top: NUMBER });
      return findConsensus(analysis, top);
    },
    fit(center) {
      checkCall('fit', arguments, { center: LIST_OR_NONE });
      return findFit(analysis, center);
    },
    itemSummaries: () => runHereAndCopy(analysis.itemSummaries()),
    differences(options = {}) {
      checkCall('differences', arguments, { options: optionsWith({ level: NUMBER }) });
      const { level = SIGNIFICANCE_LEVEL } = options;
      return findDifferences(analysis, level);
    },
    homogeneity(options = {}) {
      checkCall('homogeneity', arguments, { options: optionsWith({ seed: NUMBER }) });
      const { seed = defaults.seed } = options;
      return runHereAndCopy(analysis.homogeneity(seed));
    },
  };
  defineTables(panel, ranks);
  return panel;
}
