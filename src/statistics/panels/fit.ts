// Fits a Mallows model to a panel by maximum likelihood, around a given centre.
//
// In the model, a ranking at distance s from the centre has the probability exp(−theta·s)/Z. The
// likeliest theta is the one at which the model's mean distance equals the judges' mean distance.
import { sum } from '../../combinatorics/numbers.js';
import { mallowsModel, type MallowsModel } from '../../combinatorics/walk/mallows.js';
import { maxArea } from '../../combinatorics/weighting.js';
import { badInput, quote } from '../../errors.js';
import { doubledRankLimit, type Interval, type Panel, type Ranks } from './data.js';
import { distancesFrom, weightedSum } from './distances.js';
import { normalCriticalValue } from './distributions.js';
import { panelOf, ranksOfJudge } from './ranks.js';
import { voterWeights } from './voters.js';

/**
 * A mean distance within this fraction of the greatest distance differs from it only by rounding.
 */
const MEAN_ROUNDING = 1e-14;
/**
 * A fall in the log-likelihood of less than about this fraction of its size is lost in rounding.
 */
const LIKELIHOOD_ROUNDING = 1e-9;
/** An interval's end is found to this fraction of its distance from theta. */
const END_TOLERANCE = 1e-5;
/** Newton's method needs a few steps, and this limit only keeps rounding from making it endless. */
const MAX_NEWTON_STEPS = 50;

export interface Fit {
  readonly model: MallowsModel;
  /** The judges' total weight. */
  readonly weight: number;
  /** The weighted sum of the judges' distances from the centre. */
  readonly totalDistance: number;
  readonly logLikelihood: number;
  /** The standard error of theta, with the centre taken as known. */
  readonly standardError: number;
}

function noFit(reason: string): Error {
  return badInput(`No Mallows model fits, since ${reason}.`);
}

/**
 * Throws unless every judge of positive weight has a complete ranking without ties, as the model
 * requires.
 */
export function requireCompleteUntied(ranks: Ranks): void {
  const { items, judges, weights, rankedCounts } = ranks;
  // For each doubled rank, the latest judge who gave it.
  const givenBy = new Int32Array(doubledRankLimit(items.length)).fill(-1);
  judges.forEach((name, judge) => {
    if (weights[judge] === 0) return;
    for (const rank of ranksOfJudge(ranks, judge)) {
      if (givenBy[rank] === judge) {
        const fault = rankedCounts[judge] < items.length ? 'leaves items out' : 'has ties';
        throw noFit(`it takes complete rankings without ties, and ${quote(name)} ${fault}`);
      }
      givenBy[rank] = judge;
    }
  });
}

/**
 * The panel as a fit takes it. Weights of importance do not say how much evidence there is, so they
 * are scaled to add up to the effective number of judges, (Σw)²/Σw².
 */
export function withEffectiveWeights(ranks: Ranks): Panel {
  const panel = panelOf(ranks);
  if (ranks.weightsAre !== 'IMPORTANCE') return panel;
  const weights = voterWeights(ranks);
  const scale = sum(weights) / sum(weights.map((weight) => weight * weight));
  return { ...panel, weights: weights.map((weight) => scale * weight) };
}

/**
 * Fits the model around a centre, which lists the items' indices. Throws if theta would be
 * infinite.
 */
export function fitAround(panel: Panel, center: Int32Array): Fit {
  const { n, weights } = panel;
  const weight = sum(weights);
  const totalDistance = weightedSum(weights, distancesFrom(panel, center));
  if (totalDistance === 0) {
    throw noFit('every judge gives the centre itself, which takes an infinite theta');
  }
  const expectedDistance = totalDistance / weight;
  if (expectedDistance >= 2 * maxArea(n) * (1 - MEAN_ROUNDING)) {
    throw noFit('every judge is as far from the centre as can be, which takes an infinite theta');
  }
  const model = mallowsModel({ n, expectedDistance });
  return {
    model,
    weight,
    totalDistance,
    logLikelihood: logLikelihoodOf(model, weight, totalDistance),
    standardError: 1 / Math.sqrt(weight * model.variance),
  };
}

function logLikelihoodOf(
  { theta, logNormalizer }: MallowsModel,
  weight: number,
  totalDistance: number,
): number {
  return -theta * totalDistance - weight * logNormalizer;
}

/**
 * The likelihood-ratio interval for theta: the values whose log-likelihood is within z²/2 of the
 * greatest, where z is the normal distribution's critical value for the level.
 */
export function likelihoodInterval(fit: Fit, level: number): Interval {
  const z = normalCriticalValue(level);
  return { low: intervalEnd(fit, z, -1), high: intervalEnd(fit, z, 1) };
}

/**
 * Newton's method from the normal approximation. It converges, as the log-likelihood is concave.
 */
function intervalEnd(fit: Fit, z: number, side: -1 | 1): number {
  const { model, weight, totalDistance, logLikelihood, standardError } = fit;
  let theta = model.theta + side * z * standardError;
  // Where the fall in likelihood is lost in rounding, the normal approximation is the better value.
  if (z * z < LIKELIHOOD_ROUNDING * Math.abs(logLikelihood)) return theta;

  const tolerance = END_TOLERANCE * z * standardError;
  let step = Infinity;
  for (let steps = 0; steps < MAX_NEWTON_STEPS && Math.abs(step) > tolerance; steps++) {
    const trial = mallowsModel({ n: model.n, theta });
    const aboveTarget = logLikelihoodOf(trial, weight, totalDistance) - logLikelihood + (z * z) / 2;
    const fallPerTheta = totalDistance - weight * trial.expectedDistance;
    step = aboveTarget / fallPerTheta;
    theta += step;
  }
  return theta;
}
