// The Mallows model that makes the judges' rankings likeliest, around a given centre.
import { mallowsModel, type MallowsModel } from '../../combinatorics/walk/mallows.js';
import { maxArea } from '../../combinatorics/weighting.js';
import { badInput, quote } from '../../errors.js';
import type { Interval, Panel, Ranks } from './data.js';
import { distancesFrom, weighedSum } from './distances.js';
import { ranksOfJudge } from './ranks.js';
import { normalBound } from './tails.js';

export interface Fit {
  readonly model: MallowsModel;
  /** The judges' total weight, and their total distance from the centre. */
  readonly weight: number;
  readonly totalDistance: number;
  readonly logLikelihood: number;
  /** Of theta, with the centre taken as known. */
  readonly standardError: number;
}

const noFit = (reason: string): Error => badInput(`No Mallows model fits, since ${reason}.`);

/** The model is one of complete rankings without ties. */
export function requireStrict(ranks: Ranks): void {
  const { items, judges, weights, lengths } = ranks;
  const holder = new Int32Array(2 * items.length + 3).fill(-1);
  judges.forEach((name, judge) => {
    if (weights[judge] === 0) return;
    for (const rank of ranksOfJudge(ranks, judge)) {
      if (holder[rank] === judge) {
        const fault = lengths[judge] < items.length ? 'leaves items out' : 'has ties';
        throw noFit(`it takes complete rankings without ties, and ${quote(name)} ${fault}`);
      }
      holder[rank] = judge;
    }
  });
}

export function fitAround(panel: Panel, center: Int32Array): Fit {
  const { n, weights } = panel;
  const weight = weights.reduce((sum, own) => sum + own);
  const totalDistance = weighedSum(weights, distancesFrom(panel, center));
  if (totalDistance === 0)
    throw noFit('every judge gives the centre itself, which takes an infinite theta');
  const expectedDistance = totalDistance / weight;
  if (expectedDistance >= 2 * maxArea(n) * (1 - 1e-14))
    throw noFit('every judge is as far from the centre as can be, which takes an infinite theta');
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

/** The thetas whose log-likelihood is within z²/2 of the greatest. It is concave, so Newton's method finds both. */
export function likelihoodInterval(
  { model, weight, totalDistance, logLikelihood, standardError }: Fit,
  level: number,
): Interval {
  const z = normalBound(level);
  const [low, high] = [-1, 1].map((side) => {
    let theta = model.theta + side * z * standardError;
    // Where the fall in likelihood is lost in rounding, this normal approximation is the better value.
    if (z * z < 1e-9 * Math.abs(logLikelihood)) return theta;
    for (
      let step = Infinity, tries = 0;
      Math.abs(step) > 1e-5 * z * standardError && tries < 50;
      tries++
    ) {
      const at = mallowsModel({ n: model.n, theta });
      const excess = logLikelihoodOf(at, weight, totalDistance) - logLikelihood + (z * z) / 2;
      theta += step = excess / (totalDistance - weight * at.expectedDistance);
    }
    return theta;
  });
  return { low, high };
}
