// Spearman's footrule test of two rankings. The footrule distance adds up, over all items, the
// difference between an item's two ranks.
import { Distribution, testOf, type Test } from '../compute/plans/footrule.js';
import { runHereAndCopy } from '../compute/run/here.js';
import { badInput, requireInteger, requireOneOf } from '../errors.js';
import { checkCall } from '../signatures/check-call.js';
import { BOOLEAN, LIST, NUMBER, oneOf, optionsWith, type Shapes } from '../signatures/shapes.js';
import {
  compareGivenRanks,
  compareOrders,
  compareScores,
  untiedRanks,
  type Comparison,
} from '../statistics/pairs/comparison.js';
import type { Bin } from '../statistics/pairs/distribution.js';
import { alternatives, type Alternative } from '../statistics/pairs/footrule.js';
import type { Significance } from '../statistics/pairs/significance.js';
import type { RankingData } from '../statistics/panels/data.js';
import { compareJudges, ranksOf } from '../statistics/panels/ranks.js';
import { requireLength } from './length.js';
import { RANKING_DATA, requireRankingData } from './ranking-data.js';

export const TEST_OPTIONS: Shapes = { alternative: oneOf(alternatives), seed: NUMBER };

/** The result of an exact footrule test. */
export interface FootruleTest {
  /** The number of items. */
  readonly n: number;
  /** The sum, over all items, of the difference between an item's two ranks. */
  readonly distance: number;
  /** The mean distance between two independent rankings that have the same ties. */
  readonly expectedDistance: number;
  /** Whether either ranking gives two items the same rank. */
  readonly hasTies: boolean;
  /** The probability of a distance at least this extreme. Below about 1e-308 it is rounded to 0. */
  readonly pValue: number;
  /** The logarithm of the p-value, which stays accurate however small the p-value is. */
  readonly log10PValue: number;
}

/** What a test looks for, and how it is simulated if it has to be. */
export interface TestOptions {
  /** The default is `AGREEMENT`. */
  readonly alternative?: Alternative;
  /** The seed of a simulated p-value. The default is 0. */
  readonly seed?: number;
}

/** The result of a footrule test whose p-value is exact or simulated. */
export interface TestResult extends Omit<FootruleTest, 'pValue' | 'log10PValue'> {
  /**
   * 1 − distance/expectedDistance, which is 1 for equal rankings and 0 on average for independent
   * ones. It is null if the expected distance is 0.
   */
  readonly coefficient: number | null;
  /** The p-value, and how it was found. */
  readonly significance: Significance;
  /** The null distribution of the distance between two independent rankings with these ties. */
  readonly distribution: FootruleDistribution;
}

/** The null distribution of the footrule distance between two independent rankings. */
export interface FootruleDistribution {
  /** Whether the critical values and the histogram are exact or simulated. */
  readonly method: Significance['method'];
  /** The exact mean of the distance. */
  readonly mean: number;
  /** The exact variance of the distance. */
  readonly variance: number;
  /** The greatest distance that is possible. */
  readonly maximum: number;
  /**
   * The least extreme distance that is significant, or null if no distance is.
   *
   * @param level - The greatest p-value that counts as significant. The default is 0.05.
   * @param alternative - `AGREEMENT` (the default) or `DISAGREEMENT`.
   * @throws {DisarrayError} `BAD_USER_INPUT` if the level is not between 0 and 1, or if the
   *   alternative is `TWO_SIDED`.
   */
  criticalValue(level?: number, alternative?: Alternative): number | null;
  /** The probabilities of ranges of distances, for a plot. */
  histogram(): Bin[];
}

