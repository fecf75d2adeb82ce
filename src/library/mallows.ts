import type { MallowsModel, MallowsParameters } from '../combinatorics/walk/mallows.js';
import { planMallowsModel } from '../compute/plans/walks.js';
import { runHere } from '../compute/run/here.js';
import { checkCall } from '../signatures/check-call.js';
import { NUMBER, objectWith } from '../signatures/shapes.js';
import { requireLength } from './length.js';

export const MALLOWS_PARAMETERS = objectWith({
  n: NUMBER,
  theta: NUMBER,
  alpha: NUMBER,
  expectedDistance: NUMBER,
});

/**
 * Describes a Mallows model, in which a ranking at footrule distance s from a central ranking has
 * a probability proportional to exp(−theta·s).
 *
 * @param parameters - The number of items n, and exactly one of `theta`, `alpha` (which is theta·n)
 *   and `expectedDistance`.
 * @returns Theta, alpha, the expected distance, the distance's variance, and the logarithm of the
 *   normaliser.
 * @throws {DisarrayError} `BAD_USER_INPUT` if n is not from 0 to 65,535, if not exactly one of the
 *   three is given, or if no finite theta gives the expected distance.
 * @example
 * ```js
 * import { mallows } from 'disarray';
 *
 * console.log(mallows({ n: 10, theta: 0.2 }).expectedDistance.toFixed(2)); // 22.58
 * ```
 */
export function mallows(parameters: MallowsParameters): MallowsModel {
  checkCall('mallows', arguments, { parameters: MALLOWS_PARAMETERS });
  return findModel(parameters);
}

/** Does the work of `mallows`, for a caller that has checked its own arguments. */
export function findModel(parameters: MallowsParameters): MallowsModel {
  requireLength(parameters.n);
  return runHere(planMallowsModel(parameters));
}
