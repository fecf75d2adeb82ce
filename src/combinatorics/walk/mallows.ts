// The Mallows model for the footrule distance, in which a ranking at distance s from the centre
// weighs exp(−theta·s). The distance is twice the area of the ranking's Motzkin path, so the model
// is the tilted walk of walk.ts at the tilt −2·theta.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
import { badInput, describeValue, requireExactlyOne, requireInteger } from '../../errors.js';
import { clamp } from '../numbers.js';
import { maxArea } from '../weighting.js';
import { solveTilt } from './tilt.js';
import { MAX_TILT, runWalk } from './walk.js';

const kind = 'DISPLACEMENT';

/** Below this tilt, only the identity and the swaps of two neighbours affect the mean distance. */
const SWAPS_ONLY_TILT = -40;
/** A fitted mean may miss by this fraction of its distance from the nearer end of its range. */
const FIT_TOLERANCE = 1e-13;

/** Names a Mallows model. Give `n` and exactly one of `theta`, `alpha` and `expectedDistance`. */
export interface MallowsParameters {
  /** The number of items. */
  readonly n: number;
  /**
   * How fast a ranking's probability falls with its distance s from the centre: as exp(−theta·s).
   */
  readonly theta?: number | null;
  /** theta·n, which is the scale that the R package BayesMallows uses. */
  readonly alpha?: number | null;
  /** The mean distance from the centre, to which theta is fitted: above 0 and below ⌊n²/2⌋. */
  readonly expectedDistance?: number | null;
}

/**
 * A distribution over the rankings of n items. A ranking at footrule distance s from the centre has
 * the probability exp(−theta·s − logNormalizer). None of these figures depends on the centre.
 */
export interface MallowsModel {
  /** The number of items. */
  readonly n: number;
  /**
   * 0 makes all rankings equally likely. Above 0 favours those near the centre, and below 0 favours
   * those far from it.
   */
  readonly theta: number;
  /** theta·n, which is the scale that the R package BayesMallows uses. */
  readonly alpha: number;
  /** The natural logarithm of the partition function: Σ exp(−theta·s) over all n! rankings. */
  readonly logNormalizer: number;
  /** The mean distance from the centre. */
  readonly expectedDistance: number;
  /** The variance of the distance from the centre. */
  readonly variance: number;
}

/**
 * The walk's tilt for a theta, clamped to ±`MAX_TILT`. Beyond that, the probabilities of draws are
 * the same in double precision.
 */
export function tiltOf(theta: number): number {
  return clamp(-2 * theta, -MAX_TILT, MAX_TILT);
}

/** Checks the parameters. Returns theta, or undefined if theta has to be fitted. */
export function givenTheta({
  n,
  theta,
  alpha,
  expectedDistance,
}: MallowsParameters): number | undefined {
  requireInteger('n', n, 0);
  const [name, value] = requireExactlyOne({ theta, alpha, expectedDistance });
  const maxDistance = 2 * maxArea(n);
  if (name === 'expectedDistance') {
    if (value > 0 && value < maxDistance) return undefined;
    // With fewer than two items, every theta gives the distance 0.
    if (value === 0 && maxDistance === 0) return 0;
    const allowed = maxDistance === 0 ? '0' : `above 0 and below ${maxDistance}`;
    throw badInput(
      { argument: name },
      ` must be ${allowed} for n = ${n}, but got ${describeValue(value)}: no finite theta gives that.`,
    );
  }
  const result = name === 'theta' ? value : value / Math.max(1, n);
  // alpha must be finite, and so must the normaliser's logarithm, which a negative theta makes
  // large.
  const largestFactor = result < 0 ? Math.max(n, maxDistance) : n;
  if (Number.isFinite(result * largestFactor)) return result;
  throw badInput(
    `${name} must keep theta·n, and −theta·n²/2, below 1.8e308, but got ${describeValue(value)}.`,
  );
}

/** Checks the parameters, fits theta if it is not given, and computes the model in O(n²). */
export function mallowsModel(parameters: MallowsParameters): MallowsModel {
  const { n } = parameters;
  const theta = givenTheta(parameters) ?? fitTheta(n, parameters.expectedDistance ?? 0);
  const tilt = tiltOf(theta);
  const walk = runWalk(kind, n, tilt);

  // If the tilt was clamped, only the extreme area and its neighbour matter. The neighbour's
  // probability then shrinks by this factor, which is otherwise 1.
  const fading = Math.exp(-Math.abs(-2 * theta - tilt));
  const meanArea =
    theta > 0 ? walk.mean * fading : maxArea(n) - Math.max(0, walk.meanDeficit) * fading;
  const typicalArea = Math.round(walk.mean);
  const logNormalizer = walk.logWeightAround(typicalArea) - theta * (2 * typicalArea);
  return {
    n,
    theta,
    alpha: parameters.alpha ?? theta * n,
    // The identity weighs 1, so at a large theta the logarithm is the weight of its neighbours.
    logNormalizer: theta > 0 ? logNormalizer * fading : logNormalizer,
    expectedDistance: 2 * meanArea,
    variance: 4 * walk.preciseVariance * fading,
  };
}

/** The theta at which the mean distance is the given one. */
function fitTheta(n: number, distance: number): number {
  // Very near the identity, the mean area is that of the n − 1 swaps of neighbours: (n − 1)·exp(t).
  const swapsTilt = Math.log(distance) - Math.log(2 * (n - 1));
  if (swapsTilt < SWAPS_ONLY_TILT) return -swapsTilt / 2;
  const meanArea = distance / 2;
  const tolerance = FIT_TOLERANCE * Math.min(meanArea, maxArea(n) - meanArea);
  const { tilt } = solveTilt({ kind, n, area: meanArea }, (miss) => Math.abs(miss) <= tolerance);
  // Subtracting from 0 gives 0 for a tilt of 0, where negating would give −0.
  return 0 - tilt / 2;
}
