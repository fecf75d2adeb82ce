// Turns the scores of a panel (several judges who score the same items) into ranks. Tied items
// share their mid-rank, the mean of the places that they take up. Ranks are stored doubled, which
// makes every mid-rank a whole number.
import { range } from '../../combinatorics/integers.js';
import { sum } from '../../combinatorics/numbers.js';
import { badInput, describeWord, requireOneOf } from '../../errors.js';
import { compareDoubled, rankDoubled, type Comparison } from '../pairs/comparison.js';
import { weightKinds, type Panel, type RankingData, type Ranks } from './data.js';

/** Up to this total weight, sums of whole weights times ranks are exact in a double. */
const MAX_TOTAL_WEIGHT = 1e10;

/**
 * Checks the weights, ranks each judge's scores, and ranks the items that a judge leaves out by the
 * rule in `missing` (see `MissingRule` in data.ts).
 */
export function ranksOf(given: RankingData): Ranks {
  const steps = rankJudgeByJudge(given);
  let next = steps.next();
  while (!next.done) next = steps.next();
  return next.value;
}

/** Does the work of `ranksOf`, and yields before each judge, so that a server can pause there. */
export function* rankJudgeByJudge(given: RankingData): Generator<void, Ranks> {
  requireWeights(given);
  const { scores, ...data } = given.missing === 'DROP_ITEMS' ? withCommonItems(given) : given;
  const { items, judges, missing } = data;
  const n = items.length;
  const doubled = new Int32Array(scores.length);
  const rankedCounts = new Int32Array(judges.length);
  for (let j = 0; j < judges.length; j++) {
    yield;
    // The items that the judge leaves out keep the rank 0 at first.
    const judgeRanks = doubled.subarray(j * n, (j + 1) * n);
    const rankedCount = rankDoubled(scores.subarray(j * n, (j + 1) * n), judgeRanks);
    rankedCounts[j] = rankedCount;
    if (rankedCount === n || missing === 'UNSEEN') continue;
    if (!missing) {
      throw badInput(
        `missing must give a rule for incomplete rankings, since ${describeWord(judges[j])} does not rank ${describeWord(items[judgeRanks.indexOf(0)])}, but no rule was given.`,
      );
    }
    // Under DROP_ITEMS, only a judge of weight 0 can still lack items. Those items are tied last.
    const unranked = missing === 'NEXT_RANK' ? 2 * (rankedCount + 1) : tiedLastRank(rankedCount, n);
    for (let i = 0; i < n; i++) {
      if (judgeRanks[i] === 0) judgeRanks[i] = unranked;
    }
  }
  return { ...data, doubled, rankedCounts };
}

/** The doubled mid-rank of the places that are left after `ranked` of n items. */
export function tiedLastRank(ranked: number, n: number): number {
  return ranked + 1 + n;
}

/** Whether a judge who ranked this many items has given this doubled rank, and no rule has. */
export function isGiven(doubledRank: number, rankedCount: number): boolean {
  return doubledRank > 0 && doubledRank <= 2 * rankedCount;
}

function requireWeightKind({ weights, weightsAre }: RankingData): void {
  if (weightsAre == null) return;
  requireOneOf('weightsAre', weightsAre, weightKinds);
  const fraction = weights.findIndex((weight) => !Number.isInteger(weight));
  if (weightsAre === 'FREQUENCIES' && fraction >= 0) {
    throw badInput(
      `weights must be whole numbers if they are frequencies, but has ${weights[fraction]} at position ${fraction + 1}.`,
    );
  }
}

function requireWeights(data: RankingData): void {
  const { weights } = data;
  // Unlike `weight < 0`, this test also catches NaN.
  const bad = weights.findIndex((weight) => !(weight >= 0));
  if (bad >= 0) {
    throw badInput(`weights must be 0 or more, but has ${weights[bad]} at position ${bad + 1}.`);
  }
  const total = sum(weights);
  if (total === 0) throw badInput('weights must include at least one above 0, but all are 0.');
  if (total > MAX_TOTAL_WEIGHT) {
    throw badInput(`weights must add up to at most ${MAX_TOTAL_WEIGHT}, but add up to ${total}.`);
  }
  requireWeightKind(data);
}

