// The exact distribution, by following every course of the chain. Courses that reach the same slack
// with the same excess are merged, which leaves few for top-k lists and for very few distinct values.
import { greatestCommonDivisor, range } from '../../../combinatorics/integers.js';
import { logSum, type Masses } from '../masses.js';
import { logTransitionOf, slackAfter, type Group, type Groups } from './groups.js';

/** Under two seconds. Two lists that each rank 110 items stay below it, as do any two binary lists. */
export const MAX_FOLLOWED_STEPS = 5e7;
/** What a transition between two slacks costs, in steps of a merge. */
const TRANSITION_STEPS = 10;

/** The first and the last of so many slacks that lead to this one. */
function sourcesOf(group: Group, slacks: number, after: number): [number, number] {
  const first = after - slackAfter(group, 0);
  return [Math.max(0, first), Math.min(slacks - 1, first + group.size)];
}

const slacksAfter = (group: Group, slacks: number): number =>
  Math.min(group.most, slackAfter(group, slacks - 1)) + 1;

/** An upper bound on the steps of all merges, or Infinity once that passes the limit. */
export function stepsToFollow({ groups }: Groups): number {
  let steps = 0;
  for (let g = 0, before = 1; g < groups.length; g++) {
    const slacks = slacksAfter(groups[g], before);
    steps += TRANSITION_STEPS * slacks * Math.min(before, groups[g].size + 1);
    before = slacks;
  }
  // By slack: how many excesses there are at most, the least of them and the greatest.
  let [counts, lows, highs] = [[1], [0], [0]];
  for (let g = 0, lattice = 0; g < groups.length && steps <= MAX_FOLLOWED_STEPS; g++) {
    const group = groups[g];
    const next: number[][] = [[], [], []];
    for (
      let slack = 0;
      slack < slacksAfter(group, counts.length) && steps <= MAX_FOLLOWED_STEPS;
      slack++
    ) {
      const [first, last] = sourcesOf(group, counts.length, slack);
      let count = 0;
      for (let source = first; source <= last; source++) count += counts[source];
      steps += count * Math.log2(last - first + 1);
      // Both ends of the excesses rise with the slack.
      next[0].push(Math.min(count, (highs[last] - lows[first]) / (lattice || 1) + 1));
      next[1].push(lows[first] + group.gap * slack);
      next[2].push(highs[last] + group.gap * slack);
    }
    [counts, lows, highs] = next;
    if (counts.length > 1) lattice = greatestCommonDivisor(lattice, group.gap);
  }
  return steps > MAX_FOLLOWED_STEPS ? Infinity : steps;
}

/** Ascending excesses and the logarithms of their chances, each with an amount that is yet to be added. */
interface Courses {
  readonly excesses: ArrayLike<number>;
  readonly logs: ArrayLike<number>;
  readonly shift: number;
  readonly logShift: number;
}

function merge(a: Courses, b: Courses): Courses {
  const [excesses, logs]: number[][] = [[], []];
  for (let i = 0, j = 0; i < a.logs.length || j < b.logs.length;) {
    const inA = i < a.logs.length ? a.excesses[i] + a.shift : Infinity;
    const inB = j < b.logs.length ? b.excesses[j] + b.shift : Infinity;
    excesses.push(Math.min(inA, inB));
    if (inA < inB) logs.push(a.logs[i++] + a.logShift);
    else if (inB < inA) logs.push(b.logs[j++] + b.logShift);
    else logs.push(logSum(a.logs[i++] + a.logShift, b.logs[j++] + b.logShift));
  }
  return { excesses, logs, shift: 0, logShift: 0 };
}

export function followAll({ n, groups, leastDistance }: Groups): Masses {
  const logTransition = logTransitionOf(n);
  let bySlack: Courses[] = [{ excesses: [0], logs: [0], shift: 0, logShift: 0 }];
  for (const group of groups) {
    const before = bySlack;
    function arriving(slack: number, first: number, last: number): Courses {
      const middle = (first + last) >> 1;
      if (first < last)
        return merge(arriving(slack, first, middle), arriving(slack, middle + 1, last));
      const { excesses, logs, shift, logShift } = before[first];
      return { excesses, logs, shift, logShift: logShift + logTransition(group, first, slack) };
    }
    bySlack = range(0, slacksAfter(group, before.length)).map((slack) => {
      const { excesses, logs, shift, logShift } = arriving(
        slack,
        ...sourcesOf(group, before.length, slack),
      );
      return { excesses, logs, shift: shift + group.gap * slack, logShift };
    });
  }
  const [{ excesses, logs, shift, logShift }] = bySlack;
  return {
    distances: Float64Array.from(excesses, (excess) => leastDistance + excess + shift),
    logs: Float64Array.from(logs, (log) => log + logShift),
  };
}
