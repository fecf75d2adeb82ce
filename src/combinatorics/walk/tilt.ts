// Finds the tilt t under which the walk of walk.ts has a given mean area, and tells beforehand how
// large such a walk will be. The "deficit" of an area is the row's greatest area less that area.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
//
// A "row" is all areas for one length n, and the "miss" is a walk's mean area less the target. A
// walk computes one "layer" for each step, with a weight for each height. Its "table" (table.ts)
// keeps the likely part of those layers, from which paths are drawn.
import { clamp } from '../numbers.js';
import { maxArea, basicWeighting, type AreaSet } from '../weighting.js';
import { heightCap } from './stepper.js';
import { MAX_TILT, runWalk, type Walk } from './walk.js';

// Seeded samples depend on the tilt that is found, and so on every constant in this group.
/** An area counts as near the maximum if it is more than this many times its deficit. */
const NEAR_MAXIMUM_RATIO = 8;
/**
 * Newton's method moves by at most this much at a time, so that a flat stretch cannot throw it far.
 */
const MAX_NEWTON_STEP = 3;
/**
 * The search ends when its step or its bracket is this small, which is about the rounding error.
 */
const MIN_STEP = 1e-14;
/**
 * No finite tilt has a mean at either end of the row, so a target area is kept this far from the
 * ends.
 */
const END_MARGIN = 0.3;
/**
 * An area is typical if its squared distance from the mean is below this fraction of the variance.
 */
const TYPICAL_MISS = 0.04;
/** The same fraction for the short walk of `scaledTilt`, whose miss is magnified with it. */
const SHORT_WALK_MISS = 1e-6;
/** `scaledTilt` solves a walk that is this many times shorter. */
const SHORTENING = 16;
/**
 * Unweighted paths (the triangle M) with an area below this many times n^1.5 behave like Brownian
 * excursions.
 */
const MAX_BROWNIAN_AREA = 5;

// These make `walkSize` a generous guess.
/** Under a positive tilt t, a layer keeps up to this many heights divided by t. */
const HEIGHTS_PER_INVERSE_TILT = 20;
/** A table keeps up to this many times √n heights of a layer. */
const TABLE_HEIGHTS_PER_ROOT_N = 6;
/** About what the objects and array headers take for each step, while a table is built. */
const BUILDING_BYTES_PER_STEP = 200;

/** A full table is quicker than a compact one, so it is used up to the default memory limit. */
const MAX_FULL_TABLE_BYTES = 256 * 2 ** 20;

/** A first guess at the tilt under which a set's area is the mean. */
function guessTilt({ kind, n, area }: AreaSet): number {
  const deficit = maxArea(n) - area;
  // Near the maximum, the deficit is distributed like the size of a random partition.
  if (deficit < area / NEAR_MAXIMUM_RATIO) return Math.log1p(1 / Math.sqrt(deficit));
  if (deficit < area) return 0;
  return -basicWeighting(kind).penaltyFor(area / n);
}

/**
 * The walk whose mean area is the target's, which must lie strictly between 0 and the maximum. The
 * search ends when `isClose` accepts the miss (the mean less the target), or at the greatest tilt.
 *
 * It is Newton's method, which bisects whenever a step would leave the bracket. It solves for the
 * logit of the mean, ln(mean/deficit), which is nearly a straight line in u = asinh(t·n^1.5).
 */
export function solveTilt(
  target: AreaSet,
  isClose: (miss: number, walk: Walk) => boolean,
  guess = guessTilt(target),
): Walk {
  const { kind, n, area } = target;
  const deficit = maxArea(n) - area;
  const scale = n ** 1.5;
  let high = Math.asinh(MAX_TILT * scale);
  let low = -high;
  let u = clamp(Math.asinh(guess * scale), low, high);
  for (;;) {
    const walk = runWalk(kind, n, Math.sinh(u) / scale);
    // The miss is measured from the nearer end of the row, where it has more digits.
    const miss = area < deficit ? walk.mean - area : deficit - walk.meanDeficit;
    if (miss > 0) high = u;
    else low = u;

    // The derivative of the mean with respect to the tilt is the variance.
    const logitMiss = Math.log(walk.mean / area) - Math.log(walk.meanDeficit / deficit);
    const slope = (walk.variance * (1 / walk.mean + 1 / walk.meanDeficit) * Math.cosh(u)) / scale;
    const step = clamp(-logitMiss / slope, -MAX_NEWTON_STEP, MAX_NEWTON_STEP);
    if (isClose(miss, walk) || high - low < MIN_STEP || Math.abs(step) < MIN_STEP) return walk;
    const next = u + step;
    u = next > low && next < high ? next : (low + high) / 2;
  }
}

