// The exact null distribution of the footrule distance between two rankings with ties, found by
// following every state of a Markov chain.
//
// The terms are those of groups.ts, whose Markov chain pairs the ranks of two rankings at random:
//
// - A "group" is a run of tied values in one ranking. The chain takes one step for each group, in
//   ascending order of rank. A group's "gap" is the next group's doubled rank less its own.
// - Each value either pairs with an earlier value of the other ranking, or "waits" for a later one.
// - The "slack" is the chain's state: how many fewer pairs the values so far form than they could.
// - The "excess" is the footrule distance less its least possible value. Each group adds gap·slack.
//
// For each slack, this file keeps a sorted list of the excesses so far, each with its probability.
// At each group, the list of a new slack is merged from the lists of all slacks that lead to it.
// The lists stay short for top-k rankings, and for rankings with very few distinct values.
// `workToFollow` tells beforehand whether they will.
import { greatestCommonDivisor, range } from '../../../combinatorics/integers.js';
import { logSum, type Masses } from '../tails.js';
import { logTransitionOf, type LogTransition, type Pairings, type TieGroup } from './groups.js';

/**
 * The limit on the work, whose unit is one list entry passing through one merge. This much takes
 * under two seconds. Two rankings that each rank 110 items and tie the rest stay below the limit,
 * and so do any two rankings that have only two distinct values each.
 *
 * This limit and the next constant decide whether a p-value is exact or simulated, so changing them
 * changes results.
 */
export const MAX_FOLLOWING_WORK = 5e7;

/** What a transition between two slacks costs, in those units of work. */
const WORK_PER_TRANSITION = 10;

/** The slacks from `first` to `last`. */
interface SlackRange {
  readonly first: number;
  readonly last: number;
}

/** The slacks before a group that can lead to `slackAfter`, among 0 to `slackCountBefore` − 1. */
function predecessors(group: TieGroup, slackCountBefore: number, slackAfter: number): SlackRange {
  // The slack grows by `slackRise` if all the group's values wait, and by 1 less for each that
  // pairs.
  const slackBeforeIfAllWait = slackAfter - group.slackRise;
  return {
    first: Math.max(0, slackBeforeIfAllWait),
    last: Math.min(slackCountBefore - 1, slackBeforeIfAllWait + group.size),
  };
}

/** How many slacks are possible after a group, given how many are possible before it. */
function countSlacksAfter(group: TieGroup, slackCountBefore: number): number {
  return Math.min(group.mostSlack, slackCountBefore - 1 + group.slackRise) + 1;
}

/** For each slack, bounds on its list's length, least excess and greatest excess. */
interface ListBounds {
  readonly lengths: number[];
  readonly leastExcesses: number[];
  readonly mostExcesses: number[];
}

/** An upper bound on the work of `followAllStates`, or Infinity if the bound is over the limit. */
export function workToFollow({ groups }: Pairings): number {
  let work = WORK_PER_TRANSITION * countTransitions(groups);
  if (work > MAX_FOLLOWING_WORK) return Infinity;
  let before: ListBounds = { lengths: [1], leastExcesses: [0], mostExcesses: [0] };
  // Every excess so far is a multiple of this, which limits how many distinct ones there can be.
  let spacing = 0;
  for (const group of groups) {
    const after: ListBounds = { lengths: [], leastExcesses: [], mostExcesses: [] };
    const slackCount = countSlacksAfter(group, before.lengths.length);
    for (let slack = 0; slack < slackCount; slack++) {
      const { first, last } = predecessors(group, before.lengths.length, slack);
      let mergedLength = 0;
      for (let from = first; from <= last; from++) mergedLength += before.lengths[from];
      // Lists are merged two at a time, so each entry of k lists takes part in log₂ k merges.
      work += mergedLength * Math.log2(last - first + 1);
      if (work > MAX_FOLLOWING_WORK) return Infinity;

      // A list's least and greatest excess both grow with its slack. The merged list therefore
      // takes its least excess from the first slack, and its greatest from the last.
      const least = before.leastExcesses[first];
      const most = before.mostExcesses[last];
      after.lengths.push(Math.min(mergedLength, (most - least) / Math.max(1, spacing) + 1));
      after.leastExcesses.push(least + group.gap * slack);
      after.mostExcesses.push(most + group.gap * slack);
    }
    before = after;
    if (slackCount > 1) spacing = greatestCommonDivisor(spacing, group.gap);
  }
  return work;
}

