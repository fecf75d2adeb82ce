// The options that concern judges, whatever the layout: which, how heavy, which way up, and what they leave out.
import { badInput, quote } from '../errors.js';
import { missingRules, type MissingRule, type RankingData } from '../statistics/panels/data.js';
import { isRanking } from './cells.js';
import type { Listed, Scored, Wanted } from './layouts/plan.js';
import { areDistinct, choose, keyOf } from './names.js';
import { counted, inapplicable, some, Unclear, wrongOption } from './questions.js';
import type { Phrase, Question } from './questions.js';
import type { ReadOptions } from './types.js';

export interface Settled extends Listed {
  readonly data: RankingData;
  /** How many items the missing rule leaves. */
  readonly kept: number;
}

export const RULES = missingRules.map((missing) => ({ missing }));

/** Keeps the chosen judges, and the items of which one of them says anything. */
export function withJudges(listed: Listed, chosen: readonly string[] = []): Listed {
  if (chosen.length === 0) return listed;
  const { items, judges, scores, weights, whereIs } = listed.scored;
  const js = choose('columns', judges, chosen);
  if (!areDistinct(js)) throw wrongOption('columns', `gives one judge twice: ${some(chosen)}`);
  const is = [...items.keys()].filter((i) => js.some((j) => !isNaN(scores[j * items.length + i])));
  const skipped = [...listed.skipped];
  function keep(names: readonly string[], indices: number[], noun: string, why: string): string[] {
    const kept = new Set(indices);
    const left = names.filter((_, at) => !kept.has(at));
    if (left.length > 0)
      skipped.push({ where: counted(left.length, noun), what: `${some(left)}, ${why}` });
    return indices.map((at) => names[at]);
  }
  const scored: Scored = {
    ...listed.scored,
    judges: keep(judges, js, 'judge', 'not chosen'),
    items: keep(items, is, 'item', 'ranked by no chosen judge'),
    scores: Float64Array.from(js.flatMap((j) => is.map((i) => scores[j * items.length + i]))),
    weights: weights && Float64Array.from(js, (j) => weights[j]),
    whereIs: (j, i) => whereIs?.(js[j], is[i]),
  };
  return { ...listed, skipped, scored };
}

function weightsFor({ judges, weights }: Scored, given: ReadOptions['weights']): Float64Array {
  if (typeof given !== 'object')
    return (given !== false && weights) || new Float64Array(judges.length).fill(1);
  const fault = `must give one number for each of ${counted(judges.length, 'judge')}, but gives ${given.length}`;
  if (given.length !== judges.length) throw wrongOption('weights', fault);
  const j = given.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (j < 0) return Float64Array.from(given);
  throw wrongOption('weights', `must be at least 0, but gives ${quote(judges[j])} ${given[j]}`);
}

function requireTwo(listed: Listed, weights: Float64Array, options: ReadOptions): void {
  const [{ found, doubts }, { judges }] = [listed, listed.scored];
  const lone = `That is one list, ${some(judges)}, and a comparison needs two. Give a second input.`;
  const others = doubts.flatMap(({ changes }) => changes.slice(1));
  if (judges.length === 1) throw new Unclear(lone, others);
  const roles = found.layout === 'long' ? (options.columns?.slice(0, 3) ?? []) : [];
  const pairs = [2, 1, 0].map((left) => roles.concat(judges.slice(0, 3).toSpliced(left, 1)));
  const changes = pairs.map((columns) => ({ columns }));
  const fault = `A comparison needs two judges, but there are ${judges.length}: ${some(judges, 12)}.`;
  if (judges.length > 2) throw new Unclear(fault, [...changes, ...others]);
  if (options.weights) throw inapplicable('weights', 'a comparison counts each judge once');
  const fact = `The two rankings count ${weights.join(' and ')} times, and a comparison counts each once.`;
  if (!options.columns && weights.some((weight) => weight !== 1))
    throw new Unclear(fact, [{ weights: false }]);
}

