import { requireSeed } from '../combinatorics/sampling/random.js';
import { uncached } from '../combinatorics/tables.js';
import { badInput, requireInteger, requireOneOf } from '../errors.js';
import {
  compareGivenRanks,
  compareOrders,
  compareScores,
  untiedRanks,
  type Comparison,
  type RankPair,
} from '../statistics/pairs/comparison.js';
import {
  criticalValue,
  histogramOf,
  momentsOf,
  type Bin,
} from '../statistics/pairs/distribution.js';
import { alternatives, methodOf, pValues, type Alternative } from '../statistics/pairs/footrule.js';
import { significances, type Significance } from '../statistics/pairs/significance.js';
import type { RankingData } from '../statistics/panels/data.js';
import { compareJudges, ranksOf } from '../statistics/panels/ranks.js';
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
  return testResult((options.asRanks ? compareGivenRanks : compareScores)(x, y), options);
}

/** Likewise, for two lists that name the same items, best first. */
export function testOrderings(
  x: readonly string[],
  y: readonly string[],
  options: TestOptions = {},
): TestResult {
  return testResult(compareOrders(x, y), options);
}

/** Likewise, for what `readRankings` has read. It must have two judges. */
export function testJudges(data: RankingData, options: TestOptions = {}): TestResult {
  if (data.judges.length === 2) return testResult(compareJudges(ranksOf(data), 0, 1), options);
  throw badInput(
    `data must have two judges, but has ${data.judges.length}. Choose two with the option columns.`,
  );
}

/** The footrule's distribution for two independent rankings of n items without ties. */
export function footruleDistribution(n: number): FootruleDistribution {
  requireInteger('n', n, 1);
  requireLength(n);
  return distributionOf(untiedRanks(n));
}

function test(comparison: Comparison, alternative: Alternative): FootruleTest {
  const { n, distance, expectedDistance, hasTies } = comparison;
  requireLength(n);
  requireOneOf('alternative', alternative, alternatives);
  const { value, log10 } = pValues(comparison, uncached)[alternative];
  return { n, distance, expectedDistance, hasTies, pValue: value, log10PValue: log10 };
}

export function testResult(
  comparison: Comparison,
  { alternative = 'AGREEMENT', seed = 0 }: TestOptions,
): TestResult {
  const { ranks, ...fields } = comparison;
  requireLength(fields.n);
  requireOneOf('alternative', alternative, alternatives);
  requireSeed(seed);
  const significance = significances(comparison, seed, uncached)[alternative];
  return { ...fields, significance, distribution: distributionOf(ranks) };
}

function distributionOf(ranks: RankPair): FootruleDistribution {
  const { mean, variance, maximum } = momentsOf(ranks);
  return {
    method: methodOf(ranks) === 'simulated' ? 'SIMULATED' : 'EXACT',
    mean,
    variance,
    maximum,
    criticalValue(level = 0.05, alternative = 'AGREEMENT') {
      requireOneOf('alternative', alternative, alternatives);
      return criticalValue(ranks, level, alternative, uncached);
    },
    histogram: () => histogramOf(ranks, uncached),
  };
}
