// A panel by its ties alone. Judges who have the same are alike under any model of chance.
import { badInput } from '../../errors.js';
import type { Panel, Ranks } from './data.js';
import { panelOf, ranksOfJudge } from './ranks.js';

/** A whole weight stands for that many voters. With other weights, a judge is one voter who weighs that much. */
export const areFrequencies = (weights: Float64Array): boolean => weights.every(Number.isInteger);

export function votersOf(weights: Float64Array): Float64Array {
  return areFrequencies(weights) ? weights : weights.map((weight) => Number(weight > 0));
}

export const voterCount = (weights: Float64Array): number =>
  votersOf(weights).reduce((sum, own) => sum + own);

/**
 * Unranked items share the mid-rank of the places that are left, whatever the missing rule. Of
 * weights that are no frequencies only the proportions matter, and these are safe to square.
 */
export function withMidRanks(ranks: Ranks): Panel {
  const { n, weights: given, doubled } = panelOf(ranks);
  const heaviest = given.reduce((most, weight) => Math.max(most, weight));
  const weights = areFrequencies(given) ? given : given.map((weight) => weight / heaviest);
  if (ranks.missing !== 'NEXT_RANK') return { n, weights, doubled };
  const midRankAt = (rank: number, at: number): number => {
    const length = ranks.lengths[Math.floor(at / n)];
    return rank > 2 * length ? length + 1 + n : rank;
  };
  return { n, weights, doubled: doubled.map(midRankAt) };
}

export function requireTwoOpinions(ranks: Ranks, what: string): void {
  const voters = votersOf(ranks.weights);
  let count = 0;
  for (let judge = 0; judge < voters.length && count < 2; judge++)
    if (ranksOfJudge(ranks, judge).some((rank, _, all) => rank !== all[0])) count += voters[judge];
  if (count >= 2) return;
  throw badInput(
    `${what} takes two judges who count and tell some items apart, but there is ${count === 1 ? 'only one' : 'none'}.`,
  );
}

/** The judges, in groups that give the same ranks, whichever items get them. */
export function judgesByTies({ n, weights, doubled }: Panel): number[][] {
  const groups = new Map<string, number[]>();
  const counts = new Int32Array(2 * n + 3);
  for (let judge = 0; judge < weights.length; judge++) {
    for (let i = 0; i < n; i++) counts[doubled[judge * n + i]]++;
    // The ties and the last rank tell all the others, which keeps the key short for most judges.
    let [key, last] = ['', 0];
    for (let rank = 2; rank < counts.length; counts[rank++] = 0) {
      if (counts[rank] > 0) last = rank;
      if (counts[rank] > 1) key += `${rank}:${counts[rank]},`;
    }
    key += last;
    if (!groups.get(key)?.push(judge)) groups.set(key, [judge]);
  }
  return [...groups.values()];
}

/** A judge's doubled ranks, ascending: what each place is blurred to. */
export function tiesOf({ n, doubled }: Panel, judge: number): Int32Array {
  return doubled.slice(judge * n, (judge + 1) * n).sort();
}

/** Voters who have the same ties and each the same weight. */
export interface Bloc {
  readonly ranks: Int32Array;
  readonly voters: number;
  readonly weight: number;
}

/** Those who count and tell some items apart, in an order that does not depend on the judges' own. */
export function blocsOf(panel: Panel): Bloc[] {
  const { n, weights } = panel;
  const voters = votersOf(weights);
  const patterns = judgesByTies(panel)
    .map((judges) => ({ judges, ranks: tiesOf(panel, judges[0]) }))
    .filter(({ ranks }) => ranks[0] !== ranks[n - 1]);
  patterns.sort(({ ranks: a }, { ranks: b }) => {
    const place = a.findIndex((rank, i) => rank !== b[i]);
    return a[place] - b[place];
  });
  return patterns.flatMap(({ ranks, judges }) => {
    const byWeight = new Map<number, number>();
    for (const judge of judges.filter((counted) => voters[counted] > 0)) {
      const weight = weights[judge] / voters[judge];
      byWeight.set(weight, (byWeight.get(weight) ?? 0) + voters[judge]);
    }
    return [...byWeight]
      .sort(([a], [b]) => a - b)
      .map(([weight, count]) => ({ ranks, voters: count, weight }));
  });
}
