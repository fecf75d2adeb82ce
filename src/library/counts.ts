// Exact counts, and estimates of counts.
import type { ClosedForm } from '../combinatorics/counting/closed-form.js';
import { termsOf, type Line } from '../combinatorics/counting/line.js';
import type { RowSummary } from '../combinatorics/counting/row-summary.js';
import { MAX_ROW } from '../combinatorics/counting/rows.js';
import { pathSet } from '../combinatorics/sets.js';
import type { Estimate } from '../combinatorics/walk/estimate.js';
import { kinds, maxArea, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import {
  planClosedForm,
  planCount,
  planCountAtMost,
  planCounts,
  planRow,
  planRowSummary,
} from '../compute/plans/counts.js';
import { planEstimate } from '../compute/plans/walks.js';
import { ONE_WORKER, runHere } from '../compute/run/here.js';
import { requireInteger, requireOneOf } from '../errors.js';
import { checkCall, requireRightCall } from '../signatures/check-call.js';
import { BOOLEAN, NUMBER, objectWith, oneOf, optionsWith } from '../signatures/shapes.js';
import { FAMILY_OPTION, setOfFamily, type FamilyOptions } from './family.js';
import { requireLength } from './length.js';

const LINE = objectWith({
  n: NUMBER,
  k: NUMBER,
  rowStep: NUMBER,
  columnStep: NUMBER,
  fromEnd: BOOLEAN,
  atMost: BOOLEAN,
  terms: NUMBER,
});

/**
 * Counts the permutations of n items whose total displacement is 2d. That number is D(n,d). The
 * total displacement adds up how far each item has moved, and is always even.
 *
 * @param n - The number of items.
 * @param d - Half the total displacement. Outside 0..⌊n²/4⌋ the count is 0.
 * @param options - A `family` to count in place of all permutations.
 * @returns The exact count. At n = 500 it can take several seconds.
 * @throws {DisarrayError} `BAD_USER_INPUT` if n is negative or an argument is not a whole number,
 *   and `CHECK_FAILED` if the result twice fails an independent check.
 * @example
 * ```js
 * import { countPermutations } from 'disarray';
 *
 * console.log(countPermutations(10, 12)); // 182256n
 * console.log(countPermutations(10, 12, { family: 'DERANGEMENTS' })); // 25024n
 * ```
 */
export function countPermutations(n: number, d: number, options: FamilyOptions = {}): bigint {
  checkCall('countPermutations', arguments, {
    n: NUMBER,
    d: NUMBER,
    options: optionsWith(FAMILY_OPTION),
  });
  return runHere(planCount(setOfFamily(n, d, options), ONE_WORKER));
}

/**
 * Counts the Motzkin paths of width n that have a given area. That number is M(n,A). Such a path
 * takes n steps up, down or flat, begins and ends at height 0, and never goes below it.
 *
 * @param n - The number of steps.
 * @param area - The area under the path. Outside 0..⌊n²/4⌋ the count is 0.
 * @returns The exact count.
 * @throws {DisarrayError} `BAD_USER_INPUT` if n is negative or an argument is not a whole number,
 *   and `CHECK_FAILED` if the result twice fails an independent check.
 * @example
 * ```js
 * import { countPaths } from 'disarray';
 *
 * console.log(countPaths(10, 12)); // 137n
 * ```
 */
export function countPaths(n: number, area: number): bigint {
  checkCall('countPaths', arguments, { n: NUMBER, area: NUMBER });
  return runHere(planCount(pathSet(n, area), ONE_WORKER));
}

/**
 * Counts the permutations of n items whose total displacement is 2d or less.
 *
 * @param n - The number of items.
 * @param d - Half the greatest total displacement that is counted.
 * @param options - A `family` to count in place of all permutations.
 * @returns The exact sum D(n,0) + … + D(n,d).
 * @throws {DisarrayError} As {@link countPermutations} does.
 * @example
 * ```js
 * import { countPermutationsAtMost } from 'disarray';
 *
 * console.log(countPermutationsAtMost(4, 2)); // 11n
 * ```
 */
export function countPermutationsAtMost(n: number, d: number, options: FamilyOptions = {}): bigint {
  checkCall('countPermutationsAtMost', arguments, {
    n: NUMBER,
    d: NUMBER,
    options: optionsWith(FAMILY_OPTION),
  });
  return countAtMost(setOfFamily(n, d, options));
}

/**
 * Counts the Motzkin paths of width n that have a given area or less.
 *
 * @param n - The number of steps.
 * @param area - The greatest area that is counted.
 * @returns The exact sum M(n,0) + … + M(n,area).
 * @throws {DisarrayError} As {@link countPaths} does.
 * @example
 * ```js
 * import { countPathsAtMost } from 'disarray';
 *
 * console.log(countPathsAtMost(4, 2)); // 7n
 * ```
 */
export function countPathsAtMost(n: number, area: number): bigint {
  checkCall('countPathsAtMost', arguments, { n: NUMBER, area: NUMBER });
  return countAtMost(pathSet(n, area));
}

/**
 * Gives the entries along a line through a triangle, such as a column or a diagonal. It is much
 * quicker than counting them one by one.
 *
 * @param kind - `'DISPLACEMENT'` for D(n,d), `'MOTZKIN_AREA'` for M(n,A), or the name of a family.
 * @param line - The first entry, the step from each entry to the next, and the number of terms.
 * @returns The exact entries. An entry that lies outside its row is 0.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong or the line runs past row 0,
 *   and `CHECK_FAILED` if the result twice fails an independent check.
 * @example
 * ```js
 * import { triangleLine } from 'disarray';
 *
 * const column = triangleLine('DISPLACEMENT', { n: 3, k: 2, terms: 4 });
 * console.log(column); // [ 3n, 7n, 12n, 18n ]
 * ```
 */
export function triangleLine(kind: Kind, line: Line): bigint[] {
  checkCall('triangleLine', arguments, { kind: oneOf(kinds), line: LINE });
  requireOneOf('kind', kind, kinds);
  return runHere(planCounts(kind, termsOf(kind, line), ONE_WORKER, line.atMost));
}

/**
 * Gives a whole row of a triangle.
 *
 * @param kind - `'DISPLACEMENT'` for D(n,d), `'MOTZKIN_AREA'` for M(n,A), or the name of a family.
 * @param n - The row, from 0 to 600.
 * @returns The exact entries, from column 0 to column ⌊n²/4⌋.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong, and `CHECK_FAILED` if the row
 *   twice fails an independent check.
 * @example
 * ```js
 * import { triangleRow } from 'disarray';
 *
 * console.log(triangleRow('DISPLACEMENT', 4)); // [ 1n, 3n, 7n, 9n, 4n ]
 * ```
 */
export function triangleRow(kind: Kind, n: number): bigint[] {
  checkCall('triangleRow', arguments, { kind: oneOf(kinds), n: NUMBER });
  requireOneOf('kind', kind, kinds);
  requireInteger('n', n, 0, MAX_ROW);
  return runHere(planRow(kind, n));
}

/**
 * Describes the shape of a row of a triangle.
 *
 * @param kind - `'DISPLACEMENT'` for D(n,d), `'MOTZKIN_AREA'` for M(n,A), or the name of a family.
 * @param n - The row, from 0 to 600.
 * @returns Its modes, mean and variance, and whether it is unimodal and log-concave. A row of zeros
 *   gives null.
 * @throws {DisarrayError} As {@link triangleRow} does.
 * @example
 * ```js
 * import { rowSummary } from 'disarray';
 *
 * const { modes, mean } = rowSummary('DISPLACEMENT', 4);
 * console.log(modes, mean); // [ 3 ] 2.5
 * ```
 */
export function rowSummary(kind: Kind, n: number): RowSummary | null {
  requireRightCall(arguments, { kind: oneOf(kinds), n: NUMBER });
  requireOneOf('kind', kind, kinds);
  requireInteger('n', n, 0, MAX_ROW);
  return runHere(planRowSummary(kind, n));
}

/**
 * Finds the polynomial in n that gives column k of a triangle, for every row from n = k on.
 *
 * @param kind - `'DISPLACEMENT'` for D(n,d), `'MOTZKIN_AREA'` for M(n,A), or the name of a family.
 * @param k - The column. Derangements and cyclic permutations have no closed forms.
 * @returns The polynomial in LaTeX, and the coefficient of binomial(n − k, j) for each j.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong, and `CHECK_FAILED` if the
 *   result twice fails an independent check.
 * @example
 * ```js
 * import { closedForm } from 'disarray';
 *
 * // D(n,2) = 3·binomial(n − 2, 1) + binomial(n − 2, 2)
 * console.log(closedForm('DISPLACEMENT', 2).coefficients); // [ 0n, 3n, 1n ]
 * ```
 */
export function closedForm(kind: Kind, k: number): ClosedForm {
  checkCall('closedForm', arguments, { kind: oneOf(kinds), k: NUMBER });
  requireOneOf('kind', kind, kinds);
  const form = runHere(planClosedForm(kind, k));
  return { ...form, coefficients: form.coefficients.map(BigInt) };
}

/**
 * Estimates D(n,d) in floating point. It takes seconds at sizes where the exact count takes days.
 *
 * @param n - The number of items, up to 65,535.
 * @param d - Half the total displacement.
 * @param options - The `family` may only be `'ALL'`, because the other families have no estimate.
 * @returns The estimate with a bound on its error, or null if the count is 0.
 * @throws {DisarrayError} `BAD_USER_INPUT` if n is out of range, d is not a whole number, or a
 *   family is asked for.
 * @example
 * ```js
 * import { estimatePermutations } from 'disarray';
 *
 * console.log(estimatePermutations(200, 5000).log10.toFixed(6)); // 365.410974
 * ```
 */
export function estimatePermutations(
  n: number,
  d: number,
  options?: FamilyOptions,
): Estimate | null {
  checkCall('estimatePermutations', arguments, {
    n: NUMBER,
    d: NUMBER,
    options: optionsWith(FAMILY_OPTION),
  });
  return estimate(setOfFamily(n, d, options));
}

/**
 * Estimates M(n,A) in floating point. It takes seconds at sizes where the exact count takes days.
 *
 * @param n - The number of steps, up to 65,535.
 * @param area - The area under the path.
 * @returns The estimate with a bound on its error, or null if the count is 0.
 * @throws {DisarrayError} `BAD_USER_INPUT` if n is out of range or area is not a whole number.
 * @example
 * ```js
 * import { estimatePaths } from 'disarray';
 *
 * console.log(estimatePaths(200, 1000).log10.toFixed(6)); // 89.171721
 * ```
 */
export function estimatePaths(n: number, area: number): Estimate | null {
  checkCall('estimatePaths', arguments, { n: NUMBER, area: NUMBER });
  return estimate(pathSet(n, area));
}

function countAtMost(set: AreaSet): bigint {
  if (set.area < 0) return 0n;
  const withinRow = { ...set, area: Math.min(set.area, maxArea(set.n)) };
  return runHere(planCountAtMost(withinRow, { workers: ONE_WORKER, timeoutSeconds: Infinity }));
}

function estimate(set: AreaSet): Estimate | null {
  requireLength(set.n);
  return runHere(planEstimate(set));
}
