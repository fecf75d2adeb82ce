// Applies the options that concern judges in any layout: which of them count, how much, which way
// their numbers run, and what becomes of the items that they leave out.
import { badInput } from '../errors.js';
import type { MissingRule, RankingData, WeightKind } from '../statistics/panels/data.js';
import { explainGaps } from './gaps.js';
import type { Listed, Scored, Wanted } from './listed.js';
import { areDistinct, keyOf, MAX_LISTED_NAMES, requireName, type Names } from './names.js';
import { counted, inapplicable, some, Unclear, wrongOption } from './questions.js';
import type { Phrase, Question } from './questions.js';
import { areDenseRankings, examinedLists, isRanking } from './rankings.js';
import type { ReadOptions, Skipped } from './types.js';
import { doubtsOnWeights, weightsFor } from './weights.js';

/** Lists to which every option has been applied, except that no score is turned round yet. */
export interface Settled extends Listed {
  readonly weights: Float64Array;
  readonly weightsAre?: WeightKind;
  readonly missing?: MissingRule;
  /** Whether the highest number is the best for a judge. */
  readonly isHighestFirst: (judge: number) => boolean;
  /** How many items the missing rule leaves. */
  readonly keptCount: number;
}

/** A note names up to this many judges, and otherwise speaks of all. */
const MAX_NAMED_JUDGES = 4;

function leftOut(names: Names, kept: readonly number[], noun: string, why: string): Skipped[] {
  const keptSet = new Set(kept);
  const others = names.filter((_, at) => !keptSet.has(at));
  if (others.length === 0) return [];
  return [{ where: counted(others.length, noun), what: `${some(others)}, ${why}` }];
}

/** Keeps the chosen judges, and the items of which one of them says anything. */
export function withJudges(listed: Listed, chosen: Names = []): Listed {
  if (chosen.length === 0) return listed;
  const { items, judges, scores, weights, whereIs } = listed.scored;
  const keptJudges = chosen.map((name) => requireName('columns', judges, name));
  if (!areDistinct(keptJudges)) {
    throw wrongOption('columns', `gives one judge twice: ${some(chosen)}`);
  }
  const scoreOf = (judge: number, item: number): number => scores[judge * items.length + item];
  const keptItems = [...items.keys()].filter((item) =>
    keptJudges.some((judge) => !Number.isNaN(scoreOf(judge, item))),
  );
  const scored: Scored = {
    ...listed.scored,
    judges: keptJudges.map((judge) => judges[judge]),
    items: keptItems.map((item) => items[item]),
    scores: Float64Array.from(
      keptJudges.flatMap((judge) => keptItems.map((item) => scoreOf(judge, item))),
    ),
    weights: weights && Float64Array.from(keptJudges, (judge) => weights[judge]),
    whereIs: (judge, item) => whereIs?.(keptJudges[judge], keptItems[item]),
  };
  const skipped = [
    ...listed.skipped,
    ...leftOut(judges, keptJudges, 'judge', 'not chosen'),
    ...leftOut(items, keptItems, 'item', 'ranked by no chosen judge'),
  ];
  return { ...listed, skipped, scored };
}

function requireTwoJudges(listed: Listed, weights: Float64Array, options: ReadOptions): void {
  const { judges } = listed.scored;
  const otherReadings = listed.doubts.flatMap(({ changes }) => changes.slice(1));
  if (judges.length === 1) {
    const fault = `That is one list, ${some(judges)}, and a comparison needs two. Give a second input.`;
    throw new Unclear(fault, otherReadings);
  }
  if (judges.length > 2) {
    const [a, b, c] = judges;
    const pairs = [
      [a, b],
      [a, c],
      [b, c],
    ].map((pair) => ({
      columns: listed.columnsForJudges?.(pair) ?? pair,
    }));
    const fault = `A comparison needs two judges, but there are ${judges.length}: ${some(judges, MAX_LISTED_NAMES)}.`;
    throw new Unclear(fault, [...pairs, ...otherReadings]);
  }
  if (options.weights !== undefined && options.weights !== false) {
    throw inapplicable('weights', 'a comparison counts each judge once');
  }
  if (!options.columns && weights.some((weight) => weight !== 1)) {
    const fact = `The two rankings count ${weights.join(' and ')} times, and a comparison counts each once.`;
    throw new Unclear(fact, [{ weights: false }]);
  }
}

