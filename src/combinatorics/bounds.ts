// How long values are in print, without computing them.
import { logFactorial } from './integers.js';
import { isEmpty, maxArea, weightings, type AreaSet, type Kind } from './weighting.js';

/** Seventeen digits, a sign, a point, an exponent and a comma. */
export const FLOAT_BYTES = 25;

/** A BigInt with this natural logarithm, its quotation marks and a comma. */
export const bigIntBytes = (log: number): number => 4 + log / Math.LN10;

/** A list of whole numbers up to `most`. */
export const intListBytes = (length: number, most = length): number =>
  length * (String(most).length + 1);

/** No path of a set weighs more: a step to height h weighs at most 2h + 1, and heights add up to the area. */
export function logWeightBound({ n, area }: Omit<AreaSet, 'kind'>): number {
  return Math.min(logFactorial(n), area * Math.log(3), n * Math.log1p((2 * area) / (n || 1)));
}

/** An upper bound on the logarithm of a nonempty set's size, and closer than `logBound`. */
export function logSizeBound({ kind, n, area }: AreaSet): number {
  // Each side's gap to the highest path is a partition that has no part thrice: exp(⅔·π·√k) of them.
  const nearTop = 3 * Math.sqrt(maxArea(n) - area);
  const logPaths = Math.min(weightings.MOTZKIN_AREA.logBound(n, area), nearTop);
  if (kind === 'MOTZKIN_AREA') return logPaths;
  return Math.min(weightings[kind].logBound(n, area), logPaths + logWeightBound({ n, area }));
}

export const countBytes = (set: AreaSet): number =>
  bigIntBytes(isEmpty(set) ? 0 : logSizeBound(set));

export const rowSumBytes = (kind: Kind, n: number): number =>
  bigIntBytes(kind === 'DISPLACEMENT' ? logFactorial(n) : n * Math.log(3));

const RUNS = 8;

/** A list whose items' lengths vary smoothly: each of a few runs counts by its longest end or middle. */
export function smoothListBytes(length: number, bytesAt: (index: number) => number): number {
  let bytes = 0;
  for (let from = 0, run = Math.ceil(length / RUNS); from < length; from += run) {
    const last = Math.min(length, from + run) - 1;
    bytes += (last - from + 1) * Math.max(...[from, (from + last) >> 1, last].map(bytesAt));
  }
  return bytes;
}
