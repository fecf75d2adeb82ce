import type { Estimate } from '../combinatorics/statistics/estimate.js';
import { isCounted, requireTestable, type PValues } from '../combinatorics/statistics/footrule.js';
import {
  givenTheta,
  tiltOf,
  type MallowsModel,
  type MallowsParameters,
} from '../combinatorics/statistics/mallows.js';
import type { Comparison } from '../combinatorics/statistics/rankings.js';
import { walkSize, walkSizeAround } from '../combinatorics/statistics/tilt.js';
import { isEmpty, nameOf, type AreaSet } from '../combinatorics/weighting.js';
import { requireWithin } from './limits.js';
import { objectSeconds } from './objects.js';
import type { TaskArguments } from './tasks.js';
import { walkSeconds, walkTableCost } from './walks.js';
import { noWork, ROUND_TRIP, task, type Compute, type Work } from './work.js';

export function estimateCount(compute: Compute, set: AreaSet): Work<Estimate | null> {
  if (isEmpty(set)) return noWork(null);
  const what = `The estimate of ${nameOf(set)}`;
  return task(compute, 'estimate', [set], { what, ...inversionCost(set) });
}

export function compareLists<Name extends 'compareScores' | 'compareOrders'>(
  compute: Compute,
  name: Name,
  lists: TaskArguments<Name>,
): Work<Comparison> {
  const [x, y] = lists;
  requireWithin(compute.limits, 'objectLength', 'The length of x', x.length);
  requireWithin(compute.limits, 'objectLength', 'The length of y', y.length);
  return task(compute, name, lists, {
    what: 'Ranking the lists',
    seconds: 20 * objectSeconds(x.length),
  });
}

/** The ranks, where they are known, tell how much ties save. */
export function pValuesCost(
  comparison: Pick<Comparison, 'n' | 'hasTies' | 'distance'> & Partial<Pick<Comparison, 'ranks'>>,
): {
  seconds: number;
  bytes?: number;
} {
  const { n, distance, ranks } = comparison;
  if (isCounted(comparison)) return { seconds: matchingsSeconds(n, ranks) };
  return inversionCost({ kind: 'DISPLACEMENT', n, area: distance / 2 });
}

export function findPValues(compute: Compute, comparison: Comparison): Work<PValues> {
  requireTestable(comparison);
  return task(compute, 'pValues', [comparison], {
    what: `The p-value for ${comparison.n} items`,
    ...pValuesCost(comparison),
  });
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
    seconds: walkSeconds(n, size, theta === undefined ? 8 : 1),
  });
}

/** A normal distribution takes about 20 frequencies, and the skewed one of M ten times as many. */
function inversionCost(set: AreaSet): { seconds: number; bytes: number } {
  const size = walkSizeAround(set);
  const { seconds, bytes } = walkTableCost(set.n, size, 10);
  const frequencies = Math.min(10 * size.deviation + 10, set.kind === 'DISPLACEMENT' ? 50 : 250);
  return { seconds: seconds + frequencies * size.band * 5e-9, bytes };
}

function matchingsSeconds(n: number, ranks?: Comparison['ranks']): number {
  const allocating = n ** 3 * 4e-9;
  const sweeping = ranks ? matchingCells(...ranks) * 4e-9 : Infinity;
  return ROUND_TRIP + Math.min(n ** 4 * 3e-10, allocating + sweeping);
}

/** A bound on the cells that `distanceWeights` visits: its rows, each as long as the longest. */
function matchingCells(x: Int32Array, y: Int32Array): number {
  const n = x.length;
  let [cells, length] = [0, 1];
  for (let seenX = 0, seenY = 0, place = 0; seenX + seenY < 2 * n;) {
    const [fewest, most] = [Math.max(0, seenX - seenY), Math.min(seenX, n - seenY)];
    const isX = seenY === n || (seenX < n && x[seenX] <= y[seenY]);
    const next = isX ? x[seenX++] : y[seenY++];
    length += most * (next - place);
    place = next;
    cells += (most - fewest + 1) * length;
  }
  return cells;
}
