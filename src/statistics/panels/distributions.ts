// The functions of the normal and the beta distribution that the statistics of panels need.

/** A series ends when its next term is this fraction of the sum, and so cannot change a double. */
const SERIES_TOLERANCE = 1e-17;
/** Beyond this many standard deviations, the normal tails are too small to show beside 1. */
const MAX_DEVIATIONS = 9;
/** From this many standard deviations on, a continued fraction gives a tail quickly. */
const MIN_FRACTION_DEVIATIONS = 3;

/** At z, that fraction has all the digits of a double after fewest + timesSquare/z² terms. */
const FRACTION_TERMS = { fewest: 8, timesSquare: 400 };

/** Newton's method ends when its step is this fraction of the result. */
const NEWTON_TOLERANCE = 1e-13;
/** This limit only keeps rounding from making Newton's method endless. */
const MAX_NEWTON_STEPS = 100;

/**
 * A step of Simpson's rule is this fraction of the length over which the density changes markedly.
 */
const SIMPSON_STEP = 0.02;
/** An integral ends when its latest piece is this fraction of the sum. */
const INTEGRAL_TOLERANCE = 1e-13;

/** ∫ exp((z² − t²)/2) dt from 0 to z ≥ 0, by its series z + z³/3 + z⁵/(3·5) + …. */
function normalSeries(z: number): number {
  let sum = 0;
  let term = z;
  for (let divisor = 3; term > SERIES_TOLERANCE * sum; divisor += 2) {
    sum += term;
    term = (term * z * z) / divisor;
  }
  return sum;
}

/** The chance that a standard normal variable lies between −z and z, for z ≥ 0. */
export function normalChanceWithin(z: number): number {
  if (z > MAX_DEVIATIONS) return 1;
  return Math.min(1, normalSeries(z) * Math.exp((-z * z) / 2) * Math.sqrt(2 / Math.PI));
}

/** The chance that a standard normal variable exceeds z. A small result keeps its digits. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  if (z < MIN_FRACTION_DEVIATIONS) return (1 - normalChanceWithin(z)) / 2;
  // The density over the tail is Laplace's continued fraction z + 1/(z + 2/(z + 3/(z + …))).
  let fraction = z;
  const terms = FRACTION_TERMS.fewest + Math.ceil(FRACTION_TERMS.timesSquare / (z * z));
  for (let term = terms; term > 0; term--) fraction = z + term / fraction;
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / fraction;
}

/** The z at which `normalChanceWithin` is `level`, such as 1.96 for 0.95. */
export function normalCriticalValue(level: number): number {
  // Newton's method. The function is concave, so from 0 every step is upwards.
  let z = 0;
  let step = 1;
  for (let steps = 0; steps < MAX_NEWTON_STEPS && step > NEWTON_TOLERANCE * z; steps++) {
    step = level * Math.sqrt(Math.PI / 2) * Math.exp((z * z) / 2) - normalSeries(z);
    z += step;
  }
  return z;
}

/**
 * The chance that a Beta(a, b) variable is x or more, to about nine digits.
 *
 * It integrates over the logit of the variable, where the density is smooth and log-concave, and
 * divides by the whole integral. That needs no gamma function, whose logarithms would suffer
 * floating-point cancellation for a large b.
 */
export function betaTail(x: number, a: number, b: number): number {
  if (x <= 0) return 1;
  if (x >= 1) return 0;
  const mean = a / (a + b);
  // u is the logit less the logit of the mean. The density peaks at u = 0, where it is scaled to 1.
  const density = (u: number): number =>
    Math.exp(a * u - (a + b) * Math.log1p(mean * Math.expm1(u)));
  // At least the inverse of the peak's width.
  const sharpness = 1 + Math.sqrt(a * (1 - mean));

  /**
   * Simpson's rule from u away from the peak. `slope` is how steeply the log-density falls at u.
   */
  function integrateOutwards(u: number, side: -1 | 1, slope: number): number {
    const step = (SIMPSON_STEP * side) / (slope + sharpness);
    let sum = 0;
    let piece = Infinity;
    for (let at = u; piece > INTEGRAL_TOLERANCE * sum; at += step) {
      piece = density(at) + 4 * density(at + step / 2) + density(at + step);
      sum += piece;
    }
    return (sum * Math.abs(step)) / 6;
  }

  const start = Math.log((x / mean) * ((1 - mean) / (1 - x)));
  const side = start > 0 ? 1 : -1;
  const whole = integrateOutwards(0, 1, 0) + integrateOutwards(0, -1, 0);
  const outerTail = integrateOutwards(start, side, (a + b) * Math.abs(x - mean)) / whole;
  return side > 0 ? outerTail : 1 - outerTail;
}
