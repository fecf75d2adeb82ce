import { maxArea, weightings, type AreaSet } from '../weighting.js';
import { heightCap } from './stepper.js';
import { MAX_TILT, runWalk, type Walk } from './walk.js';

/** A first guess at the tilt whose mean area is `area`. */
function guessTilt({ kind, n, area }: AreaSet): number {
  const shortfall = maxArea(n) - area;
  // Near the maximum, the shortfall is spread like the size of a random partition.
  if (shortfall < area) return shortfall < area / 8 ? Math.log1p(1 / Math.sqrt(shortfall)) : 0;
  return -weightings[kind].penaltyFor(area / n);
}

/**
 * The walk whose mean area is close enough to one strictly between 0 and the maximum, or the walk
 * at the greatest tilt. Newton's method runs on the logit of the mean against asinh(t·n^1.5), in
 * which it is nearly straight, and bisects when a step would leave the bracket.
 */
export function solveTilt(
  target: AreaSet,
  isClose: (miss: number, walk: Walk) => boolean,
  guess = guessTilt(target),
): Walk {
  const { kind, n, area } = target;
  const [scale, shortfall] = [n ** 1.5, maxArea(n) - area];
  let high = Math.asinh(MAX_TILT * scale);
  let low = -high;
  let u = Math.min(high, Math.max(low, Math.asinh(guess * scale)));
  for (;;) {
    const walk = runWalk(kind, n, Math.sinh(u) / scale);
    const miss = area < shortfall ? walk.mean - area : shortfall - walk.shortfall;
    if (miss > 0) high = u;
    else low = u;
    const gap = Math.log(walk.mean / area) - Math.log(walk.shortfall / shortfall);
    const slope = (walk.variance * (1 / walk.mean + 1 / walk.shortfall) * Math.cosh(u)) / scale;
    const step = Math.min(3, Math.max(-3, -gap / slope));
    if (isClose(miss, walk) || high - low < 1e-14 || Math.abs(step) < 1e-14) return walk;
    u = u + step > low && u + step < high ? u + step : (low + high) / 2;
  }
}

/** The mean to aim for. No finite tilt reaches either end, and 0.3 from it is near enough. */
function aimAt(set: AreaSet): AreaSet {
  return { ...set, area: Math.min(maxArea(set.n) - 0.3, Math.max(0.3, set.area)) };
}

/** A walk in which a nonempty set's area is typical. Any is correct: a better one is only faster. */
export function walkAround(set: AreaSet, guess?: number): Walk {
  if (set.n < 2) return runWalk(set.kind, set.n, 0);
  return solveTilt(aimAt(set), (miss, { variance }) => miss * miss < 0.04 * variance, guess);
}

/**
 * A close guess at a long walk's tilt, from a walk a sixteenth as long. Areas go as n² and tilts as
 * 1/n, but for low paths of M, which are Brownian: there they go as n^1.5 and its inverse.
 */
export function scaledTilt({ kind, n, area }: AreaSet): number {
  const short = Math.round(n / 16);
  const isBrownian = kind === 'MOTZKIN_AREA' && area < 5 * n ** 1.5;
  const shrink = isBrownian ? (short / n) ** 1.5 : maxArea(short) / maxArea(n);
  const aim = aimAt({ kind, n: short, area: area * shrink });
  const { tilt } = solveTilt(aim, (miss, { variance }) => miss * miss < 1e-6 * variance);
  return tilt * (isBrownian ? shrink : short / n);
}

export interface WalkSize {
  /** The cells of one sweep. */
  readonly cells: number;
  /** The cells that its table keeps. */
  readonly band: number;
}

/** A generous guess, without running the walk. */
export function walkSize({ kind, n }: Omit<AreaSet, 'area'>, tilt: number): WalkSize {
  const steps = Math.ceil(n / 2) + 1;
  const heights = Math.min(n / 4, tilt > 0 ? 20 / tilt : heightCap(kind, n, tilt)) + 2;
  return { cells: steps * heights, band: steps * Math.min(heights, 6 * Math.sqrt(n) + 2) };
}

/** The same for `walkAround`, and a guess at its area's standard deviation. */
export function walkSizeAround(set: AreaSet): WalkSize & { readonly deviation: number } {
  if (set.n < 2) return { cells: 1, band: 1, deviation: 0 };
  const aim = aimAt(set);
  const tilt = guessTilt(aim);
  // The variance is the derivative of the mean, which goes as a small power of the tilt.
  const nearestEnd = Math.min(aim.area, maxArea(set.n) - aim.area);
  const most = weightings[set.kind].maxVariance(set.n);
  const variance = Math.min(most, (2 * nearestEnd) / Math.min(1, Math.abs(tilt)));
  return { ...walkSize(set, tilt), deviation: Math.sqrt(variance) };
}

/** What a table takes while it is built, if it keeps every layer and two probabilities for each cell. */
export function plainBytes(n: number, { cells, band }: WalkSize): number {
  return 8 * cells + 16 * band + 200 * n;
}

/** A plain table is quicker, so it serves as far as the default memory limit admits it. */
export function isCompact(n: number, size: WalkSize): boolean {
  return plainBytes(n, size) > 256 * 2 ** 20;
}