/**
 * Keeps only the items that every judge ranks. Judges of weight 0 are ignored in that choice, so
 * such a judge may still lack some of the items that are kept.
 */
function withCommonItems(data: RankingData): RankingData {
  const { items, judges, scores, weights } = data;
  const scoreOf = (judge: number, item: number): number => scores[judge * items.length + item];
  const kept = range(0, items.length).filter((item) =>
    judges.every((_, judge) => weights[judge] === 0 || !Number.isNaN(scoreOf(judge, item))),
  );
  if (kept.length === 0) {
    throw badInput('No item is ranked by every judge, so dropping the others leaves none.');
  }
  const keptScores = new Float64Array(judges.length * kept.length);
  for (let judge = 0; judge < judges.length; judge++) {
    for (let i = 0; i < kept.length; i++) {
      keptScores[judge * kept.length + i] = scoreOf(judge, kept[i]);
    }
  }
  return { ...data, items: kept.map((item) => items[item]), scores: keptScores };
}

/** One judge's doubled ranks, item by item. They are not copied. */
export function ranksOfJudge(
  { items, doubled }: Pick<Ranks, 'items' | 'doubled'>,
  judge: number,
): Int32Array {
  return doubled.subarray(judge * items.length, (judge + 1) * items.length);
}

/**
 * Throws under UNSEEN, where a judge has no rank for some items. `what` names the result that would
 * need those ranks, and begins the message.
 */
export function requireEveryRank({ missing }: Ranks, what: string): void {
  if (missing !== 'UNSEEN') return;
  throw badInput(
    `${what} would need every judge's rank of every item, but an item that a judge did not see has no rank.`,
  );
}

/** Each judge's ranks as users see them: item by item, and not doubled. Throws under UNSEEN. */
export function rowsOf(ranks: Ranks): number[][] {
  requireEveryRank(ranks, 'The table of ranks');
  return ranks.judges.map((_, j) => Array.from(ranksOfJudge(ranks, j), (doubled) => doubled / 2));
}

/** Each judge's ranks of the items that this judge ranked, with null for the others. */
export function givenRowsOf(ranks: Ranks): (number | null)[][] {
  return Array.from(ranks.rankedCounts, (rankedCount, judge) =>
    Array.from(ranksOfJudge(ranks, judge), (doubled) =>
      isGiven(doubled, rankedCount) ? doubled / 2 : null,
    ),
  );
}

/** The names of some items, from their indices. */
export function namesOf({ items }: Ranks, order: Int32Array): string[] {
  return Array.from(order, (item) => items[item]);
}

/**
 * Two judges' doubled ranks, item by item. Under UNSEEN, only the items that both saw are kept, and
 * are ranked again. There may be none.
 */
export function ranksOfPair(ranks: Ranks, first: number, second: number): [Int32Array, Int32Array] {
  const x = ranksOfJudge(ranks, first);
  const y = ranksOfJudge(ranks, second);
  if (ranks.missing !== 'UNSEEN') return [x, y];
  function rankCommonItems(own: Int32Array): Int32Array {
    const common = own.filter((_, item) => x[item] > 0 && y[item] > 0);
    const reranked = new Int32Array(common.length);
    rankDoubled(common, reranked);
    return reranked;
  }
  return [rankCommonItems(x), rankCommonItems(y)];
}

/** Compares the rankings of two judges, who are given by their indices. */
export function compareJudges(ranks: Ranks, first: number, second: number): Comparison {
  const [x, y] = ranksOfPair(ranks, first, second);
  if (x.length === 0) {
    throw badInput('The two judges cannot be compared, since no item was seen by both.');
  }
  return compareDoubled(x, y);
}

/** The panel's numbers without its names. */
export function panelOf({ items, weights, doubled }: Ranks): Panel {
  return { n: items.length, weights, doubled };
}
