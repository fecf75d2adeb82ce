// A ranking at distance s = 2·area weighs exp(−theta·s): the tilted walk at t = −2·theta.
import { badInput, requireExactlyOne, requireInteger } from '../../errors.js';
import { maxArea } from '../weighting.js';
import { solveTilt } from './tilt.js';
import { MAX_TILT, runWalk } from './walk.js';

const kind = 'DISPLACEMENT';

export interface MallowsParameters {
  readonly n: number;
  readonly theta?: number | null;
  readonly alpha?: number | null;
  readonly expectedDistance?: number | null;
}

export interface MallowsModel {
  readonly n: number;
  readonly theta: number;
  readonly alpha: number;
  readonly logNormalizer: number;
  readonly expectedDistance: number;
  readonly variance: number;
}

/** Beyond the greatest tilt, draws no longer differ in double precision. */
export function tiltOf(theta: number): number {
  return Math.min(MAX_TILT, Math.max(-MAX_TILT, -2 * theta));
}

/** Checks the parameters, and gives theta unless it has to be fitted. */
export function givenTheta({
  n,
  theta,
  alpha,
  expectedDistance,
}: MallowsParameters): number | undefined {
  requireInteger('n', n, 0);
  const [name, value] = requireExactlyOne({ theta, alpha, expectedDistance });
  const most = 2 * maxArea(n);
  if (name === 'expectedDistance') {
    if (value > 0 && value < most) return undefined;
    // Below two items every theta gives 0.
    if (value === 0 && most === 0) return 0;
    const allowed = most === 0 ? '0' : `above 0 and below ${most}`;
    throw badInput(
      `expectedDistance must be ${allowed} for n = ${n}, but got ${value}: no finite theta gives that.`,
    );
  }
  const result = name === 'theta' ? value : value / Math.max(1, n);
  // alpha, and the logarithm of the normaliser, must be finite too.
  if (Number.isFinite(result * (result < 0 ? Math.max(n, most) : n))) return result;
  throw badInput(`${name} must keep theta·n, and −theta·n²/2, below 1.8e308, but got ${value}.`);
}

export function mallowsModel(parameters: MallowsParameters): MallowsModel {
  const { n } = parameters;
  const theta = givenTheta(parameters) ?? fitTheta(n, parameters.expectedDistance ?? 0);
  const walk = runWalk(kind, n, tiltOf(theta));
  // Past the greatest tilt, what is left of the neighbouring area fades in proportion.
  const fading = Math.exp(-Math.abs(-2 * theta - tiltOf(theta)));
  const typicalArea = Math.round(walk.mean);
  const logNormalizer = walk.logWeightAround(typicalArea) - theta * (2 * typicalArea);
  return {
    n,
    theta,
    alpha: parameters.alpha ?? theta * n,
    // The identity weighs 1, so near it the logarithm is the weight of its neighbours.
    logNormalizer: theta > 0 ? logNormalizer * fading : logNormalizer,
    expectedDistance:
      2 * (theta > 0 ? walk.mean * fading : maxArea(n) - Math.max(0, walk.shortfall) * fading),
    variance: 4 * walk.preciseVariance * fading,
  };
}

function fitTheta(n: number, distance: number): number {
  const meanArea = distance / 2;
  // This close to the identity, the mean is that of the n − 1 adjacent swaps: (n − 1)·exp(t).
  const swapsTilt = Math.log(distance) - Math.log(2 * (n - 1));
  if (swapsTilt < -40) return -swapsTilt / 2;
  const tolerance = 1e-13 * Math.min(meanArea, maxArea(n) - meanArea);
  return 0 - solveTilt({ kind, n, area: meanArea }, (miss) => Math.abs(miss) <= tolerance).tilt / 2;
}
