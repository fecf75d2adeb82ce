// A random pairing of two lists, as a Markov chain over their groups of tied values in ascending order.
//
// After a group, some of the values seen are paired with each other. The slack is how many fewer such
// pairs there are than could be. Each unit of it makes two more pairs span the gap to the next group,
// so the distance is its least value plus the excess Σ gap·slack, in doubled ranks.
import { logFactorial } from '../../../combinatorics/integers.js';
import type { RankPair } from '../comparison.js';

export interface Group {
  readonly isX: boolean;
  readonly size: number;
  readonly rank: number;
  /** To the next group. */
  readonly gap: number;
  /** How many values of its own list lie before it, and how many of the other. */
  readonly own: number;
  readonly other: number;
  /** The least and the greatest slack after it. */
  readonly least: number;
  readonly most: number;
}

export interface Groups {
  readonly n: number;
  readonly groups: readonly Group[];
  readonly leastDistance: number;
  readonly leastExcess: number;
  readonly mostExcess: number;
}

export function groupsOf([x, y]: RankPair): Groups {
  const n = x.length;
  const groups: Group[] = [];
  let [leastDistance, mostExcess] = [0, 0];
  const next = (a: number, b: number): number => Math.min(x.at(a) ?? Infinity, y.at(b) ?? Infinity);
  for (let a = 0, b = 0; a + b < 2 * n;) {
    const rank = next(a, b);
    const isX = x.at(a) === rank;
    const [list, own, other] = isX ? [x, a, b] : [y, b, a];
    let size = 1;
    while (list.at(own + size) === rank) size++;
    if (isX) a += size;
    else b += size;
    const gap = a + b < 2 * n ? next(a, b) - rank : 0;
    const most = Math.min(a, b, n - a, n - b);
    groups.push({ isX, size, rank, gap, own, other, least: 0, most });
    leastDistance += (gap * Math.abs(a - b)) / 2;
    mostExcess += gap * most;
  }
  return { n, groups, leastDistance, leastExcess: 0, mostExcess };
}

/** The slack after a group if none of it finds a waiting partner. Each that does takes 1 off. */
export function slackAfter({ size, own, other }: Group, before: number): number {
  return before + Math.min(own + size, other) - Math.min(own, other);
}

/** The pairings whose slack after one group lies within narrower bounds. */
export function restricted(
  whole: Groups,
  at: number,
  bounds: Partial<Pick<Group, 'least' | 'most'>>,
): Groups {
  const groups = whole.groups.map((group, g) => ({ ...group, ...(g === at && bounds) }));
  for (let g = at + 1; g < groups.length; g++) {
    const [before, group] = [groups[g - 1], groups[g]];
    group.least = Math.max(group.least, slackAfter(group, before.least) - group.size);
    group.most = Math.min(group.most, slackAfter(group, before.most));
  }
  for (let g = at; g > 0; g--) {
    const [before, group] = [groups[g - 1], groups[g]];
    before.least = Math.max(before.least, group.least - slackAfter(group, 0));
    before.most = Math.min(before.most, group.most - slackAfter(group, 0) + group.size);
  }
  const excessAt = (end: 'least' | 'most'): number =>
    groups.reduce((sum, group) => sum + group.gap * group[end], 0);
  return { ...whole, groups, leastExcess: excessAt('least'), mostExcess: excessAt('most') };
}

export type LogTransition = (group: Group, before: number, after: number) => number;

/** A group's partners are drawn from those that no earlier value has: the hypergeometric law. */
export function logTransitionOf(n: number): LogTransition {
  const logs = Float64Array.from({ length: n + 1 }, (_, i) => logFactorial(i));
  const logChoose = (all: number, some: number): number =>
    some < 0 || some > all ? -Infinity : logs[all] - logs[some] - logs[all - some];
  return (group, before, after) => {
    const { size, own, other } = group;
    const waiting = before + Math.max(0, other - own);
    const found = slackAfter(group, before) - after;
    return (
      logChoose(waiting, found) +
      logChoose(n - own - waiting, size - found) -
      logChoose(n - own, size)
    );
  };
}
