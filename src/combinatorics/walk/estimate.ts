// A set's size in floating point, which is far quicker than the exact count and also checks it.
import { checkFailed } from '../checks.js';
import { log10 as log10Of } from '../integers.js';
import type { Tables } from '../tables.js';
import { nameOf, type AreaSet } from '../weighting.js';
import { invert } from './inversion.js';

// The model of an estimate's relative error has three terms. Tests check it against exact counts.
/** For aliasing and the frequencies that the inversion leaves out. */
const INVERSION_ERROR = 1e-12;
/** For the rounding in each step of the walk. */
const ERROR_PER_STEP = 1e-14;
/** For the rounding of the count's natural logarithm, as a fraction of that logarithm. */
const LOGARITHM_ERROR = 2e-15;

/** The error is a model and not a bound, so an exact count may be this many times as far off. */
const CHECK_MARGIN = 100;

/**
 * A count in floating point. Counts soon pass the range of a `number`, so the value comes as a
 * logarithm and as text.
 */
export interface Estimate {
  /** The count's logarithm to base 10. */
  readonly log10: number;
  /** The count in scientific notation, such as "3.14159e+250". Only its last digit is uncertain. */
  readonly scientific: string;
  /**
   * How far off the count may be, as a fraction of it. This is a tested model, not a proved bound.
   */
  readonly relativeError: number;
}

/** Estimates a nonempty set's size. */
export function estimateSize(set: AreaSet, tables: Tables): Estimate {
  const log = Math.max(0, invert(set, tables).at(set.area).logSize);
  const error = INVERSION_ERROR + ERROR_PER_STEP * set.n + LOGARITHM_ERROR * log;
  const relativeError = Number(error.toPrecision(2));
  const log10 = log / Math.LN10;
  return { log10, scientific: toScientific(log10, relativeError), relativeError };
}

/**
 * The digits end at the first that is uncertain, so rounding them takes at most half of the error.
 */
function toScientific(log10: number, relativeError: number): string {
  const leading = 10 ** (log10 % 1);
  const decimals = Math.ceil(-Math.log10(leading * relativeError));
  // Rounding may turn 9.99… into 1.00e+1, whose exponent is carried over.
  const [mantissa, carry] = leading.toExponential(decimals).split('e');
  return `${mantissa}e+${Math.floor(log10) + Number(carry)}`;
}

/** Whether an exact count agrees with its estimate. */
export function isNearEstimate(count: bigint, estimate: Estimate): boolean {
  const relativeGap = Math.abs(log10Of(count) - estimate.log10) * Math.LN10;
  return relativeGap <= CHECK_MARGIN * estimate.relativeError;
}

/** Throws a failed check unless a set's exact count agrees with its estimate. */
export function requireNearEstimate(set: AreaSet, count: bigint, estimate: Estimate): void {
  if (!isNearEstimate(count, estimate)) {
    throw checkFailed(`${nameOf(set)} is far from its estimate, ${estimate.scientific}`);
  }
}
