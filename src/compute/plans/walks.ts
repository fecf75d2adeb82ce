// Plans for the answers in floating point that come from the tilted walk.
//
// The tilted walk is a random Motzkin path whose weights are multiplied by exp(tilt·area), to make
// a chosen area typical.
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price: the time and
// memory that they are expected to take.
import type { Estimate } from '../../combinatorics/walk/estimate.js';
import {
  givenTheta,
  tiltOf,
  type MallowsModel,
  type MallowsParameters,
} from '../../combinatorics/walk/mallows.js';
import { walkSize, walkSizeAround } from '../../combinatorics/walk/tilt.js';
import { isEmpty, nameOf, requireBasic, type AreaSet } from '../../combinatorics/weighting.js';
import { WALK_PASSES } from '../costs/constants.js';
import { estimateCost, walkSeconds } from '../costs/walks.js';
import { lengthLimitOn, planKnown, planTask, type Plan } from '../run/plan.js';
import { estimateTask, mallowsModelTask } from '../tasks/walks.js';

/** A set's size in floating point, or null if the set is empty. */
export function planEstimate(set: AreaSet): Plan<Estimate | null> {
  requireBasic(set.kind, 'estimate');
  if (isEmpty(set)) return planKnown(null);
  const price = { what: `The estimate of ${nameOf(set)}`, ...estimateCost(set) };
  return planTask(estimateTask, [set], price);
}

function modelSeconds(parameters: MallowsParameters): number {
  const { n, expectedDistance } = parameters;
  const kind = 'DISPLACEMENT';
  const theta = givenTheta(parameters);
  if (theta !== undefined) {
    return walkSeconds(n, walkSize({ kind, n }, tiltOf(theta)), WALK_PASSES.modelFromTheta);
  }
  const area = (expectedDistance ?? 0) / 2;
  return walkSeconds(n, walkSizeAround({ kind, n, area }), WALK_PASSES.modelFromDistance);
}

/** The Mallows model that has a given theta, alpha or expected distance. */
export function planMallowsModel(parameters: MallowsParameters): Plan<MallowsModel> {
  const { n } = parameters;
  const price = { what: `The Mallows model of ${n} items`, seconds: modelSeconds(parameters) };
  return planTask(mallowsModelTask, [parameters], price, [lengthLimitOn(n)]);
}
