// The options that concern judges, whatever the layout: which, how heavy, and which way up.
import { badInput, quote } from '../errors.js';
import type { Scored } from './layouts/plan.js';
import { choose, keyOf } from './names.js';
import type { ReadOptions } from './types.js';
import { counted, someNames } from './wording.js';

/** Keeps the chosen judges, and the items of which one of them says anything. */
export function chooseJudges(
  scored: Scored,
  chosen: readonly string[],
): { scored: Scored; judgesLeft: string[]; itemsLeft: string[] } {
  const { items, judges, scores, weights, whereIs } = scored;
  const js = chosen.map((given) => choose('--columns', judges, given));
  const isKept = new Set(js);
  if (isKept.size < js.length)
    throw badInput(`--columns gives one judge twice: ${someNames(chosen)}.`);
  const scoreOf = (j: number, i: number): number => scores[j * items.length + i];
  const isRanked = items.map((_, i) => js.some((j) => !Number.isNaN(scoreOf(j, i))));
  const is = [...items.keys()].filter((i) => isRanked[i]);
  return {
    judgesLeft: judges.filter((_, j) => !isKept.has(j)),
    itemsLeft: items.filter((_, i) => !isRanked[i]),
    scored: {
      ...scored,
      judges: js.map((j) => judges[j]),
      items: is.map((i) => items[i]),
      scores: Float64Array.from(js.flatMap((j) => is.map((i) => scoreOf(j, i)))),
      weights: weights && Float64Array.from(js, (j) => weights[j]),
      whereIs: whereIs && ((j, i) => whereIs(js[j], is[i])),
    },
  };
}

export function weightsFor(
  { judges, weights }: Scored,
  given: ReadOptions['weights'],
): Float64Array {
  if (typeof given !== 'object')
    return (given !== false && weights) || new Float64Array(judges.length).fill(1);
  if (given.length !== judges.length)
    throw badInput(
      `--weights must give one number for each of ${counted(judges.length, 'judge')}, but gives ${given.length}.`,
    );
  const bad = given.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (bad >= 0)
    throw badInput(`--weights must be at least 0, but gives ${quote(judges[bad])} ${given[bad]}.`);
  return Float64Array.from(given);
}

/** The scores with the lowest as the best for every judge, and a sentence that says what was done. */
export function orient(
  { items, judges, scores, headings = [] }: Scored,
  highestFirst: ReadOptions['highestFirst'],
): { scores: Float64Array; note: string } {
  if (highestFirst === true)
    return {
      scores: scores.map((score) => 0 - score),
      note: 'The highest number is the best for every judge.',
    };
  const judgesCalled = (given: string): number[] => {
    const headed = [...headings.keys()].filter((j) => keyOf(headings[j]) === keyOf(given));
    return headed.length > 0 ? headed : [choose('--highest-first', judges, given)];
  };
  const turned = new Set((highestFirst || []).flatMap(judgesCalled));
  if (turned.size === 0)
    return {
      scores,
      note: `The lowest number is the best for ${judges.length > 4 ? 'every judge' : someNames(judges)} (--highest-first turns that round).`,
    };
  const names = judges.filter((_, j) => turned.has(j));
  return {
    scores: scores.map((score, at) =>
      turned.has(Math.floor(at / items.length)) ? 0 - score : score,
    ),
    note: `The highest number is the best for ${someNames(names)}${names.length < judges.length ? ', and the lowest for the rest' : ''}.`,
  };
}
