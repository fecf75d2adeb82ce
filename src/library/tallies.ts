// Exact counts under other weights, and counts that are split by a statistic or by height.
import type { PathWeights } from '../combinatorics/tallies/polynomials.js';
import {
  permutationStatistics,
  type PermutationStatistic,
} from '../combinatorics/tallies/statistics.js';
import { kinds, type Kind } from '../combinatorics/weighting.js';
import {
  planCountsBy,
  planRowByHeight,
  planWeightedCount,
  planWeightedRow,
  weightedPaths as checkedPaths,
} from '../compute/plans/tallies.js';
import { ONE_WORKER, runHere } from '../compute/run/here.js';
import { badInput, describeValue, requireOneOf } from '../errors.js';
import { requireRightCall } from '../signatures/check-call.js';
import { LIST, NUMBER, objectWith, oneOf, optionsWith } from '../signatures/shapes.js';
import { FAMILY_OPTION, setOfFamily, type FamilyOptions } from './family.js';
import { requireLength } from './length.js';

/** The Motzkin paths of one width, under some weights. */
export interface WeightedPaths {
  /**
   * Gives the total weight of the paths of one area.
   *
   * @throws {DisarrayError} `BAD_USER_INPUT` if the area is not a whole number.
   */
  count(area: number): bigint;
  /**
   * Gives the total weight for each area from 0 to ⌊n²/4⌋.
   *
   * @throws {DisarrayError} `BAD_USER_INPUT` if n is above 600.
   */
  countsByArea(): bigint[];
}

/**
 * Counts Motzkin paths by area, where each path weighs the product of its steps' weights. The
 * weights are polynomials in the height, and may be zero or negative.
 *
 * @param n - The number of steps, up to 65,535.
 * @param weights - The coefficients of the two polynomials `flat` and `peak`, the constant first.
 * @returns Methods that count the paths of one area, or of every area.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong.
 * @example
 * ```js
 * import { weightedPaths } from 'disarray';
 *
 * const dyckPaths = weightedPaths(10, { flat: [0], peak: [1] });
 * console.log(dyckPaths.count(11)); // 7n
 * ```
 */
export function weightedPaths(n: number, weights: PathWeights): WeightedPaths {
  requireRightCall(arguments, { n: NUMBER, weights: objectWith({ flat: LIST, peak: LIST }) });
  for (const name of ['flat', 'peak'] as const) {
    if (Array.isArray(weights[name])) continue;
    throw badInput(
      `${name} must be an array of coefficients, but got ${describeValue(weights[name])}.`,
    );
  }
  const paths = checkedPaths(n, weights);
  requireLength(n);
  return {
    count: (area) => BigInt(runHere(planWeightedCount(paths, area, ONE_WORKER))),
    countsByArea: () => runHere(planWeightedRow(paths, ONE_WORKER)).map(BigInt),
  };
}

/**
 * Splits the permutations of n items with total displacement 2d by a second statistic.
 *
 * @param n - The number of items, up to 65,535.
 * @param d - Half the total displacement.
 * @param statistic - `'FIXED_POINTS'`, `'CYCLES'`, `'EXCEDANCES'` or `'INVERSIONS'`.
 * @param options - The `family` may be `'ALL'` or `'DERANGEMENTS'`.
 * @returns How many have each value of the statistic, from 0 to the greatest that occurs.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong, and `CHECK_FAILED` if the
 *   result twice fails an independent check.
 * @example
 * ```js
 * import { countPermutationsBy } from 'disarray';
 *
 * console.log(countPermutationsBy(6, 5, 'FIXED_POINTS')); // [ 24n, 64n, 40n, 8n, 1n ]
 * ```
 */
export function countPermutationsBy(
  n: number,
  d: number,
  statistic: PermutationStatistic,
  options: FamilyOptions = {},
): bigint[] {
  requireRightCall(arguments, {
    n: NUMBER,
    d: NUMBER,
    statistic: oneOf(permutationStatistics),
    options: optionsWith(FAMILY_OPTION),
  });
  const set = setOfFamily(n, d, options);
  requireLength(n);
  return runHere(planCountsBy(set, statistic, ONE_WORKER)).map(BigInt);
}

/**
 * Splits each entry of a row by the greatest height of its Motzkin paths.
 *
 * @param kind - `'DISPLACEMENT'` for D(n,d), `'MOTZKIN_AREA'` for M(n,A), or the name of a family.
 * @param n - The row, from 0 to 600. Past 150, the result takes hundreds of megabytes.
 * @returns For each column of the row, its parts of each height from 0 to ⌊n/2⌋.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong, and `CHECK_FAILED` if the
 *   result twice fails an independent check.
 * @example
 * ```js
 * import { triangleRowByHeight } from 'disarray';
 *
 * console.log(triangleRowByHeight('DISPLACEMENT', 4)[3]); // [ 0n, 9n, 0n ]
 * ```
 */
export function triangleRowByHeight(kind: Kind, n: number): bigint[][] {
  requireRightCall(arguments, { kind: oneOf(kinds), n: NUMBER });
  requireOneOf('kind', kind, kinds);
  return runHere(planRowByHeight(kind, n, ONE_WORKER)).map((counts) => counts.map(BigInt));
}
