// Which items differ in their mean ranks, by Nemenyi's test.
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price.
import { badInput } from '../../errors.js';
import type { Ranks } from '../../statistics/panels/data.js';
import {
  countPairs,
  groupsOf,
  type ItemPair,
  type NemenyiTest,
} from '../../statistics/panels/nemenyi.js';
import { hasImportance } from '../../statistics/panels/voters.js';
import { pairsCost } from '../costs/differences.js';
import { mapPlan, planSharedTask, type Plan } from '../run/plan.js';
import { itemPairsTask } from '../tasks/panels.js';

/** Which items differ, by Nemenyi's test on their mean ranks. */
export interface Differences {
  /** Two items differ when their mean ranks lie further apart than this. */
  readonly criticalDifference: number;
  /** The pairs that differ, the smallest p-value first. */
  readonly pairs: ItemPair[];
  /**
   * The longest runs of two or more items, in order of mean rank, within which no two differ. They
   * are the bars of the critical-difference diagram.
   */
  readonly groups: string[][];
}

/** A finished test. Its list of pairs can be long, and so is only planned. */
export interface TestedItems {
  readonly test: NemenyiTest;
  readonly pairs: Plan<ItemPair[]>;
}

/** Throws where the mean ranks do not have the distribution that the test assumes. */
export function requireNemenyi(ranks: Ranks): void {
  if (ranks.missing === 'UNSEEN') {
    throw badInput(
      "Nemenyi's test of which items differ does not hold here, since it needs judges who all saw the same items.",
    );
  }
  if (hasImportance(ranks)) {
    throw badInput(
      "Nemenyi's test of which items differ does not hold here, since some judges count more than others.",
    );
  }
}

/** Adds the plan of its pairs to a test of this many voters. */
export function withPairs(test: NemenyiTest, voters: number): TestedItems {
  const what = `The ${countPairs(test)} pairs of items that differ`;
  const pairs = planSharedTask(itemPairsTask, [test], { what, ...pairsCost(test, voters) });
  return { test, pairs };
}

/** The whole result of a test. */
export function planDifferences({ test, pairs }: TestedItems): Plan<Differences> {
  return mapPlan(pairs, (found) => ({
    criticalDifference: test.criticalDifference,
    pairs: found,
    groups: groupsOf(test),
  }));
}
