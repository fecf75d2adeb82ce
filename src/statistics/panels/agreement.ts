// Tests whether a panel's judges agree more than they would by chance, by Kendall's W.
//
// If all weights are whole, a judge of weight w stands for w "voters". Otherwise each judge is one
// voter. Let c be the vector of a voter's ranks less their mean. With sums over the voters,
//
//   S = |Σ weight·c|²   and   W = S/(Σ weight · Σ weight·|c|²).
//
// W is 1 if all voters rank alike. The p-value is the chance of a W this large if each voter's
// ranks are shuffled among the items. Shuffling keeps the voter's ties, and changes only S. A large
// panel is not shuffled, and gets an approximation instead.
import { sum } from '../../combinatorics/numbers.js';
import { Random } from '../../combinatorics/sampling/random.js';
import { identityOrder } from './costs.js';
import { doubledRankLimit, type Panel, type Ranks } from './data.js';
import { betaTail } from './distributions.js';
import { groupVoters, hasImportance, votersOf, type VoterGroup } from './voters.js';

/** Kendall's W with its p-value. */
export interface TestOfW {
  /**
   * Kendall's W, corrected for ties: 1 for equal rankings, and about 1/judges by chance. Under
   * `UNSEEN` it stays below 1 even for a perfect order, and is higher by chance.
   */
  readonly kendallW: number;
  /** The chance of a W this large or larger, if the judges were independent. */
  readonly pValue: number;
  /**
   * How many times the rankings were shuffled to find `pValue`, which is therefore at least
   * 1/(shuffles + 1). Null for a large panel, whose p-value comes from the F approximation and is
   * not to be relied on below about 0.0001.
   */
  readonly shuffles: number | null;
}

/** A test of whether several judges agree more than independent judges with the same ties would. */
export interface Agreement extends TestOfW {
  /**
   * Friedman's statistic, corrected for ties, as papers report it. Null under `UNSEEN`, or with
   * unequal weights of importance.
   */
  readonly chiSquare: number | null;
  /** One less than the number of items. It is null if `chiSquare` is. */
  readonly degreesOfFreedom: number | null;
  /** The weight of the judges who ranked nothing, and were left out. */
  readonly blankJudges: number;
}

/** A panel gets the greater number of shuffles if that stays within `MAX_MOVED_RANKS`. */
export const MANY_SHUFFLES = 9999;
export const FEW_SHUFFLES = 999;
/**
 * The most ranks that all shuffles together may move. The skewness of S differs from that of the
 * approximation by about √items/ranks, so the approximation is good wherever shuffling is too slow.
 */
export const MAX_MOVED_RANKS = 2.5e7;

/** P-values are raised to at least this, so that none is 0. Much smaller doubles lose precision. */
export const MIN_P_VALUE = 1e-300;
/** Where one voter has nearly all the weight, W hardly varies. This keeps a divisor above 0. */
const MIN_VARIANCE = 1e-20;
/** A shuffled S that is below the observed one by this fraction or less counts as equal to it. */
const SUM_ROUNDING = 1e-12;

/**
 * How often a panel is shuffled, and how many `cells` each shuffle moves: the ranks outside each
 * voter's largest tie. That tie simply takes the items that remain. The result is undefined if the
 * panel is too large to shuffle.
 */
export function shufflingOf(panel: Panel): { shuffles: number; cells: number } | undefined {
  const { n, weights, doubled } = panel;
  const voters = votersOf(weights);
  const counts = new Int32Array(doubledRankLimit(n));
  let cells = 0;
  for (let judge = 0; judge < weights.length; judge++) {
    let largestTie = 0;
    for (let i = 0; i < n; i++) {
      const rank = doubled[judge * n + i];
      counts[rank]++;
      largestTie = Math.max(largestTie, counts[rank]);
    }
    counts.fill(0);
    cells += voters[judge] * (n - largestTie);
    if (FEW_SHUFFLES * cells > MAX_MOVED_RANKS) return undefined;
  }
  const shuffles = MANY_SHUFFLES * cells <= MAX_MOVED_RANKS ? MANY_SHUFFLES : FEW_SHUFFLES;
  return { shuffles, cells };
}

/** Tests a panel of mid-ranks, in which at least two voters do not tie all the items. */
export function testAgreement(panel: Panel, seed: number): TestOfW {
  const { n, weights } = panel;
  const groups = groupVoters(panel);
  const observed = observedS(panel);
  const weightedSquares = groups.map((group) => group.voters * group.weight * squaredLength(group));
  const denominator = sum(weights) * sum(weightedSquares);
  const kendallW = Math.min(1, observed / denominator);

  const shuffling = shufflingOf(panel);
  if (!shuffling) {
    return { kendallW, pValue: approximateTail(n, groups, kendallW, denominator), shuffles: null };
  }
  const { shuffles } = shuffling;
  const asLarge = countAsLarge(
    n,
    groups.map(toOffsets),
    observed,
    shuffles,
    Random.forDraw(seed, 0),
  );
  // The observed panel counts as one more shuffle, which keeps the test valid.
  return { kendallW, pValue: (asLarge + 1) / (shuffles + 1), shuffles };
}

