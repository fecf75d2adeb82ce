import { Distribution, testOf, type Test } from '../compute/footrule.js';
import { badInput, requireInteger, requireOneOf } from '../errors.js';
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
import { runHere } from './here.js';
import { requireLength } from './length.js';

export interface FootruleTest {
  readonly n: number;
  readonly distance: number;
  readonly expectedDistance: number;
  readonly hasTies: boolean;
  readonly pValue: number;
  readonly log10PValue: number;
}

export interface TestOptions {
  /** AGREEMENT if left out. */
  readonly alternative?: Alternative;
  /** For a simulated p-value: 0 if left out. */
  readonly seed?: number;
}

export interface TestResult extends Omit<FootruleTest, 'pValue' | 'log10PValue'> {
  /** 1 − distance/expectedDistance, or null if that divides by 0. */
  readonly coefficient: number | null;
  readonly significance: Significance;
  /** The distance's distribution under independence, given these ties. */
  readonly distribution: FootruleDistribution;
}

export interface FootruleDistribution {
  readonly method: Significance['method'];
  readonly mean: number;
  readonly variance: number;
  readonly maximum: number;
  /** The attainable distance nearest the middle whose p-value is at most `level`, if there is one. */
  criticalValue(level?: number, alternative?: Alternative): number | null;
  histogram(): Bin[];
}

/** Spearman's footrule test. x[i] and y[i] are the two ranks or scores of item i. */
export function compareRankings(
  x: readonly number[],
  y: readonly number[],
  alternative: Alternative = 'AGREEMENT',
): FootruleTest {
  return test(compareScores(x, y), alternative);
}

/** Spearman's footrule test of two lists that name the same items, best first. */
export function compareOrderings(
  x: readonly string[],
  y: readonly string[],
  alternative: Alternative = 'AGREEMENT',
): FootruleTest {
  return test(compareOrders(x, y), alternative);
}

/** The same test for any ties and any size: exact where that is affordable, and otherwise simulated. */
export function testRankings(
  x: readonly number[],
  y: readonly number[],
  options: TestOptions & { readonly asRanks?: boolean } = {},
): TestResult {
  return testResult(testOf((options.asRanks ? compareGivenRanks : compareScores)(x, y)), options);
}

/** Likewise, for two lists that name the same items, best first. */
export function testOrderings(
  x: readonly string[],
  y: readonly string[],
  options: TestOptions = {},
): TestResult {
  return testResult(testOf(compareOrders(x, y)), options);
}

/** Likewise, for what `readRankings` has read. It must have two judges. */
export function testJudges(data: RankingData, options: TestOptions = {}): TestResult {
  if (data.judges.length === 2)
    return testResult(testOf(compareJudges(ranksOf(data), 0, 1)), options);
  throw badInput(
    `data must have two judges, but has ${data.judges.length}. Choose two with the option columns.`,
  );
}

/** The footrule's distribution for two independent rankings of n items without ties. */
export function footruleDistribution(n: number): FootruleDistribution {
  requireInteger('n', n, 1);
  requireLength(n);
  return describe(new Distribution(untiedRanks(n)));
}

function test(comparison: Comparison, alternative: Alternative): FootruleTest {
  const { n, distance, expectedDistance, hasTies, distribution } = testOf(comparison);
  requireLength(n);
  requireOneOf('alternative', alternative, alternatives);
  const { pValue, log10PValue } = runHere(distribution.exactSignificance(distance))[alternative];
  return { n, distance, expectedDistance, hasTies, pValue, log10PValue };
}

export function testResult(
  { distribution, ...fields }: Test,
  { alternative = 'AGREEMENT', seed = 0 }: TestOptions,
): TestResult {
  requireLength(fields.n);
  requireOneOf('alternative', alternative, alternatives);
  const significance = runHere(distribution.significance(fields.distance, seed))[alternative];
  return { ...fields, significance, distribution: describe(distribution) };
}

function describe(distribution: Distribution): FootruleDistribution {
  const { mean, variance, maximum } = runHere(distribution.moments());
  return {
    method: distribution.method,
    mean,
    variance,
    maximum,
    criticalValue(level = 0.05, alternative = 'AGREEMENT') {
      requireOneOf('alternative', alternative, alternatives);
      return runHere(distribution.criticalValue(level, alternative));
    },
    histogram: () => runHere(distribution.histogram()),
  };
}
