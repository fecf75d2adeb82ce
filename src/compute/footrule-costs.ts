// What the footrule's distribution costs, by the method that finds it.
import type { RankPair } from '../statistics/pairs/comparison.js';
import type { Method } from '../statistics/pairs/footrule.js';
import { BAND_DEVIATIONS } from '../statistics/pairs/ties/aim.js';
import { stepsToFollow } from '../statistics/pairs/ties/courses.js';
import { groupsOf } from '../statistics/pairs/ties/groups.js';
import { inversionCost } from './walks.js';
import { ROUND_TRIP } from './work.js';

interface TableCost {
  readonly seconds: number;
  readonly bytes?: number;
}

/** The tails around one distance. Where that is not known, the middle of its range is the dearest. */
export function tailsCost(
  ranks: RankPair,
  method: Method,
  distance = ranks[0].length ** 2 / 3,
  draws = 20_000,
): TableCost {
  const n = ranks[0].length;
  switch (method) {
    case 'counted':
      return { seconds: matchingsSeconds(ranks) };
    case 'inverted': {
      const { seconds, bytes } = inversionCost({
        kind: 'DISPLACEMENT',
        n,
        area: Math.floor(distance / 2),
      });
      // A small table takes every frequency.
      return { seconds: seconds + 0.015, bytes };
    }
    case 'followed':
      return { seconds: ROUND_TRIP + n * 1e-6 + stepsToFollow(groupsOf(ranks)) * 6e-8 };
    case 'simulated':
      return simulationCost(ranks, draws);
  }
}

/** The time of one more distance, and the deviations within which it needs no distribution of its own. */
const sharing: Record<Method, { each: number; reach: number }> = {
  counted: { each: 1e-5, reach: Infinity },
  followed: { each: 1e-5, reach: Infinity },
  inverted: { each: 3e-3, reach: 1.5 },
  simulated: { each: 0.015, reach: 0.7 },
};

/** The tails of ascending distances. */
export function seriesCost(
  ranks: RankPair,
  method: Method,
  distances: readonly number[],
): TableCost {
  const n = ranks[0].length;
  let { seconds, bytes = 0 } = tailsCost(ranks, method, distances.at(0));
  if (distances.length < 2) return { seconds, bytes };
  const { each, reach } = sharing[method];
  const { leastDistance, mostExcess } = groupsOf(ranks);
  seconds += distances.length * (each + (method === 'counted' ? n * n * 5.5e-8 : 0));
  let centre = distances[0];
  for (const distance of distances.slice(1)) {
    // Where a distance is typical, its deviation is about its gap to the nearer end over √n.
    const gap = Math.min(centre - leastDistance, leastDistance + mostExcess - centre);
    if (distance - centre <= (reach * (gap + 1)) / Math.sqrt(n)) continue;
    const own = tailsCost(ranks, method, (centre = distance));
    [seconds, bytes] = [seconds + own.seconds, Math.max(bytes, own.bytes ?? 0)];
  }
  return { seconds, bytes };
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
    seconds: 0.4 + cells * 3e-7 + draws * groups.length * 8e-9,
    bytes: 4 * cells + 400 * groups.length,
  };
}

function matchingsSeconds(ranks: RankPair): number {
  const n = ranks[0].length;
  const allocating = n ** 3 * 2e-9;
  const sweeping = matchingCells(...ranks) * 7e-9;
  return ROUND_TRIP + Math.min(n ** 4 * 8e-10, allocating + sweeping);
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
