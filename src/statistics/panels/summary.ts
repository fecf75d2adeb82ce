// The facts about a panel that its report needs, besides the results of the analysis.
import { sum } from '../../combinatorics/numbers.js';
import type { Ranks } from './data.js';
import { panelOf } from './ranks.js';
import { blocksOf, connectedGroups } from './unseen/design.js';
import { hasImportance, votersOf, voterWeights } from './voters.js';

/** A judge with a whole weight stands for that many "voters", unless the weight is importance. */
export interface Summary extends Pick<Ranks, 'judges' | 'weights' | 'rankedCounts'> {
  readonly itemCount: number;
  /** How many voters have ranked anything. */
  readonly voterCount: number;
  /** How many voters have ranked nothing. */
  readonly blankVoterCount: number;
  /** Whether the weights say how much each judge counts, and not how many judges there are. */
  readonly hasImportance: boolean;
  /** Only under UNSEEN: about the W that random judges would have in this design. */
  readonly chanceW?: number;
}

/**
 * For voters who see k of n items and count alike, W is about (n − g)/Σ(k − 1) by chance. Here g is
 * the number of groups of items that no judge compares with each other, which is usually 1.
 */
function chanceOfDesign(ranks: Ranks): number {
  const weights = voterWeights(ranks);
  let freedom = 0;
  let weightedFreedom = 0;
  for (const [judge, voters] of votersOf(weights).entries()) {
    if (voters === 0) continue;
    const own = weights[judge] * Math.max(0, ranks.rankedCounts[judge] - 1);
    freedom += own;
    weightedFreedom += (own * weights[judge]) / voters;
  }
  const n = ranks.items.length;
  const groups = connectedGroups(
    n,
    blocksOf(panelOf(ranks)).map(({ items }) => items),
  );
  return Math.min(1, ((n - groups.length) * weightedFreedom) / freedom ** 2);
}

/** Counts a panel's voters, and says what kind of study it is. */
export function summarisePanel(ranks: Ranks): Summary {
  const { judges, weights, items, rankedCounts } = ranks;
  const voters = votersOf(voterWeights(ranks));
  const blankVoterCount = sum(voters.filter((_, judge) => rankedCounts[judge] === 0));
  return {
    judges,
    weights,
    rankedCounts,
    itemCount: items.length,
    voterCount: sum(voters) - blankVoterCount,
    blankVoterCount,
    hasImportance: hasImportance(ranks),
    chanceW: ranks.missing === 'UNSEEN' ? chanceOfDesign(ranks) : undefined,
  };
}