/** Numbers that are not ranks may run either way. */
function doubtsOnDirection(scored: Scored): Question[] {
  const { judges } = scored;
  const lists = examinedLists(scored);
  const examined = judges.slice(0, lists.length);
  const scorers = examined.filter((_, at) => !isRanking(lists[at]));
  if (scorers.length === 0 || areDenseRankings(lists)) return [];

  const areSome = scorers.length < examined.length && judges.length <= MAX_LISTED_NAMES;
  const directions: (boolean | Names)[] = [false, true];
  if (judges.length === 2) directions.push(...scorers.map((judge) => [judge]));
  else if (areSome) directions.push(scorers);
  const whose = areSome ? ` of ${some(scorers)}` : '';
  return [
    {
      phrase: `The numbers${whose} are not ranks, and the lowest was taken as the best.`,
      changes: directions.map((highestFirst) => ({ highestFirst })),
      announcement:
        'The lowest number was taken as the best for now, and you will be asked about that too.',
    },
  ];
}

/** The judges that the option names, by their own names or by their headings in their inputs. */
function findNamedJudges({ judges, headings = [] }: Scored, names: Names): Set<number> {
  const judgesCalled = (name: string): number[] => {
    const headed = [...headings.keys()].filter((at) => keyOf(headings[at]) === keyOf(name));
    return headed.length > 0 ? headed : [requireName('highestFirst', judges, name)];
  };
  return new Set(names.flatMap(judgesCalled));
}

function describeDirection(judges: Names, highest: true | ReadonlySet<number>): Phrase {
  if (highest === true) return 'The highest number is the best for every judge.';
  if (highest.size === 0) {
    const whom = judges.length > MAX_NAMED_JUDGES ? 'every judge' : some(judges);
    return (say) =>
      `The lowest number is the best for ${whom} (${say({ highestFirst: true })} turns that round).`;
  }
  const names = judges.filter((_, judge) => highest.has(judge));
  const rest = names.length < judges.length ? ', and the lowest for the rest' : '';
  return `The highest number is the best for ${some(names)}${rest}.`;
}

/** Checks the weights, the direction and the missing rule against the lists. */
export function settle(listed: Listed, options: ReadOptions, wanted: Wanted): Settled {
  const { scored, hasScores } = listed;
  const known = { ...listed.found, ...options };
  const { missing, highestFirst, weightsAre } = known;
  if (scored.items.length === 0) throw badInput('The input has no items.');
  const weights = weightsFor(scored, known);
  if (wanted === 'two') requireTwoJudges(listed, weights, options);
  if (Boolean(options.highestFirst) && !hasScores) {
    throw inapplicable('highestFirst', 'an ordering has no scores, and begins with its best');
  }
  const gaps = explainGaps(scored, weights, missing, wanted);
  const named = typeof highestFirst === 'object' ? highestFirst : [];
  const highest = highestFirst === true || findNamedJudges(scored, named);
  const direction = hasScores ? [describeDirection(scored.judges, highest)] : [];
  const isAssumed = hasScores && highestFirst === undefined;
  return {
    ...listed,
    weights: wanted === 'two' ? weights.map(() => 1) : weights,
    weightsAre,
    missing,
    isHighestFirst: (judge) => highest === true || highest.has(judge),
    notes: [...direction, ...listed.notes, ...gaps.notes],
    doubts: [
      ...listed.doubts,
      ...(isAssumed ? doubtsOnDirection(scored) : []),
      ...(wanted === 'two' ? [] : doubtsOnWeights(scored, weights, known)),
    ],
    keptCount: scored.items.length - gaps.droppedCount,
  };
}

/** The rankings, with the lowest score as the best for every judge. */
export function dataOf(settled: Settled): RankingData {
  const { scored, weights, weightsAre, missing, isHighestFirst } = settled;
  const { items, judges } = scored;
  const turned = [...judges.keys()].filter(isHighestFirst);
  const scores = turned.length > 0 ? scored.scores.slice() : scored.scores;
  for (const judge of turned) {
    const end = (judge + 1) * items.length;
    // Subtracting from 0 avoids the negative zero that a minus sign would give.
    for (let at = judge * items.length; at < end; at++) scores[at] = 0 - scores[at];
  }
  const data = { items, judges, weights, scores, missing };
  return weightsAre === undefined ? data : { ...data, weightsAre };
}
