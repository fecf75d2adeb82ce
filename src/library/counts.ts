import { reportFailedCheck } from '../combinatorics/checks.js';
import {
  closedForm as formOfColumn,
  type ClosedForm,
} from '../combinatorics/counting/closed-form.js';
import { termsOf, type Line } from '../combinatorics/counting/line.js';
import { unpack } from '../combinatorics/counting/packed.js';
import { computeRow, MAX_ROW } from '../combinatorics/counting/rows.js';
import { spanOf } from '../combinatorics/counting/span.js';
import { pathSet, permutationSet } from '../combinatorics/sets.js';
import { uncached } from '../combinatorics/tables.js';
import { estimateSize, type Estimate } from '../combinatorics/walk/estimate.js';
import {
  isEmpty,
  kinds,
  maxArea,
  weightings,
  type AreaSet,
  type Kind,
} from '../combinatorics/weighting.js';
import { chooseRoute, chooseTail, followRoute } from '../compute/routes.js';
import { requireInteger, requireOneOf } from '../errors.js';
import { requireLength } from './length.js';

/** D(n,d): the permutations of n items whose total displacement is 2d. */
export function countPermutations(n: number, d: number): bigint {
  return count(permutationSet(n, { d }));
}

/** M(n,A): the Motzkin paths of width n and this area. */
export function countPaths(n: number, area: number): bigint {
  return count(pathSet(n, area));
}

/** The permutations of n items whose total displacement is 2d or less. */
export function countPermutationsAtMost(n: number, d: number): bigint {
  return countAtMost(permutationSet(n, { d }));
}

/** The Motzkin paths of width n and this area or less. */
export function countPathsAtMost(n: number, area: number): bigint {
  return countAtMost(pathSet(n, area));
}

/** A column, a diagonal or any other line. Outside its row an entry is 0. */
export function triangleLine(kind: Kind, line: Line): bigint[] {
  requireOneOf('kind', kind, kinds);
  return counts(kind, termsOf(kind, line));
}

/** Every entry of row n, for n up to 600. */
export function triangleRow(kind: Kind, n: number): bigint[] {
  requireOneOf('kind', kind, kinds);
  requireInteger('n', n, 0, MAX_ROW);
  return unpack(checked(() => computeRow(kind, n)));
}

/** Column k as a polynomial in n, which holds from n = k on. */
export function closedForm(kind: Kind, k: number): ClosedForm {
  requireOneOf('kind', kind, kinds);
  requireInteger('k', k, 0);
  return checked(() => formOfColumn(kind, k, uncached));
}

/** D(n,d) in floating point, or null if it is 0. */
export function estimatePermutations(n: number, d: number): Estimate | null {
  return estimate(permutationSet(n, { d }));
}

/** M(n,A) in floating point, or null if it is 0. */
export function estimatePaths(n: number, area: number): Estimate | null {
  return estimate(pathSet(n, area));
}

/** A result that fails its check is computed once more, with a warning on the console. */
function checked<Result>(compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    reportFailedCheck(error, console);
    return compute();
  }
}

function counts(kind: Kind, sets: readonly AreaSet[]): bigint[] {
  const spans = sets.filter((set) => !isEmpty(set)).map(spanOf);
  const values = checked(() => followRoute(chooseRoute(kind, spans, 1), uncached)).reverse();
  return sets.map((set) => (isEmpty(set) ? 0n : (values.pop() as bigint)));
}

function count(set: AreaSet): bigint {
  return counts(set.kind, [set])[0];
}

function countAtMost(set: AreaSet): bigint {
  if (set.area < 0) return 0n;
  const { route, isAbove } = chooseTail({ ...set, area: Math.min(set.area, maxArea(set.n)) }, 1);
  const [tail = 0n] = checked(() => followRoute(route, uncached));
  return isAbove ? weightings[set.kind].rowSum(set.n) - tail : tail;
}

function estimate(set: AreaSet): Estimate | null {
  requireLength(set.n);
  return isEmpty(set) ? null : estimateSize(set, uncached);
}
