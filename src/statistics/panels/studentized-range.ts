// The distribution of the range (greatest less least) of n independent standard normal variables.
// This is the studentized range with infinite degrees of freedom.
import { normalTail } from './distributions.js';

/** The step of the trapezoidal rule. The integrand is smooth, so this gives about nine digits. */
const STEP = 0.1;

/** The integrand is negligible further than this from 0 and from half the range. */
const REACH = 8;

/**
 * Beyond this range, two pairs of variables almost never exceed it together, so the chances of the
 * pairs simply add up.
 */
const MAX_INTEGRATED_RANGE = 30;

/** No level that a double can hold has a critical range above this. */
const MAX_RANGE = 60;

/** The search for a critical range ends when it is known to this fraction of itself. */
const RANGE_TOLERANCE = 1e-11;

/**
 * The chance that the range of n variables exceeds q.
 *
 * Let Φ be the normal distribution function. If the greatest variable is z, the others are all
 * below it with the chance Φ(z)^(n − 1), and each of them is then below z − q with the chance
 * Φ(z − q)/Φ(z). Nothing is subtracted from 1, so that a small result keeps its digits.
 */
export function rangeTail(q: number, n: number): number {
  if (q > MAX_INTEGRATED_RANGE) return n * (n - 1) * normalTail(q / Math.SQRT2);
  let integral = 0;
  for (let z = -REACH; z < q / 2 + REACH; z += STEP) {
    const below = normalTail(-z);
    const farBelow = Math.min(1, normalTail(q - z) / below);
    const anyFarBelow = -Math.expm1((n - 1) * Math.log1p(-farBelow));
    integral += Math.exp((-z * z) / 2) * below ** (n - 1) * anyFarBelow;
  }
  return Math.min(1, (n * STEP * integral) / Math.sqrt(2 * Math.PI));
}

/** The q at which `rangeTail` is `level`, by bisection. n must be at least 2. */
export function criticalRange(level: number, n: number): number {
  let low = 0;
  let high = MAX_RANGE;
  while (high - low > RANGE_TOLERANCE * Math.max(1, low)) {
    const middle = (low + high) / 2;
    if (rangeTail(middle, n) > level) low = middle;
    else high = middle;
  }
  return high;
}
