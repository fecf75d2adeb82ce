// The normal and the beta distribution.

/** ∫ exp((z² − t²)/2) dt from 0 to z ≥ 0, by its series. */
function erfSeries(z: number): number {
  let series = 0;
  for (let term = z, k = 3; term > 1e-17 * series; k += 2)
    [series, term] = [series + term, (term * z * z) / k];
  return series;
}

/** The chance that a standard normal lies within z ≥ 0 of its mean. */
export function normalLevel(z: number): number {
  return z > 9 ? 1 : Math.min(1, erfSeries(z) * Math.exp((-z * z) / 2) * Math.sqrt(2 / Math.PI));
}

/** Its inverse, by Newton's method. */
export function normalBound(level: number): number {
  let z = 0;
  for (let step = 1, tries = 0; step > 1e-13 * z && tries < 100; tries++)
    z += step = level * Math.sqrt(Math.PI / 2) * Math.exp((z * z) / 2) - erfSeries(z);
  return z;
}

/**
 * The chance that Beta(a, b) is x or more, to about nine digits. It integrates over the logit, where
 * the density is smooth and log-concave. That needs no gamma function, which would cancel for large b.
 */
export function betaTail(x: number, a: number, b: number): number {
  if (x <= 0 || x >= 1) return Number(x <= 0);
  const mean = a / (a + b);
  // u is the logit less that of the mean, at which the density peaks.
  const density = (u: number): number =>
    Math.exp(a * u - (a + b) * Math.log1p(mean * Math.expm1(u)));
  const start = Math.log((x / mean) * ((1 - mean) / (1 - x)));
  const curvature = 1 + Math.sqrt(a * (1 - mean));

  /** From u away from the peak, by Simpson's rule in steps that suit the logarithm's slope there. */
  function outwards(u: number, side: number, slope: number): number {
    const step = (0.02 * side) / (slope + curvature);
    let sum = 0;
    for (let at = u, piece = Infinity; piece > 1e-13 * sum; at += step)
      sum += piece = density(at) + 4 * density(at + step / 2) + density(at + step);
    return (sum * Math.abs(step)) / 6;
  }
  const side = start > 0 ? 1 : -1;
  const tail =
    outwards(start, side, (a + b) * Math.abs(x - mean)) / (outwards(0, 1, 0) + outwards(0, -1, 0));
  return side > 0 ? tail : 1 - tail;
}
