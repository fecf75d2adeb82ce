import { expect } from 'vitest';

/** A quotient of big integers, good to rounding however small it is. */
export function quotient(numerator, denominator) {
  const shift = 4 * (denominator.toString(16).length - numerator.toString(16).length) + 80;
  const scaled = Number((numerator << BigInt(shift)) / denominator);
  return scaled * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
}

/** ln(numerator/denominator), good to rounding near 0 too. */
export function logQuotient(numerator, denominator) {
  if (numerator < denominator) return -logQuotient(denominator, numerator);
  const shift = 4 * (numerator.toString(16).length - denominator.toString(16).length);
  if (shift < 900) return Math.log1p(quotient(numerator - denominator, denominator));
  return Math.log(quotient(numerator, denominator << BigInt(shift))) + shift * Math.LN2;
}

/** Subnormal numbers have fewer digits, so the last few of them are allowed for. */
export function expectRelative(actual, exact, error, message = '') {
  const allowed = exact === 0 ? 0 : error * Math.abs(exact) + 1e-322;
  expect(Math.abs(actual - exact), `${message}: ${actual} for ${exact}`).toBeLessThanOrEqual(
    allowed,
  );
}
