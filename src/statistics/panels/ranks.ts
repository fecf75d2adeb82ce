import { range } from '../../combinatorics/integers.js';
import { badInput, quote } from '../../errors.js';
import { compareDoubled, rankDoubled, type Comparison } from '../pairs/comparison.js';
import type { Panel, RankingData, Ranks } from './data.js';

/** Up to this, sums of whole weights times ranks are exact. */
const MAX_TOTAL_WEIGHT = 1e10;

function requireWeights(weights: Float64Array): void {
  const bad = weights.findIndex((weight) => !(weight >= 0));
  if (bad >= 0)
    throw badInput(`weights must be 0 or more, but has ${weights[bad]} at position ${bad + 1}.`);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === 0) throw badInput('weights must let at least one judge count, but all are 0.');
  if (total > MAX_TOTAL_WEIGHT)
    throw badInput(`weights must add up to at most ${MAX_TOTAL_WEIGHT}, but add up to ${total}.`);
}

/** The items that every judge ranks. A judge of weight 0 has no say in that. */
function withCommonItems(data: RankingData): RankingData {
  const { items, judges, scores, weights } = data;
  const kept = range(0, items.length).filter((i) =>
    judges.every((_, j) => weights[j] === 0 || !Number.isNaN(scores[j * items.length + i])),
  );
  if (kept.length === 0)
    throw badInput('No item is ranked by every judge, so dropping the others leaves none.');
  const scoreAt = (_: number, at: number): number =>
    scores[Math.floor(at / kept.length) * items.length + kept[at % kept.length]];
  return {
    ...data,
    items: kept.map((i) => items[i]),
    scores: new Float64Array(judges.length * kept.length).map(scoreAt),
  };
}

/** Each judge's mid-ranks, completed by the missing rule. */
export function ranksOf(given: RankingData): Ranks {
  requireWeights(given.weights);
  const { scores, ...data } = given.missing === 'DROP_ITEMS' ? withCommonItems(given) : given;
  const { items, judges, missing } = data;
  const n = items.length;
  const doubled = new Int32Array(scores.length);
  const lengths = new Int32Array(judges.length);
  for (let j = 0; j < judges.length; j++) {
    const own = doubled.subarray(j * n, (j + 1) * n);
    const length = (lengths[j] = rankDoubled(scores.subarray(j * n, (j + 1) * n), own));
    if (length === n) continue;
    if (!missing) {
      throw badInput(
        `missing must give a rule for incomplete rankings, since ${quote(judges[j])} does not rank ${quote(items[own.indexOf(0)])}, but is left out.`,
      );
    }
    const unranked = missing === 'NEXT_RANK' ? 2 * (length + 1) : length + 1 + n;
    for (let i = 0; i < n; i++) own[i] ||= unranked;
  }
  return { ...data, doubled, lengths };
}

/** One judge's doubled ranks, item by item. */
export function ranksOfJudge({ items, doubled }: Ranks, judge: number): Int32Array {
  return doubled.subarray(judge * items.length, (judge + 1) * items.length);
}

/** Each judge's ranks as users see them, item by item. */
export function rowsOf(ranks: Ranks): number[][] {
  return ranks.judges.map((_, j) => Array.from(ranksOfJudge(ranks, j), (doubled) => doubled / 2));
}

export function namesOf({ items }: Ranks, order: Int32Array): string[] {
  return Array.from(order, (item) => items[item]);
}

export function compareJudges(ranks: Ranks, first: number, second: number): Comparison {
  return compareDoubled(ranksOfJudge(ranks, first), ranksOfJudge(ranks, second));
}

export const panelOf = ({ items, weights, doubled }: Ranks): Panel => ({
  n: items.length,
  weights,
  doubled,
});
