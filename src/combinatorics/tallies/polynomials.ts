// Counts Motzkin paths under weights that a user gives as polynomials in the height h. A flat step
// at height h weighs flat(h). A "peak" is a step up to h together with the step that comes down
// from h again, and weighs peak(h).
import { badInput, describeValue } from '../../errors.js';
import { CEILING_FOR_ANY_WEIGHTS } from '../counting/primes.js';
import { maxArea, maxHeight, rowLength, weightings } from '../weighting.js';
import { prepareSweep, regionOfTarget, type Tallier, type Target } from './tallier.js';

/** The weights of a path's steps. Each list has a polynomial's coefficients, the constant first. */
export interface PathWeights {
  /** The weight of a flat step at height h. For 2h + 1, this is `[1, 2]`. */
  readonly flat: readonly number[];
  /**
   * The weight of a step up to height h together with its step down. For h², this is `[0, 0, 1]`.
   */
  readonly peak: readonly number[];
}

export interface PolynomialTally extends Target, PathWeights {
  readonly by: 'polynomials';
}

/** No known count needs a higher degree, and each prime has to evaluate both polynomials. */
const MAX_COEFFICIENTS = 33;

/** Throws unless both polynomials have a few whole coefficients. */
export function requirePathWeights({ flat, peak }: PathWeights): void {
  for (const [argument, coefficients] of [
    ['flat', flat],
    ['peak', peak],
  ] as const) {
    if (coefficients.length === 0 || coefficients.length > MAX_COEFFICIENTS) {
      throw badInput(
        `${argument} must have from 1 to ${MAX_COEFFICIENTS} coefficients, but has ${coefficients.length}.`,
      );
    }
    const bad = coefficients.findIndex((coefficient) => !Number.isSafeInteger(coefficient));
    if (bad < 0) continue;
    throw badInput(
      `${argument} must hold whole numbers, but has ${describeValue(coefficients[bad])} at position ${bad + 1}.`,
    );
  }
}

/** The polynomial's value modulo a prime, from 0 to the prime. */
function evaluate(coefficients: readonly number[], h: number, prime: number): number {
  const value = coefficients.reduceRight((sum, term) => (sum * h + (term % prime)) % prime, 0);
  return (value + prime) % prime;
}

/** An upper bound on the logarithm of the polynomial's magnitude up to a height, and at least 0. */
function logMagnitude(coefficients: readonly number[], height: number): number {
  return Math.log(
    Math.max(
      1,
      coefficients.reduceRight((sum, term) => sum * height + Math.abs(term), 0),
    ),
  );
}

/** An upper bound on the logarithm of the magnitude of each of a tally's entries. */
export function logBoundOfWeighted({ n, area, flat, peak }: Target & PathWeights): number {
  const mostArea = area ?? maxArea(n);
  const height = maxHeight(mostArea);
  // The bound at the middle of a row covers the sum of its half, and so every entry of the row.
  const logPaths = weightings.MOTZKIN_AREA.logBound(n, area ?? Math.floor(mostArea / 2));
  const onAxis = logMagnitude(flat, 0);
  // A peak takes two steps.
  const offAxis = Math.max(logMagnitude(flat, height), logMagnitude(peak, height) / 2);
  // Each peak, and each flat step above the axis, adds at least 1 to the area.
  const stepsOffAxis = Math.min(n, 2 * mostArea);
  return logPaths + stepsOffAxis * offAxis + (n - stepsOffAxis) * onAxis;
}

/** One sweep for each prime gives the entry, or the row. */
export function polynomialTallier(tally: PolynomialTally): Tallier {
  const { n, area, flat, peak } = tally;
  return {
    length: area === undefined ? rowLength(n) : 1,
    bits: logBoundOfWeighted(tally) / Math.LN2 + 1,
    primeCeiling: CEILING_FOR_ANY_WEIGHTS,
    region: regionOfTarget('MOTZKIN_AREA', tally),
    sweeps: 1,
    prepare() {
      const sweep = prepareSweep('MOTZKIN_AREA', tally);
      return (prime) => {
        const weights = {
          upWeight: () => 1,
          downWeight: (h: number) => evaluate(peak, h, prime),
          flatWeight: (h: number) => evaluate(flat, h, prime),
        };
        return sweep(weights, prime);
      };
    },
  };
}