/** Numbers that are not ranks may run either way. */
function doubtOnDirection({ judges, items: { length }, scores }: Scored): Question[] {
  const listOf = (j: number): Float64Array => scores.subarray(j * length, (j + 1) * length);
  const scorers = judges.slice(0, 2000).filter((_, j) => !isRanking(listOf(j)));
  if (scorers.length === 0) return [];
  const areSome = scorers.length < judges.length && judges.length <= 12;
  const apart = judges.length === 2 ? scorers.map((judge) => [judge]) : areSome ? [scorers] : [];
  const phrase = `The numbers${areSome ? ` of ${some(scorers)}` : ''} are not ranks, and the lowest was taken as the best.`;
  return [{ phrase, changes: [false, true, ...apart].map((highestFirst) => ({ highestFirst })) }];
}

/** The scores with the lowest as the best for every judge, and a sentence that says what was done. */
function orient(scored: Scored, highestFirst: ReadOptions['highestFirst']): [Float64Array, Phrase] {
  const { items, judges, scores, headings = [] } = scored;
  if (highestFirst === true)
    return [scores.map((score) => 0 - score), 'The highest number is the best for every judge.'];
  const judgesCalled = (given: string): number[] => {
    const headed = [...headings.keys()].filter((j) => keyOf(headings[j]) === keyOf(given));
    return headed.length > 0 ? headed : choose('highestFirst', judges, [given]);
  };
  const turned = new Set((highestFirst || []).flatMap(judgesCalled));
  const lowest = `The lowest number is the best for ${judges.length > 4 ? 'every judge' : some(judges)}`;
  if (turned.size === 0)
    return [scores, (say) => `${lowest} (${say({ highestFirst: true })} turns that round).`];
  const names = judges.filter((_, j) => turned.has(j));
  return [
    scores.map((score, at) => (turned.has(Math.floor(at / items.length)) ? 0 - score : score)),
    `The highest number is the best for ${some(names)}${names.length < judges.length ? ', and the lowest for the rest' : ''}.`,
  ];
}

/** How many items a rule drops, and what it does to the missing scores. Without a rule they are an error. */
function explainGaps(scored: Scored, weights: Float64Array, rule?: MissingRule): [number, string?] {
  const { items, judges, scores, whereIs } = scored;
  const [first, isDropped] = [[] as string[], new Uint8Array(items.length)];
  let count = 0;
  for (let at = 0; at < scores.length; at++) {
    if (!isNaN(scores[at])) continue;
    const [j, i] = [Math.floor(at / items.length), at % items.length];
    if (rule === 'DROP_ITEMS' && weights[j] > 0) isDropped[i] = 1;
    if (count++ >= 6 || rule) continue;
    const where = scores.length < 1e6 && whereIs?.(j, i);
    first.push(`${quote(items[i])} by ${quote(judges[j])}${where ? ` (${where})` : ''}`);
  }
  if (count === 0) return [0];
  const missing = `${counted(count, 'rank')} ${count === 1 ? 'is' : 'are'} missing`;
  if (!rule)
    throw new Unclear(`${missing}: ${first.join(', ')}${count > 6 ? ' and others' : ''}.`, RULES);
  const dropped = items.filter((_, i) => isDropped[i]);
  const drops = `, which drops ${counted(dropped.length, 'item')}: ${some(dropped, 20) || 'none'}`;
  const keeps = `: what a judge leaves out ${rule === 'TIED_LAST' ? 'is tied last' : 'has the next rank'}`;
  return [dropped.length, `${missing}${rule === 'DROP_ITEMS' ? drops : keeps}.`];
}

export function settle(listed: Listed, options: ReadOptions, wanted: Wanted): Settled {
  const { scored, hasScores } = listed;
  const { items, judges } = scored;
  const { missing, highestFirst, weights: told } = { ...listed.found, ...options };
  if (items.length === 0) throw badInput('The input has no items.');
  const given = weightsFor(scored, told);
  if (wanted === 'two') requireTwo(listed, given, options);
  const weights = wanted === 'two' ? given.map(() => 1) : given;
  if (options.highestFirst && !hasScores)
    throw inapplicable('highestFirst', 'an ordering has no scores, and begins with its best');
  const [dropped, gaps = []] = explainGaps(scored, given, missing);
  const [scores, direction] = orient(scored, highestFirst);
  const notes = [...(hasScores ? [direction] : []), ...listed.notes, gaps].flat();
  const isAssumed = hasScores && highestFirst === undefined;
  const doubts = [...listed.doubts, ...(isAssumed ? doubtOnDirection(scored) : [])];
  const data = { items, judges, weights, scores, missing };
  return { ...listed, data, notes, doubts, kept: items.length - dropped };
}
