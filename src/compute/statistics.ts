import type { Estimate } from '../combinatorics/walk/estimate.js';
import {
  givenTheta,
  tiltOf,
  type MallowsModel,
  type MallowsParameters,
} from '../combinatorics/walk/mallows.js';
import { walkSize, walkSizeAround } from '../combinatorics/walk/tilt.js';
import { isEmpty, nameOf, type AreaSet } from '../combinatorics/weighting.js';
import { requireWithin } from './limits.js';
import { inversionCost, walkSeconds } from './walks.js';
import { noWork, task, type Compute, type Work } from './work.js';

export function estimateCount(compute: Compute, set: AreaSet): Work<Estimate | null> {
  if (isEmpty(set)) return noWork(null);
  const what = `The estimate of ${nameOf(set)}`;
  return task(compute, 'estimate', [set], { what, ...inversionCost(set) });
}

export function solveMallows(compute: Compute, parameters: MallowsParameters): Work<MallowsModel> {
  const { n } = parameters;
  const theta = givenTheta(parameters);
  requireWithin(compute.limits, 'objectLength', 'n', n);
  const whole = { kind: 'DISPLACEMENT', n } as const;
  const size =
    theta === undefined
      ? walkSizeAround({ ...whole, area: (parameters.expectedDistance ?? 0) / 2 })
      : walkSize(whole, tiltOf(theta));
  return task(compute, 'mallowsModel', [parameters], {
    what: `The Mallows model of ${n} items`,
    seconds: walkSeconds(n, size, theta === undefined ? 19 : 2.5),
  });
}
