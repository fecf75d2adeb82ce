// The time and memory of finding the footrule distance's null distribution, by each method.
//
// The methods are 'counted' (count the matchings between the two lists of ranks), 'inverted'
// (invert a Fourier transform, for lists without ties), 'followed' (an exact method for lists with
// few distinct values) and 'simulated'. `mostSlack` is the most ranks that can be unmatched at a
// group of ties, and `mostExcess` is the greatest distance minus the least.
import type { RankPair } from '../../statistics/pairs/comparison.js';
import { SIMULATED_DRAWS } from '../../statistics/pairs/distribution.js';
import type { Method } from '../../statistics/pairs/footrule.js';
import { BAND_DEVIATIONS } from '../../statistics/pairs/ties/find-tilt.js';
import { workToFollow } from '../../statistics/pairs/ties/follow-states.js';
import { allPairings } from '../../statistics/pairs/ties/groups.js';
import { FOOTRULE, POOL } from './constants.js';
import type { TableCost } from './counts.js';
import { estimateCost } from './walks.js';

/**
 * Below this significance level, the first guess at a critical value is usually too far off, and
 * the distribution must be computed again around a better guess.
 */
const FAR_LEVEL = 1e-20;

/** The mean distance of two random rankings of n items, whose tails take the longest to find. */
export function mostExpensiveDistance(n: number): number {
  return n ** 2 / 3;
}

/**
 * A bound on the cells that counting the matchings visits. That count merges the two sorted lists
 * of ranks. After each rank it has one row for each number of unmatched ranks, and this bound takes
 * every row to be as long as the longest.
 */
function matchingCells([x, y]: RankPair): number {
  const n = x.length;
  let cells = 0;
  let rowLength = 1;
  let previousRank = 0;
  let seenX = 0;
  let seenY = 0;
  while (seenX + seenY < 2 * n) {
    const fewestUnmatched = Math.max(0, seenX - seenY);
    const mostUnmatched = Math.min(seenX, n - seenY);
    const isFromX = seenY === n || (seenX < n && x[seenX] <= y[seenY]);
    const rank = isFromX ? x[seenX] : y[seenY];
    if (isFromX) seenX++;
    else seenY++;
    rowLength += mostUnmatched * (rank - previousRank);
    cells += (mostUnmatched - fewestUnmatched + 1) * rowLength;
    previousRank = rank;
  }
  return cells;
}

function countingSeconds(ranks: RankPair): number {
  const n = ranks[0].length;
  const allocating = n ** 3 * FOOTRULE.countPerNCubed;
  const sweeping = matchingCells(ranks) * FOOTRULE.countPerCell;
  return POOL.roundTrip + Math.min(n ** 4 * FOOTRULE.countAtMostPerNFourth, allocating + sweeping);
}

/**
 * A simulation keeps a table for each group of ties. The table covers only a band: the likely
 * numbers of ranks that are still unmatched at that group.
 */
function simulationCost(ranks: RankPair, draws: number): TableCost {
  const { n, groups } = allPairings(ranks);
  let cells = 0;
  for (const { size, mostSlack: most } of groups) {
    // If the number of unmatched ranks can reach m, its standard deviation is about m·(1 − m/n)/√n.
    const deviation = (most * (1 - most / n)) / Math.sqrt(n);
    const width = Math.min(most + 1, 2 * BAND_DEVIATIONS * deviation + FOOTRULE.simulateBandMargin);
    cells += width * Math.min(size, width);
  }
  const drawing = draws * groups.length * FOOTRULE.simulatePerDrawAndGroup;
  return {
    seconds: FOOTRULE.simulateFixed + cells * FOOTRULE.simulatePerCell + drawing,
    bytes: cells * Float32Array.BYTES_PER_ELEMENT + groups.length * FOOTRULE.simulateBytesPerGroup,
  };
}

/** Finding the tails of the distribution around one distance. */
export function tailsCost(
  ranks: RankPair,
  method: Method,
  distance = mostExpensiveDistance(ranks[0].length),
  draws = FOOTRULE.simulateDraws,
): TableCost {
  const n = ranks[0].length;
  switch (method) {
    case 'counted':
      return { seconds: countingSeconds(ranks), bytes: 0 };
    case 'inverted': {
      const set = { kind: 'DISPLACEMENT', n, area: Math.floor(distance / 2) } as const;
      const { seconds, bytes } = estimateCost(set);
      return { seconds: seconds + FOOTRULE.invertFixed, bytes };
    }
    case 'followed': {
      const stepping = workToFollow(allPairings(ranks)) * FOOTRULE.followPerStep;
      return { seconds: POOL.roundTrip + n * FOOTRULE.followPerItem + stepping, bytes: 0 };
    }
    case 'simulated':
      return simulationCost(ranks, draws);
  }
}

/** Finding the middle of the distribution, as a histogram shows it. */
export function histogramCost(ranks: RankPair, method: Method): TableCost {
  return tailsCost(ranks, method, undefined, SIMULATED_DRAWS.fewest);
}

/** Finding a critical value. Two of the methods see only a part of the distribution at a time. */
export function criticalValueCost(ranks: RankPair, method: Method, level: number): TableCost {
  const { seconds, bytes } = histogramCost(ranks, method);
  const isLocal = method === 'inverted' || method === 'simulated';
  const tries = isLocal && level < FAR_LEVEL ? FOOTRULE.farCriticalTries : 1;
  return { seconds: tries * seconds, bytes };
}

/** How a method serves a further distance from a distribution that it has found already. */
interface Reuse {
  readonly secondsEach: number;
  /** In standard deviations. A distance that is further away needs a distribution of its own. */
  readonly reach: number;
}

function reuseOf(method: Method, n: number): Reuse {
  switch (method) {
    case 'counted': {
      const summing = n * n * FOOTRULE.countPerDistanceAndNSquared;
      return { secondsEach: FOOTRULE.wholePerDistance + summing, reach: Infinity };
    }
    case 'followed':
      return { secondsEach: FOOTRULE.wholePerDistance, reach: Infinity };
    case 'inverted':
      return { secondsEach: FOOTRULE.invertPerDistance, reach: FOOTRULE.invertReach };
    case 'simulated':
      return { secondsEach: FOOTRULE.simulatePerDistance, reach: FOOTRULE.simulateReach };
  }
}

/** Finding the p-values of several distances, which are given in ascending order. */
export function pValuesCost(
  ranks: RankPair,
  method: Method,
  distances: readonly number[],
): TableCost {
  const first = tailsCost(ranks, method, distances.at(0));
  if (distances.length < 2) return first;

  const n = ranks[0].length;
  const { secondsEach, reach } = reuseOf(method, n);
  const { leastDistance, mostExcess } = allPairings(ranks);
  let seconds = first.seconds + distances.length * secondsEach;
  let bytes = first.bytes;
  let centre = distances[0];
  for (const distance of distances.slice(1)) {
    // The distribution is tilted (reweighted) so that its mean is `centre`. Its standard deviation
    // is then about the gap from `centre` to the nearer end of the range, divided by √n.
    const gap = Math.min(centre - leastDistance, leastDistance + mostExcess - centre);
    const deviation = (gap + 1) / Math.sqrt(n);
    if (distance - centre <= reach * deviation) continue;
    centre = distance;
    const own = tailsCost(ranks, method, centre);
    seconds += own.seconds;
    bytes = Math.max(bytes, own.bytes);
  }
  return { seconds, bytes };
}
