// A random pairing of the ranks of two lists, x and y, as a Markov chain. The rest of this folder
// finds the footrule distance's distribution from that chain.
//
// A "group" is a run of tied values in one list. The chain takes the groups of both lists in one
// ascending order. After a group, some of the values seen so far are paired with each other, and
// the rest wait for later partners. With a values of x and b values of y seen, there can be
// min(a, b) such pairs. The chain's state is the "slack": how many fewer pairs there are than that.
//
// Each unit of slack leaves one more value of each list waiting, so two more pairs span the gap to
// the next group. Ranks are stored doubled, to make mid-ranks whole. With gaps in doubled ranks,
// the distance is therefore its least possible value plus the "excess", Σ gap·slack.
import { logFactorial } from '../../../combinatorics/integers.js';
import type { RankPair } from '../comparison.js';

/** The values of one list that share a rank. */
export interface TieGroup {
  /** Whether the group belongs to x. At equal ranks, the group of x comes first. */
  readonly isX: boolean;
  /** The number of values. */
  readonly size: number;
  /** Their doubled rank. */
  readonly rank: number;
  /** The next group's doubled rank less this one's, or 0 for the last group. */
  readonly gap: number;
  /** How many values of the group's own list come before it. */
  readonly ownBefore: number;
  /** How many values of the other list come before it. */
  readonly otherBefore: number;
  /**
   * What the group adds to the slack if all its values wait. Each value that pairs at once
   * subtracts 1.
   */
  readonly slackRise: number;
  /** The least slack after the group. */
  readonly leastSlack: number;
  /** The greatest slack after the group. */
  readonly mostSlack: number;
}

/** The pairings of two lists whose slack after each group lies within that group's bounds. */
export interface Pairings {
  /** The length of each list. */
  readonly n: number;
  readonly groups: readonly TieGroup[];
  /** The distance at an excess of 0, which pairs both lists in ascending order. */
  readonly leastDistance: number;
  readonly leastExcess: number;
  readonly mostExcess: number;
}

/** All n! pairings of two lists. */
export function allPairings([x, y]: RankPair): Pairings {
  const n = x.length;
  const groups: TieGroup[] = [];
  let leastDistance = 0;
  let mostExcess = 0;
  let seenX = 0;
  let seenY = 0;
  // The method `at` would do, but is forty times slower, and pricing runs this on the main thread.
  const rankAt = (list: Int32Array, index: number): number => (index < n ? list[index] : Infinity);
  const nextRank = (): number => Math.min(rankAt(x, seenX), rankAt(y, seenY));
  while (seenX + seenY < 2 * n) {
    const rank = nextRank();
    const isX = rankAt(x, seenX) === rank;
    const list = isX ? x : y;
    const ownBefore = isX ? seenX : seenY;
    const otherBefore = isX ? seenY : seenX;
    let size = 1;
    while (rankAt(list, ownBefore + size) === rank) size++;
    if (isX) seenX += size;
    else seenY += size;

    const gap = seenX + seenY < 2 * n ? nextRank() - rank : 0;
    const slackRise = Math.min(ownBefore + size, otherBefore) - Math.min(ownBefore, otherBefore);
    // Each unit of slack is a waiting value in both lists, and each of those needs a later partner.
    const mostSlack = Math.min(seenX, seenY, n - seenX, n - seenY);
    groups.push({
      isX,
      size,
      rank,
      gap,
      ownBefore,
      otherBefore,
      slackRise,
      leastSlack: 0,
      mostSlack,
    });
    // Even without slack, the values by which one list is ahead must span the gap.
    leastDistance += (gap * Math.abs(seenX - seenY)) / 2;
    mostExcess += gap * mostSlack;
  }
  return { n, groups, leastDistance, leastExcess: 0, mostExcess };
}

/** Keeps only the pairings whose slack after the group at index `at` lies from `low` to `high`. */
export function restrictSlack(pairings: Pairings, at: number, low: number, high: number): Pairings {
  const lows = pairings.groups.map((group) => group.leastSlack);
  const highs = pairings.groups.map((group) => group.mostSlack);
  lows[at] = low;
  highs[at] = high;
  // A group changes the slack by at least slackRise − size and at most slackRise. The new bounds
  // therefore also limit the slacks after the later groups, and after the earlier ones.
  for (let g = at + 1; g < lows.length; g++) {
    const { slackRise, size } = pairings.groups[g];
    lows[g] = Math.max(lows[g], lows[g - 1] + slackRise - size);
    highs[g] = Math.min(highs[g], highs[g - 1] + slackRise);
  }
  for (let g = at; g > 0; g--) {
    const { slackRise, size } = pairings.groups[g];
    lows[g - 1] = Math.max(lows[g - 1], lows[g] - slackRise);
    highs[g - 1] = Math.min(highs[g - 1], highs[g] - slackRise + size);
  }
  const groups = pairings.groups.map((group, g): TieGroup => ({
    ...group,
    leastSlack: lows[g],
    mostSlack: highs[g],
  }));
  return {
    ...pairings,
    groups,
    leastExcess: excessOf(groups, lows),
    mostExcess: excessOf(groups, highs),
  };
}

/** The excess Σ gap·slack, given the slack after each group. */
export function excessOf(groups: readonly TieGroup[], slacks: readonly number[]): number {
  return groups.reduce((sum, { gap }, g) => sum + gap * slacks[g], 0);
}

/** The logarithm of the chance that a group takes the slack from `before` to `after`. */
export type LogTransition = (group: TieGroup, before: number, after: number) => number;

/**
 * The transitions for lists of n values. A group draws its partners from the other list's values
 * that are still free, some of which are waiting. The number of waiting partners that it gets is
 * hypergeometric.
 */
export function logTransitionOf(n: number): LogTransition {
  const logFactorials = Float64Array.from({ length: n + 1 }, (_, i) => logFactorial(i));
  function logChoose(all: number, some: number): number {
    if (some < 0 || some > all) return -Infinity;
    return logFactorials[all] - logFactorials[some] - logFactorials[all - some];
  }
  return ({ size, ownBefore, otherBefore, slackRise }, before, after) => {
    const free = n - ownBefore;
    const waiting = before + Math.max(0, otherBefore - ownBefore);
    const paired = before + slackRise - after;
    return (
      logChoose(waiting, paired) + logChoose(free - waiting, size - paired) - logChoose(free, size)
    );
  };
}
