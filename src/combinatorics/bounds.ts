// Bounds on how many bytes a value takes in a JSON response, found without computing the value.
import { logFactorial } from './integers.js';
import { isEmpty, maxArea, weightings, type AreaSet, type Kind } from './weighting.js';

/** A float takes seventeen digits, a sign, a point, an exponent and a comma. */
export const FLOAT_BYTES = 25;

/** `smoothListBytes` cuts a list into this many runs. More runs are more accurate, but slower. */
const RUNS = 8;

/** The bytes of a BigInt with this natural logarithm, with its quotation marks and a comma. */
export function bigIntBytes(log: number): number {
  return 4 + log / Math.LN10;
}

/** The bytes of a list of whole numbers up to `most`, each with a comma. */
export function intListBytes(length: number, most = length): number {
  return length * (String(most).length + 1);
}

/**
 * An upper bound on the logarithm of the weight of one path: the number of permutations that share
 * the path. A step to height h weighs at most 2h + 1, and the n heights add up to the area.
 */
export function logWeightBound({ n, area }: Omit<AreaSet, 'kind'>): number {
  const byAllPermutations = logFactorial(n);
  // 2h + 1 ≤ 3ʰ.
  const byArea = area * Math.log(3);
  // A product of n factors with a given sum is greatest when the factors are equal.
  const byMeanHeight = n * Math.log1p((2 * area) / Math.max(1, n));
  return Math.min(byAllPermutations, byArea, byMeanHeight);
}

/** An upper bound on the logarithm of a nonempty set's size, tighter than `Weighting.logBound`. */
export function logSizeBound({ kind, n, area }: AreaSet): number {
  // On each side, the gap between a path and the highest path is a partition that has no part three
  // times. The number k has about exp(⅔·π·√k) such partitions, and the two sides share the deficit,
  // which is the row's greatest area less this area.
  const byDeficit = 3 * Math.sqrt(maxArea(n) - area);
  const logPaths = Math.min(weightings.MOTZKIN_AREA.logBound(n, area), byDeficit);
  if (kind === 'MOTZKIN_AREA') return logPaths;
  return Math.min(weightings[kind].logBound(n, area), logPaths + logWeightBound({ n, area }));
}

/** The bytes of a set's count. */
export function countBytes(set: AreaSet): number {
  return bigIntBytes(isEmpty(set) ? 0 : logSizeBound(set));
}

/** The bytes of the sum of row n, which is bounded as its middle entry is. */
export function rowSumBytes(kind: Kind, n: number): number {
  return bigIntBytes(weightings[kind].logBound(n, Math.floor(maxArea(n) / 2)) + Math.LN2);
}

/**
 * The bytes of a list whose items' lengths vary smoothly. The list is cut into a few runs, and each
 * item counts as the longest of its run's first, middle and last items.
 */
export function smoothListBytes(length: number, bytesAt: (index: number) => number): number {
  const runLength = Math.ceil(length / RUNS);
  let bytes = 0;
  for (let first = 0; first < length; first += runLength) {
    const last = Math.min(length, first + runLength) - 1;
    const middle = (first + last) >> 1;
    const longest = Math.max(bytesAt(first), bytesAt(middle), bytesAt(last));
    bytes += (last - first + 1) * longest;
  }
  return bytes;
}