/**
 * An upper bound on the number of transitions in the whole chain. A transition leads from one slack
 * before a group to one slack after it, and at most size + 1 of them lead to each slack.
 */
function countTransitions(groups: readonly TieGroup[]): number {
  let transitions = 0;
  let slackCountBefore = 1;
  for (const group of groups) {
    const slackCountAfter = countSlacksAfter(group, slackCountBefore);
    transitions += slackCountAfter * Math.min(slackCountBefore, group.size + 1);
    slackCountBefore = slackCountAfter;
  }
  return transitions;
}

/**
 * Ascending excesses with the logarithms of their probabilities. Entry i stands for the excess
 * excesses[i] + shift and the logarithm logs[i] + logShift, so all entries can be shifted without
 * copying the list.
 */
interface ExcessList {
  readonly excesses: readonly number[];
  readonly logs: readonly number[];
  readonly shift: number;
  readonly logShift: number;
}

/** The whole distribution of the distance over all pairings. */
export function followAllStates({ n, groups, leastDistance }: Pairings): Masses {
  const logTransition = logTransitionOf(n);
  let bySlack: ExcessList[] = [{ excesses: [0], logs: [0], shift: 0, logShift: 0 }];
  for (const group of groups) bySlack = passGroup(bySlack, group, logTransition);
  // After the last group, every value is paired and the slack is 0.
  const { excesses, logs, shift, logShift } = bySlack[0];
  return {
    distances: Float64Array.from(excesses, (excess) => leastDistance + excess + shift),
    logs: Float64Array.from(logs, (log) => log + logShift),
  };
}

/** The list of each slack after a group, from the list of each slack before it. */
function passGroup(
  before: readonly ExcessList[],
  group: TieGroup,
  logTransition: LogTransition,
): ExcessList[] {
  /**
   * Merges the lists of the slacks `first` to `last` recursively, as in a merge sort. Each list is
   * first weighted by the probability of its transition to `slack`.
   */
  function mergeArrivals(slack: number, first: number, last: number): ExcessList {
    if (first < last) {
      const middle = (first + last) >> 1;
      return merge(mergeArrivals(slack, first, middle), mergeArrivals(slack, middle + 1, last));
    }
    const { excesses, logs, shift, logShift } = before[first];
    return { excesses, logs, shift, logShift: logShift + logTransition(group, first, slack) };
  }

  return range(0, countSlacksAfter(group, before.length)).map((slack) => {
    const { first, last } = predecessors(group, before.length, slack);
    const { excesses, logs, shift, logShift } = mergeArrivals(slack, first, last);
    return { excesses, logs, shift: shift + group.gap * slack, logShift };
  });
}

/** Merges two lists into one, and adds the probabilities of equal excesses. */
function merge(a: ExcessList, b: ExcessList): ExcessList {
  const excesses: number[] = [];
  const logs: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.logs.length || j < b.logs.length) {
    const nextOfA = i < a.logs.length ? a.excesses[i] + a.shift : Infinity;
    const nextOfB = j < b.logs.length ? b.excesses[j] + b.shift : Infinity;
    excesses.push(Math.min(nextOfA, nextOfB));
    if (nextOfA < nextOfB) {
      logs.push(a.logs[i] + a.logShift);
      i++;
    } else if (nextOfB < nextOfA) {
      logs.push(b.logs[j] + b.logShift);
      j++;
    } else {
      logs.push(logSum(a.logs[i] + a.logShift, b.logs[j] + b.logShift));
      i++;
      j++;
    }
  }
  return { excesses, logs, shift: 0, logShift: 0 };
}