/**
 * Tests two rankings by Spearman's footrule, and gives only an exact p-value. For long lists with
 * ties, use {@link testRankings}.
 *
 * @param x - The first rank or score of each item. Equal values are ties.
 * @param y - The second rank or score of each item, in the same order of items.
 * @param alternative - What the test looks for. The default is `AGREEMENT`.
 * @returns The distance and its p-value.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the lists are empty or differ in length, and
 *   `LIMIT_EXCEEDED` if they have more than 300 items and ties that allow no exact p-value.
 * @example
 * ```js
 * import { compareRankings } from 'disarray';
 *
 * const { distance, pValue } = compareRankings([1, 2, 3, 4, 5], [2, 1, 3, 4, 5]);
 * console.log(distance, pValue.toFixed(4)); // 2 0.0417
 * ```
 */
export function compareRankings(
  x: readonly number[],
  y: readonly number[],
  alternative: Alternative = 'AGREEMENT',
): FootruleTest {
  checkCall('compareRankings', arguments, { x: LIST, y: LIST, alternative: oneOf(alternatives) });
  return exactTest(compareScores(x, y), alternative);
}

/**
 * Tests two lists that name the same items by Spearman's footrule, with an exact p-value.
 *
 * @param x - The items' names, best first.
 * @param y - The same names in another order.
 * @param alternative - What the test looks for. The default is `AGREEMENT`.
 * @returns The distance and its p-value.
 * @throws {DisarrayError} `BAD_USER_INPUT` if a list repeats a name, or lacks a name that the other
 *   list has.
 * @example
 * ```js
 * import { compareOrderings } from 'disarray';
 *
 * const { distance, pValue } = compareOrderings(['a', 'b', 'c', 'd'], ['b', 'a', 'c', 'd']);
 * console.log(distance, pValue.toFixed(4)); // 2 0.1667
 * ```
 */
export function compareOrderings(
  x: readonly string[],
  y: readonly string[],
  alternative: Alternative = 'AGREEMENT',
): FootruleTest {
  checkCall('compareOrderings', arguments, { x: LIST, y: LIST, alternative: oneOf(alternatives) });
  return exactTest(compareOrders(x, y), alternative);
}

/**
 * Tests two rankings with any ties by Spearman's footrule. The p-value is exact where that is
 * feasible, and is otherwise simulated, with a stated error.
 *
 * @param x - The first rank or score of each item. Equal values are ties.
 * @param y - The second rank or score of each item, in the same order of items.
 * @param options - The alternative and the seed. With `asRanks`, the values are used as they are,
 *   and are not ranked first.
 * @returns The distance, its p-value, and its null distribution.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the lists are empty or differ in length, or if an
 *   option is wrong.
 * @example
 * ```js
 * import { testRankings } from 'disarray';
 *
 * const { significance } = testRankings([9.5, 8, 8, 6, 3], [90, 85, 70, 72, 40]);
 * console.log(significance.method, significance.pValue.toFixed(4)); // EXACT 0.0667
 * ```
 */
export function testRankings(
  x: readonly number[],
  y: readonly number[],
  options: TestOptions & { readonly asRanks?: boolean } = {},
): TestResult {
  checkCall('testRankings', arguments, {
    x: LIST,
    y: LIST,
    options: optionsWith({ ...TEST_OPTIONS, asRanks: BOOLEAN }),
  });
  const comparison = options.asRanks ? compareGivenRanks(x, y) : compareScores(x, y);
  return runTest(testOf(comparison), options);
}

/**
 * Tests two lists that name the same items by Spearman's footrule, and gives the same details as
 * {@link testRankings}.
 *
 * @param x - The items' names, best first.
 * @param y - The same names in another order.
 * @param options - What the test looks for.
 * @returns The distance, its p-value, and its null distribution.
 * @throws {DisarrayError} `BAD_USER_INPUT` if a list repeats a name or lacks a name that the other
 *   list has, or if an option is wrong.
 * @example
 * ```js
 * import { testOrderings } from 'disarray';
 *
 * const { coefficient } = testOrderings(['a', 'b', 'c', 'd'], ['b', 'a', 'c', 'd']);
 * console.log(coefficient); // 0.6
 * ```
 */
