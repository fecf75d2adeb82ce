// The exact distribution of the footrule distance, by following every state of the Markov chain in
// groups.ts, which defines groups, slack and excess.
//
// For each slack, it keeps a sorted list of the excesses so far, each with its probability. A group
// merges the lists of all the slacks that lead to a new one. The lists stay short for top-k lists
// and for lists with very few distinct values, and `stepsToFollow` tells beforehand whether they
// will.
import { greatestCommonDivisor, range } from '../../../combinatorics/integers.js';
import { logSum, type Masses } from '../tails.js';
import { logTransitionOf, type LogTransition, type Pairings, type TieGroup } from './groups.js';

/**
 * This many steps take under two seconds. Two lists that each rank 110 items and tie the rest stay
 * below it, and so do any two binary lists.
 */
export const MAX_FOLLOWED_STEPS = 5e7;

/** What a transition between two slacks costs, counted in steps of a merge. */
const STEPS_PER_TRANSITION = 10;

/** The slacks from `first` to `last`. */
interface SlackRange {
  readonly first: number;
  readonly last: number;
}

/** The slacks before a group that can lead to a given slack after it. Slacks count from 0. */
function predecessors(group: TieGroup, slacksBefore: number, slackAfter: number): SlackRange {
  const ifAllWait = slackAfter - group.slackRise;
  return {
    first: Math.max(0, ifAllWait),
    last: Math.min(slacksBefore - 1, ifAllWait + group.size),
  };
}

/** How many slacks are possible after a group, given how many are possible before it. */
function countSlacksAfter(group: TieGroup, slacksBefore: number): number {
  return Math.min(group.mostSlack, slacksBefore - 1 + group.slackRise) + 1;
}

/** Bounds on the list of excesses that each slack has. */
interface ListBounds {
  readonly lengths: number[];
  readonly leastExcesses: number[];
  readonly mostExcesses: number[];
}

/** An upper bound on the steps of `followAllStates`, or Infinity if it passes the limit. */
export function stepsToFollow({ groups }: Pairings): number {
  let steps = STEPS_PER_TRANSITION * countTransitions(groups);
  if (steps > MAX_FOLLOWED_STEPS) return Infinity;
  let before: ListBounds = { lengths: [1], leastExcesses: [0], mostExcesses: [0] };
  // Every excess so far is a multiple of this, which limits how many distinct ones there can be.
  let spacing = 0;
  for (const group of groups) {
    const after: ListBounds = { lengths: [], leastExcesses: [], mostExcesses: [] };
    const slacks = countSlacksAfter(group, before.lengths.length);
    for (let slack = 0; slack < slacks; slack++) {
      const { first, last } = predecessors(group, before.lengths.length, slack);
      let merged = 0;
      for (let from = first; from <= last; from++) merged += before.lengths[from];
      // Lists are merged in pairs, so each entry takes part in log₂(lists) merges.
      steps += merged * Math.log2(last - first + 1);
      if (steps > MAX_FOLLOWED_STEPS) return Infinity;

      // Both ends of a list rise with its slack.
      const least = before.leastExcesses[first];
      const most = before.mostExcesses[last];
      after.lengths.push(Math.min(merged, (most - least) / Math.max(1, spacing) + 1));
      after.leastExcesses.push(least + group.gap * slack);
      after.mostExcesses.push(most + group.gap * slack);
    }
    before = after;
    if (slacks > 1) spacing = greatestCommonDivisor(spacing, group.gap);
  }
  return steps;
}

/** An upper bound on the pairs of a slack before a group and a slack after it, over all groups. */
function countTransitions(groups: readonly TieGroup[]): number {
  let transitions = 0;
  let slacksBefore = 1;
  for (const group of groups) {
    const slacksAfter = countSlacksAfter(group, slacksBefore);
    transitions += slacksAfter * Math.min(slacksBefore, group.size + 1);
    slacksBefore = slacksAfter;
  }
  return transitions;
}

/**
 * Ascending excesses with the logarithms of their probabilities. Entry i stands for the excess
 * excesses[i] + shift and the logarithm logs[i] + logShift, so a list can be moved without a copy.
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
  /** Merges, by halves, all that arrives at a slack from the slacks `first` to `last`. */
  function arriving(slack: number, first: number, last: number): ExcessList {
    if (first < last) {
      const middle = (first + last) >> 1;
      return merge(arriving(slack, first, middle), arriving(slack, middle + 1, last));
    }
    const { excesses, logs, shift, logShift } = before[first];
    return { excesses, logs, shift, logShift: logShift + logTransition(group, first, slack) };
  }

  return range(0, countSlacksAfter(group, before.length)).map((slack) => {
    const { first, last } = predecessors(group, before.length, slack);
    const { excesses, logs, shift, logShift } = arriving(slack, first, last);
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
