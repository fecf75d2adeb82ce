import { requireOneOf } from '../combinatorics/errors.js';
import { alternatives, pValues, type Alternative } from '../combinatorics/statistics/footrule.js';
import {
  mallowsModel,
  type MallowsModel,
  type MallowsParameters,
} from '../combinatorics/statistics/mallows.js';
import {
  compareOrders,
  compareScores,
  type Comparison,
} from '../combinatorics/statistics/rankings.js';
import { uncached } from '../combinatorics/tables.js';
import { requireLength } from './length.js';

export interface FootruleTest {
  readonly n: number;
  readonly distance: number;
  readonly expectedDistance: number;
  readonly hasTies: boolean;
  readonly pValue: number;
  readonly log10PValue: number;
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

/** The footrule Mallows model, from exactly one of theta, alpha and expectedDistance. */
export function mallows(parameters: MallowsParameters): MallowsModel {
  requireLength(parameters.n);
  return mallowsModel(parameters);
}

function test(comparison: Comparison, alternative: Alternative): FootruleTest {
  const { n, distance, expectedDistance, hasTies } = comparison;
  requireLength(n);
  requireOneOf('alternative', alternative, alternatives);
  const { value, log10 } = pValues(comparison, uncached)[alternative];
  return { n, distance, expectedDistance, hasTies, pValue: value, log10PValue: log10 };
}