export function testOrderings(
  x: readonly string[],
  y: readonly string[],
  options: TestOptions = {},
): TestResult {
  checkCall('testOrderings', arguments, { x: LIST, y: LIST, options: optionsWith(TEST_OPTIONS) });
  return runTest(testOf(compareOrders(x, y)), options);
}

/**
 * Tests the two judges of a file by Spearman's footrule, and gives the same details as
 * {@link testRankings}.
 *
 * @param data - The `data` that `readRankings` gives. It must have exactly two judges.
 * @param options - The alternative, and the seed of a simulated p-value.
 * @returns The distance, its p-value, and its null distribution.
 * @throws {DisarrayError} `BAD_USER_INPUT` if there are not two judges, or if an option is wrong.
 * @example
 * ```js
 * import { readRankings, testJudges } from 'disarray';
 *
 * const { data } = await readRankings('Tea,Panel,Public\nAssam,1,2\nOolong,2,1\nSencha,3,3\n');
 * console.log(testJudges(data).distance); // 2
 * ```
 */
export function testJudges(data: RankingData, options: TestOptions = {}): TestResult {
  checkCall('testJudges', arguments, { data: RANKING_DATA, options: optionsWith(TEST_OPTIONS) });
  requireRankingData(data);
  if (data.judges.length !== 2) {
    throw badInput(
      `data must have two judges, but has ${data.judges.length}. Choose two with the option columns.`,
    );
  }
  return runTest(testOf(compareJudges(ranksOf(data), 0, 1)), options);
}

/**
 * Describes the footrule distance between two independent rankings of n items without ties.
 *
 * @param n - The number of items, from 1 to 65,535.
 * @returns The distance's moments, and functions for its critical values and its histogram.
 * @throws {DisarrayError} `BAD_USER_INPUT` if n is out of range.
 * @example
 * ```js
 * import { footruleDistribution } from 'disarray';
 *
 * const distribution = footruleDistribution(10);
 * console.log(distribution.mean, distribution.criticalValue(0.05)); // 33 18
 * ```
 */
export function footruleDistribution(n: number): FootruleDistribution {
  checkCall('footruleDistribution', arguments, { n: NUMBER });
  requireInteger('n', n, 1);
  requireLength(n);
  return describe(new Distribution(untiedRanks(n)));
}

function exactTest(comparison: Comparison, alternative: Alternative): FootruleTest {
  const { n, distance, expectedDistance, hasTies, distribution } = testOf(comparison);
  requireLength(n);
  requireOneOf('alternative', alternative, alternatives);
  const significances = runHereAndCopy(distribution.exactSignificance(distance));
  const { pValue, log10PValue } = significances[alternative];
  return { n, distance, expectedDistance, hasTies, pValue, log10PValue };
}

/** Finds a test's p-value, and gives the result in the library's form. */
export function runTest(
  { distribution, ...figures }: Test,
  { alternative = 'AGREEMENT', seed = 0 }: TestOptions,
): TestResult {
  requireLength(figures.n);
  requireOneOf('alternative', alternative, alternatives);
  const significances = runHereAndCopy(distribution.significance(figures.distance, seed));
  const significance = significances[alternative];
  return { ...figures, significance, distribution: describe(distribution) };
}

function describe(distribution: Distribution): FootruleDistribution {
  const { mean, variance, maximum } = runHereAndCopy(distribution.moments());
  return {
    method: distribution.method,
    mean,
    variance,
    maximum,
    criticalValue(level = 0.05, alternative = 'AGREEMENT') {
      checkCall('criticalValue', arguments, { level: NUMBER, alternative: oneOf(alternatives) });
      requireOneOf('alternative', alternative, alternatives);
      return runHereAndCopy(distribution.criticalValue(level, alternative));
    },
    histogram: () => runHereAndCopy(distribution.histogram()),
  };
}