/** The panel's S, in doubled ranks, whose mean is n + 1. */
function observedS({ n, weights, doubled }: Panel): number {
  const itemSums = new Float64Array(n);
  weights.forEach((weight, judge) => {
    for (let i = 0; i < n; i++) itemSums[i] += weight * (doubled[judge * n + i] - n - 1);
  });
  return sum(itemSums.map((itemSum) => itemSum * itemSum));
}

/** |c|² for one voter of a group, in doubled ranks. */
function squaredLength({ ranks }: VoterGroup): number {
  return ranks.reduce((total, rank) => total + (rank - ranks.length - 1) ** 2, 0);
}

/**
 * The p-value from the beta distribution that has W's exact mean and variance. For m voters with
 * equal weights and equal ties, that is Kendall and Babington Smith's F = (m − 1)·W/(1 − W), with
 * n − 1 − 2/m degrees of freedom in the numerator and m − 1 times as many in the denominator.
 */
function approximateTail(
  n: number,
  groups: readonly VoterGroup[],
  kendallW: number,
  denominator: number,
): number {
  // Each voter contributes the term weight²·|c|²/denominator. W's mean is the sum of the terms, and
  // its variance is 4/(n − 1) times the sum of their products over all pairs of voters.
  let mean = 0;
  let pairProducts = 0;
  for (const group of groups) {
    const term = (group.weight ** 2 * squaredLength(group)) / denominator;
    pairProducts += group.voters * term * (mean + ((group.voters - 1) / 2) * term);
    mean += group.voters * term;
  }
  return tailOfW(kendallW, mean, (4 * pairProducts) / (n - 1));
}

/** The chance of a W this large under the beta distribution that has a mean and a variance. */
export function tailOfW(kendallW: number, mean: number, variance: number): number {
  // Beta(a, b) has the variance mean·(1 − mean)/(a + b + 1).
  const aPlusB = (mean * (1 - mean)) / Math.max(MIN_VARIANCE, variance) - 1;
  return Math.max(MIN_P_VALUE, betaTail(kendallW, mean * aPlusB, (1 - mean) * aPlusB));
}

/**
 * Completes a test with what a paper reports of it. `panel` is the one that was tested. Friedman's
 * statistic for m voters is m·(n − 1)·W.
 */
export function completeAgreement(test: TestOfW, panel: Panel, ranks: Ranks): Agreement {
  const hasFriedman = ranks.missing !== 'UNSEEN' && !hasImportance(ranks);
  const freedom = panel.n - 1;
  return {
    ...test,
    chiSquare: hasFriedman ? sum(panel.weights) * freedom * test.kendallW : null,
    degreesOfFreedom: hasFriedman ? freedom : null,
    blankJudges: sum(ranks.weights.filter((_, judge) => ranks.rankedCounts[judge] === 0)),
  };
}

/**
 * A group's ranks, measured from the rank of its largest tie and multiplied by its weight. The
 * ranks of that tie become 0 and are left out, so a shuffle has to place only the others.
 */
interface OffsetGroup {
  readonly voters: number;
  readonly offsets: Float64Array;
}

function toOffsets({ ranks, voters, weight }: VoterGroup): OffsetGroup {
  const base = commonestRank(ranks);
  const others = ranks.filter((rank) => rank !== base);
  return { voters, offsets: Float64Array.from(others, (rank) => weight * (rank - base)) };
}

/** The rank of the first of the largest ties in an ascending list. */
function commonestRank(ranks: Int32Array): number {
  let commonest = 0;
  let largestTie = 0;
  let start = 0;
  while (start < ranks.length) {
    let end = start + 1;
    while (ranks[end] === ranks[start]) end++;
    if (end - start > largestTie) {
      commonest = ranks[start];
      largestTie = end - start;
    }
    start = end;
  }
  return commonest;
}

/** Shuffles the panel many times, and counts how often S is at least the observed one. */
function countAsLarge(
  n: number,
  groups: readonly OffsetGroup[],
  observed: number,
  shuffles: number,
  random: Random,
): number {
  // The sum over the items of (the item's total offset)² is S + total²/n.
  const total = sum(groups.map(({ voters, offsets }) => voters * sum(offsets)));
  const threshold = (observed + (total * total) / n) * (1 - SUM_ROUNDING);
  const items = identityOrder(n);
  const itemSums = new Float64Array(n);
  let count = 0;
  for (let shuffle = 0; shuffle < shuffles; shuffle++) {
    if (shuffleOnce(groups, items, itemSums, random) >= threshold) count++;
  }
  return count;
}

/**
 * Deals each voter's offsets to random items, and returns the sum of the squares of the items'
 * totals. `items` holds the items in any order, and `itemSums` is scratch space.
 */
function shuffleOnce(
  groups: readonly OffsetGroup[],
  items: Int32Array,
  itemSums: Float64Array,
  random: Random,
): number {
  const n = items.length;
  itemSums.fill(0);
  let squares = 0;
  for (const { voters, offsets } of groups) {
    for (let voter = 0; voter < voters; voter++) {
      // The first steps of a Fisher–Yates shuffle choose distinct items.
      for (let i = 0; i < offsets.length; i++) {
        const at = i + random.below(n - i);
        const item = items[at];
        items[at] = items[i];
        items[i] = item;
        // (s + x)² = s² + x·(2s + x).
        squares += offsets[i] * (2 * itemSums[item] + offsets[i]);
        itemSums[item] += offsets[i];
      }
    }
  }
  return squares;
}
