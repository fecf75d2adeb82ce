// Describes a panel by its voters and their ties, which is all that shuffles and simulations need.
//
// If all weights are whole, they are frequencies, and a judge of weight w stands for w voters. With
// any other weights, or if the user says that they are importance, a judge is one voter who weighs
// that much. A judge's "ties" are the sorted
// list of that judge's ranks. Voters with the same ties and weight are interchangeable.
//
// Tied items share their "mid-rank", the mean of their places. Ranks are stored "doubled", which
// makes mid-ranks integers. Theta is the Mallows model's measure of agreement (concentration.ts).
import { maximum, sum } from '../../combinatorics/numbers.js';
import { badInput } from '../../errors.js';
import { doubledRankLimit, type Panel, type Ranks } from './data.js';
import { panelOf, tiedLastRank } from './ranks.js';

/** Voters who have the same ties and the same weight. */
export interface VoterGroup {
  /** Their doubled ranks, ascending. */
  readonly ranks: Int32Array;
  /** How many voters there are. */
  readonly voters: number;
  /** The weight of each. */
  readonly weight: number;
}

/** Whether the weights are numbers of voters. */
export function areFrequencies(weights: Float64Array): boolean {
  return weights.every(Number.isInteger);
}

function scaledToOne(weights: Float64Array): Float64Array {
  const heaviest = maximum(weights);
  return weights.map((weight) => weight / heaviest);
}

/**
 * The weights in the form that the functions below take. Weights that are stated to be importance
 * are scaled to at most 1, so that none can pass for several voters.
 */
export function voterWeights({ weights, weightsAre }: Ranks): Float64Array {
  return weightsAre === 'IMPORTANCE' ? scaledToOne(weights) : weights;
}

/** Whether some judges count more than others without standing for more voters. */
export function hasImportance(ranks: Ranks): boolean {
  if (areFrequencies(voterWeights(ranks))) return false;
  const { weights } = withoutBlankJudges(panelOf(ranks), ranks);
  return !areFrequencies(scaledToOne(weights));
}

/** How many voters each judge stands for. */
export function votersOf(weights: Float64Array): Float64Array {
  return areFrequencies(weights) ? weights : weights.map((weight) => (weight > 0 ? 1 : 0));
}

/** How many voters all the judges stand for. */
export function voterCount(weights: Float64Array): number {
  return sum(votersOf(weights));
}

/**
 * The panel as the tests of agreement and of theta take it. Unranked items share the mid-rank of
 * the places that are left, unless they were not seen. Weights that are not frequencies matter
 * only by their proportions, so they are scaled to at most 1, which makes them safe to square.
 */
export function withMidRanks(ranks: Ranks): Panel {
  const { n, doubled } = panelOf(ranks);
  const given = voterWeights(ranks);
  const weights = areFrequencies(given) ? given : scaledToOne(given);
  if (ranks.missing !== 'NEXT_RANK') return { n, weights, doubled };
  const midRanks = doubled.map((rank, at) => {
    const rankedCount = ranks.rankedCounts[Math.floor(at / n)];
    const isUnranked = rank > 2 * rankedCount;
    return isUnranked ? tiedLastRank(rankedCount, n) : rank;
  });
  return { n, weights, doubled: midRanks };
}

/**
 * A panel of the same judges, in which those who ranked nothing have the weight 0. Weights that are
 * not frequencies are scaled to at most 1 again.
 */
export function withoutBlankJudges(panel: Panel, { rankedCounts }: Ranks): Panel {
  const weights = panel.weights.map((weight, judge) => (rankedCounts[judge] > 0 ? weight : 0));
  const isScalable = !areFrequencies(panel.weights) && maximum(weights) > 0;
  return { ...panel, weights: isScalable ? scaledToOne(weights) : weights };
}

/** Whether a judge prefers any item to another. An unseen item has the rank 0. */
function hasOpinion({ n, doubled }: Panel, judge: number): boolean {
  let first = 0;
  for (let at = judge * n; at < (judge + 1) * n; at++) {
    if (first === 0) first = doubled[at];
    else if (doubled[at] !== 0 && doubled[at] !== first) return true;
  }
  return false;
}

/** How many voters each judge stands for, but none for a judge who ties all the items. */
export function opinionatedVoters(panel: Panel): Float64Array {
  return votersOf(panel.weights).map((voters, judge) => (hasOpinion(panel, judge) ? voters : 0));
}

/** Throws unless at least two voters do not tie all the items. `what` begins the message. */
export function requireTwoOpinions(panel: Panel, what: string): void {
  const count = sum(opinionatedVoters(panel));
  if (count >= 2) return;
  throw badInput(
    `${what} needs two judges who have a weight above 0 and do not tie all items, but there is ${count === 1 ? 'only one' : 'none'}.`,
  );
}

/** The judges' indices, grouped by their ties, in the order in which the groups first appear. */
export function judgesByTies({ n, weights, doubled }: Panel): number[][] {
  const groups = new Map<string, number[]>();
  const counts = new Int32Array(doubledRankLimit(n));
  for (let judge = 0; judge < weights.length; judge++) {
    for (let i = 0; i < n; i++) counts[doubled[judge * n + i]]++;
    const key = takeKey(counts);
    const group = groups.get(key);
    if (group) group.push(judge);
    else groups.set(key, [judge]);
  }
  return [...groups.values()];
}

/**
 * A key for a judge's ties, from how often the judge gives each doubled rank. It resets those
 * counts to 0. The repeated ranks and the last rank imply all others, which keeps most keys short.
 */
function takeKey(counts: Int32Array): string {
  let repeated = '';
  let lastRank = 0;
  for (let rank = 2; rank < counts.length; rank++) {
    if (counts[rank] > 0) lastRank = rank;
    if (counts[rank] > 1) repeated += `${rank}:${counts[rank]},`;
    counts[rank] = 0;
  }
  return repeated + String(lastRank);
}

/**
 * A judge's doubled ranks, ascending. Entry p is the rank that the judge gives the item in place p.
 */
export function tiesOf({ n, doubled }: Panel, judge: number): Int32Array {
  return doubled.slice(judge * n, (judge + 1) * n).sort();
}

/**
 * Groups the voters, except those who tie all the items. The groups are sorted by their ties and
 * then by weight, so that no simulation depends on the order in which the judges were given.
 */
export function groupVoters(panel: Panel): VoterGroup[] {
  const { n, weights } = panel;
  const voters = votersOf(weights);
  const patterns = judgesByTies(panel)
    .map((judges) => ({ judges, ranks: tiesOf(panel, judges[0]) }))
    .filter(({ ranks }) => ranks[0] !== ranks[n - 1])
    .sort((a, b) => compareLists(a.ranks, b.ranks));

  const groups: VoterGroup[] = [];
  for (const { ranks, judges } of patterns) {
    const votersByWeight = new Map<number, number>();
    for (const judge of judges) {
      if (voters[judge] === 0) continue;
      const weight = weights[judge] / voters[judge];
      votersByWeight.set(weight, (votersByWeight.get(weight) ?? 0) + voters[judge]);
    }
    const lightestFirst = [...votersByWeight].sort(([a], [b]) => a - b);
    for (const [weight, count] of lightestFirst) groups.push({ ranks, voters: count, weight });
  }
  return groups;
}

/** Orders two lists of one length by the first entry in which they differ. */
export function compareLists(a: Int32Array, b: Int32Array): number {
  const first = a.findIndex((value, i) => value !== b[i]);
  return first < 0 ? 0 : a[first] - b[first];
}
