// With few distinct values, the chain has so few courses that each can be followed.
import { logSum, type Masses } from '../masses.js';
import { logTransitionOf, slackAfter, type Groups } from './groups.js';

/** About a third of a second. Any two binary lists stay far below it. */
export const MAX_FOLLOWED_STEPS = 2e6;

/** An upper bound on the steps of all courses together. */
export function stepsToFollow({ groups }: Groups): number {
  let [steps, courses] = [0, 1];
  for (const { size, most } of groups) steps += courses *= Math.min(size, most) + 1;
  return steps;
}

export function followAll({ n, groups, leastDistance }: Groups): Masses {
  const logTransition = logTransitionOf(n);
  let courses = [{ slack: 0, excess: 0, log: 0 }];
  for (const group of groups) {
    const longer: typeof courses = [];
    for (const { slack: before, excess, log } of courses) {
      const highest = slackAfter(group, before);
      for (
        let slack = Math.max(0, highest - group.size);
        slack <= Math.min(highest, group.most);
        slack++
      ) {
        longer.push({
          slack,
          excess: excess + group.gap * slack,
          log: log + logTransition(group, before, slack),
        });
      }
    }
    courses = longer;
  }
  const logOf = new Map<number, number>();
  for (const { excess, log } of courses)
    logOf.set(excess, logSum(logOf.get(excess) ?? -Infinity, log));
  const excesses = Float64Array.from(logOf.keys()).sort();
  return {
    distances: excesses.map((excess) => leastDistance + excess),
    logs: excesses.map((excess) => logOf.get(excess) as number),
  };
}
