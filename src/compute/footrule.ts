import { requireSeed } from '../combinatorics/sampling/random.js';
import type { Comparison, RankPair } from '../statistics/pairs/comparison.js';
import {
  requireCriticalLevel,
  SIMULATED_DRAWS,
  type Bin,
} from '../statistics/pairs/distribution.js';
import {
  methodOf,
  requireTestable,
  type Alternative,
  type PValues,
} from '../statistics/pairs/footrule.js';
import type { Significances } from '../statistics/pairs/significance.js';
import { BAND_DEVIATIONS } from '../statistics/pairs/ties/aim.js';
import { stepsToFollow } from '../statistics/pairs/ties/few-values.js';
import { groupsOf } from '../statistics/pairs/ties/groups.js';
import { requireWithin } from './limits.js';
import { objectSeconds } from './objects.js';
import type { TaskArguments, TaskResult } from './tasks.js';
import { inversionCost } from './walks.js';
import { ROUND_TRIP, task, type Compute, type Work } from './work.js';

interface TableCost {
  readonly seconds: number;
  readonly bytes?: number;
}

export function compareLists<Name extends 'compareScores' | 'compareGivenRanks' | 'compareOrders'>(
  compute: Compute,
  name: Name,
  lists: TaskArguments<Name>,
): Work<Comparison> {
  const [x, y] = lists;
  requireWithin(compute.limits, 'objectLength', 'The length of x', x.length);
  requireWithin(compute.limits, 'objectLength', 'The length of y', y.length);
  return task(compute, name, lists, {
    what: 'Ranking the lists',
    seconds: ROUND_TRIP + 20 * objectSeconds(x.length),
  });
}

export function findPValues(compute: Compute, comparison: Comparison): Work<PValues> {
  requireTestable(comparison);
  const what = `The p-value for ${comparison.n} items`;
  return task(compute, 'pValues', [comparison], {
    what,
    ...tailsCost(comparison.ranks, comparison.distance),
  });
}

export function findSignificances(
  compute: Compute,
  comparison: Comparison,
  seed: number,
): Work<Significances> {
  requireSeed(seed);
  const what = `The p-value for ${comparison.n} items`;
  return task(compute, 'significances', [comparison, seed], {
    what,
    ...tailsCost(comparison.ranks, comparison.distance),
  });
}

export function findMoments(compute: Compute, ranks: RankPair): Work<TaskResult<'momentsOf'>> {
  const seconds = ROUND_TRIP + 20 * objectSeconds(ranks[0].length);
  return task(compute, 'momentsOf', [ranks], { what: "The distance's moments", seconds });
}

export function findCriticalValue(
  compute: Compute,
  ranks: RankPair,
  { level, alternative }: { level: number; alternative: Alternative },
): Work<number | null> {
  requireCriticalLevel(level, alternative);
  const cost = tailsCost(ranks, undefined, SIMULATED_DRAWS.fewest);
  // The first guess is close enough, unless the level is far out.
  const tries = level < 1e-20 && ['inverted', 'simulated'].includes(methodOf(ranks)) ? 3 : 1;
  const what = `The critical value for ${ranks[0].length} items`;
  return task(compute, 'criticalValue', [ranks, level, alternative], {
    ...cost,
    what,
    seconds: tries * cost.seconds,
  });
}

export function findHistogram(compute: Compute, ranks: RankPair): Work<Bin[]> {
  const what = `The distribution for ${ranks[0].length} items`;
  return task(compute, 'histogram', [ranks], {
    what,
    ...tailsCost(ranks, undefined, SIMULATED_DRAWS.fewest),
  });
}

/** Where the distance is not known, the middle of its range is the dearest. */
export function tailsCost(
  ranks: RankPair,
  distance = ranks[0].length ** 2 / 3,
  draws = 20_000,
): TableCost {
  switch (methodOf(ranks)) {
    case 'counted':
      return { seconds: matchingsSeconds(ranks) };
    case 'inverted':
      return inversionCost({
        kind: 'DISPLACEMENT',
        n: ranks[0].length,
        area: Math.floor(distance / 2),
      });
    case 'followed':
      return {
        seconds: ROUND_TRIP + ranks[0].length * 1e-6 + stepsToFollow(groupsOf(ranks)) * 5e-7,
      };
    case 'simulated':
      return simulationCost(ranks, draws);
  }
}

/** Without a tilt, a slack that can reach m has a deviation of about m·(1 − m/n)/√n. */
function simulationCost(ranks: RankPair, draws: number): TableCost {
  const { n, groups } = groupsOf(ranks);
  let cells = 0;
  for (const { size, most } of groups) {
    const deviation = (most * (1 - most / n)) / Math.sqrt(n);
    const width = Math.min(most + 1, 2 * BAND_DEVIATIONS * deviation + 20);
    cells += width * Math.min(size, width);
  }
  return {
    seconds: 0.6 + cells * 3e-7 + draws * groups.length * 8e-9,
    bytes: 4 * cells + 400 * groups.length,
  };
}

function matchingsSeconds(ranks: RankPair): number {
  const n = ranks[0].length;
  const allocating = n ** 3 * 4e-9;
  const sweeping = matchingCells(...ranks) * 4e-9;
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
