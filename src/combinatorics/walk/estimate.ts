import { checkFailed } from '../checks.js';
import { log10 as log10Of } from '../integers.js';
import type { Tables } from '../tables.js';
import { nameOf, type AreaSet } from '../weighting.js';
import { invert } from './inversion.js';

export interface Estimate {
  readonly log10: number;
  /** The value in scientific notation, with only the digits that `relativeError` supports. */
  readonly scientific: string;
  readonly relativeError: number;
}

/** A nonempty set's size in floating point. */
export function estimateSize(set: AreaSet, tables: Tables): Estimate {
  const log = Math.max(0, invert(set, tables).at(set.area).logSize);
  // For the inversion, the rounding in each step of the walk, and that of the logarithm itself.
  const relativeError = Number((1e-12 + 1e-14 * set.n + 2e-15 * log).toPrecision(2));
  const log10 = log / Math.LN10;
  // The digits end at the first that is uncertain, so rounding takes at most half of the error.
  const leading = 10 ** (log10 % 1);
  const decimals = Math.ceil(-Math.log10(leading * relativeError));
  const [mantissa, carry] = leading.toExponential(decimals).split('e');
  return { log10, scientific: `${mantissa}e+${Math.floor(log10) + Number(carry)}`, relativeError };
}

/** The error is a model and no bound, so a count gets a hundred times as much room. */
export function isNearEstimate(count: bigint, estimate: Estimate): boolean {
  return Math.abs(log10Of(count) - estimate.log10) * Math.LN10 <= 100 * estimate.relativeError;
}

export function requireNearEstimate(set: AreaSet, count: bigint, estimate: Estimate): void {
  if (!isNearEstimate(count, estimate))
    throw checkFailed(`${nameOf(set)} is far from its estimate, ${estimate.scientific}`);
}