/** The set with its area moved off the ends of the row, to a mean that some tilt can reach. */
function reachableTarget(set: AreaSet): AreaSet {
  return { ...set, area: clamp(set.area, END_MARGIN, maxArea(set.n) - END_MARGIN) };
}

/**
 * A walk under which a nonempty set's area is typical. Every tilt gives correct results, and a
 * better one only makes them quicker to get.
 */
export function walkAround(set: AreaSet, guess?: number): Walk {
  if (set.n < 2) return runWalk(set.kind, set.n, 0);
  const isTypical = (miss: number, walk: Walk): boolean =>
    miss * miss < TYPICAL_MISS * walk.variance;
  return solveTilt(reachableTarget(set), isTypical, guess);
}

/**
 * A close guess at a long walk's tilt, from a much shorter walk of the same shape. Areas scale as
 * n² and tilts as 1/n. Low paths of M are Brownian, and there areas scale as n^1.5 and tilts as
 * n^−1.5.
 */
export function scaledTilt({ kind, n, area }: AreaSet): number {
  const shortN = Math.round(n / SHORTENING);
  const isBrownian = kind === 'MOTZKIN_AREA' && area < MAX_BROWNIAN_AREA * n ** 1.5;
  const areaScale = isBrownian ? (shortN / n) ** 1.5 : maxArea(shortN) / maxArea(n);
  const tiltScale = isBrownian ? areaScale : shortN / n;
  const target = reachableTarget({ kind, n: shortN, area: area * areaScale });
  const { tilt } = solveTilt(target, (miss, walk) => miss * miss < SHORT_WALK_MISS * walk.variance);
  return tilt * tiltScale;
}

/** The size of a walk, in cells: pairs of a step and a height. */
export interface WalkSize {
  /** The cells that one run of the walk computes. */
  readonly cells: number;
  /** The cells that the walk's table keeps. */
  readonly tableCells: number;
}

/** A generous guess at the size of a walk, made without running it. */
export function walkSize({ kind, n }: Omit<AreaSet, 'area'>, tilt: number): WalkSize {
  const steps = Math.ceil(n / 2) + 1;
  const heightsByTilt = tilt > 0 ? HEIGHTS_PER_INVERSE_TILT / tilt : heightCap(kind, n, tilt);
  // Layer k has at most k heights, which is n/4 on average.
  const heights = Math.min(n / 4, heightsByTilt) + 2;
  const tableHeights = Math.min(heights, TABLE_HEIGHTS_PER_ROOT_N * Math.sqrt(n) + 2);
  return { cells: steps * heights, tableCells: steps * tableHeights };
}

/**
 * A guess at the size of the walk that `walkAround` finds, and at its area's standard deviation.
 */
export function walkSizeAround(set: AreaSet): WalkSize & { readonly deviation: number } {
  if (set.n < 2) return { cells: 1, tableCells: 1, deviation: 0 };
  const target = reachableTarget(set);
  const tilt = guessTilt(target);
  // The variance is the derivative of the mean, which goes as a small power of the tilt.
  const toNearerEnd = Math.min(target.area, maxArea(set.n) - target.area);
  const varianceByTilt = (2 * toNearerEnd) / Math.min(1, Math.abs(tilt));
  const variance = Math.min(basicWeighting(set.kind).maxVariance(set.n), varianceByTilt);
  return { ...walkSize(set, tilt), deviation: Math.sqrt(variance) };
}

/**
 * The memory that a full table (see table.ts) takes while it is built: a double for each cell of
 * the walk, and two for each cell that the table keeps.
 */
export function fullTableBytes(n: number, size: WalkSize): number {
  return 8 * size.cells + 16 * size.tableCells + BUILDING_BYTES_PER_STEP * n;
}

/** Whether a walk of this size gets a compact table (see table.ts), as a full one would not fit. */
export function isCompact(n: number, size: WalkSize): boolean {
  return fullTableBytes(n, size) > MAX_FULL_TABLE_BYTES;
}
