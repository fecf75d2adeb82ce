// Simulates panels from a Mallows model, for concentration.ts to compare with a real panel. Each
// simulated voter draws an ordering, and then ties the same places as one of the real voters.
//
// If all weights are whole, a judge of weight w stands for w "voters". Otherwise each judge is one
// voter. A "group" is the voters who have the same ties and the same weight (see voters.ts).
//
// Panels are compared by their "excess cost". That is twice the total distance from the judges to
// their own consensus, less the same for unanimous judges with these ties. Its distribution depends
// on theta, but not on the model's centre.
//
// In the model, an ordering at footrule distance s from the "centre" has a probability in
// proportion to exp(−theta·s). The "consensus" is the ordering with the least total distance to the
// judges.
import { range } from '../../combinatorics/integers.js';
import { Random } from '../../combinatorics/sampling/random.js';
import { assign, type Problem } from './assignment.js';
import { consensusProblem, CostMatrix, identityOrder } from './costs.js';
import type { Panel } from './data.js';
import { orderingSampler } from './mallows-orderings.js';
import { groupVoters, type VoterGroup } from './voters.js';

/** What the simulations need to know of the real panel. */
export interface Observation {
  readonly groups: readonly VoterGroup[];
  readonly excessCost: number;
  /**
   * The least cost of the consensus problem for unanimous voters, from which excesses are measured.
   */
  readonly unanimousCost: number;
}

/** Measures a real panel, whose ranks must be mid-ranks. */
export function observe(panel: Panel): Observation {
  const { n, doubled } = panel;
  const groups = groupVoters(panel);
  // Unanimous voters of one group can be added to the costs as a single heavy voter.
  const merged = groups.map(({ ranks, voters, weight }) => ({
    ranks,
    voters: 1,
    weight: voters * weight,
  }));
  const identity = identityOrder(n);
  const unanimousCost = leastCostOfVoters(merged, () => identity);

  // A judge who ties all the items is in no group, and so must not count in the real cost either.
  const weights = panel.weights.map((weight, judge) => {
    const ranks = doubled.subarray(judge * n, (judge + 1) * n);
    return ranks.every((rank) => rank === n + 1) ? 0 : weight;
  });
  const realCost = leastCost(consensusProblem({ n, weights, doubled }, n));
  return { groups, unanimousCost, excessCost: realCost - unanimousCost };
}

/** The excess costs of a seed's simulated panels, numbered [from, to). */
export function simulateExcessCosts(
  { groups, unanimousCost, excessCost }: Observation,
  theta: number,
  seed: number,
  from: number,
  to: number,
): number[] {
  const drawOrdering = orderingSampler(groups[0].ranks.length, theta);
  // The seed is mixed with the data. Otherwise all data of one shape would get the same simulated
  // panels, and so the same error of simulation.
  const mixedSeed = seed ^ Random.forDraw(Math.round(excessCost), 0).bits();
  return range(from, to).map((panel) => {
    const random = Random.forDraw(mixedSeed, panel);
    return leastCostOfVoters(groups, () => drawOrdering(random)) - unanimousCost;
  });
}

/**
 * The cost of the consensus of some voters. Each voter takes an ordering from `nextOrdering`, and
 * gives the group's ascending ranks to its items, from the first item to the last.
 */
function leastCostOfVoters(groups: readonly VoterGroup[], nextOrdering: () => Int32Array): number {
  const n = groups[0].ranks.length;
  const matrix = new CostMatrix(n, n);
  for (const { ranks, voters, weight } of groups) {
    for (let voter = 0; voter < voters; voter++) matrix.addJudge(ranks, 0, nextOrdering(), weight);
  }
  return leastCost(matrix.finish());
}

function leastCost(problem: Problem): number {
  const { columns, costs } = problem;
  const { columnOf } = assign(problem);
  return columnOf.reduce((sum, column, row) => sum + costs[row * columns + column], 0);
}
