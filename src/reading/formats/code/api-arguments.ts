// Lays out an object with the arguments of the API's `rankings` field, such as
// {"items": ["a", "b"], "scores": [[1, 2], [2, 1]]}, with a row for each judge.
import { badInput, quote } from '../../../errors.js';
import { missingRules, weightKinds } from '../../../statistics/panels/data.js';
import type { Cell } from '../../cells.js';
import type { ReadOptions } from '../../types.js';
import { requireWithinLimit } from '../limits.js';
import { withHeader, type Table } from './tables.js';
import { isMatrix, listMember, listsIn, member, type Collection } from './values.js';

/** The arguments that can hold the rankings. */
const RANKINGS_KEYS = ['scores', 'orderings'] as const;
type RankingsKey = (typeof RANKINGS_KEYS)[number];

/** The arguments that may stand beside the rankings. */
export const OTHER_ARGUMENTS = [
  'items',
  'judges',
  'weights',
  'weightsAre',
  'missing',
  'highestFirst',
];

/** Returns the key that holds the rankings, or undefined if the object is not of this kind. */
export function findRankingsKey(object: Collection): RankingsKey | undefined {
  return RANKINGS_KEYS.find((key) => isMatrix(member(object, key)));
}

function itemsOf(object: Collection, key: RankingsKey, lists: readonly Cell[][]): string[] {
  if (key === 'orderings') {
    return (listMember(object, 'items') ?? [...new Set(lists.flat())]).map(String);
  }
  const positions = lists[0].map((_, at) => at + 1);
  return (listMember(object, 'items', positions.length) ?? positions).map(String);
}

function enumMember<Value extends string>(
  object: Collection,
  key: string,
  values: readonly Value[],
): Value | undefined {
  const given = member(object, key);
  const value = values.find((name) => name === given);
  if (given !== undefined && !value) {
    throw badInput(`The member "${key}" must be one of ${values.join(', ')}.`);
  }
  return value;
}

function checkScores(matrix: Collection, itemCount: number): Cell[][] {
  return listsIn(matrix).map((scores, judge) => {
    if (scores.length === itemCount) return scores;
    const line = matrix.lines[judge];
    throw badInput(`Line ${line} has ${scores.length} scores for ${itemCount} items.`);
  });
}

/** Turns each ordering into the rank of each item, which is empty for an item that it lacks. */
function rankOrderings(matrix: Collection, items: readonly string[]): Cell[][] {
  const columns = new Map(items.map((item, column) => [item, column]));
  return listsIn(matrix).map((ordering, judge) => {
    const line = matrix.lines[judge];
    const ranks = items.map((): Cell => '');
    for (const [place, item] of ordering.map(String).entries()) {
      const column = columns.get(item);
      if (column === undefined) {
        throw badInput(`Line ${line} names ${quote(item)}, which is not among the items.`);
      }
      if (ranks[column] !== '') throw badInput(`Line ${line} names ${quote(item)} twice.`);
      ranks[column] = place + 1;
    }
    return ranks;
  });
}

/** Lays out the arguments. `key` is what `findRankingsKey` returned for them. */
export function tableOfArguments(
  object: Collection,
  key: RankingsKey,
  options: ReadOptions,
): Table {
  const matrix = member(object, key) as Collection;
  const lists = listsIn(matrix);
  const judges =
    listMember(object, 'judges', lists.length) ?? lists.map((_, at) => `Judge ${at + 1}`);
  const weights = listMember(object, 'weights', lists.length);
  const items = itemsOf(object, key, lists);
  const missing = enumMember(object, 'missing', missingRules);
  const weightsAre = enumMember(object, 'weightsAre', weightKinds);
  requireWithinLimit('cells', items.length * lists.length, options);

  const body = key === 'scores' ? checkScores(matrix, items.length) : rankOrderings(matrix, items);
  return {
    rows: withHeader(items, body, matrix.lines, judges.map(String)).rows,
    implied: {
      header: true,
      layout: 'judges-in-rows',
      weights: weights?.map((weight) => (weight === '' ? NaN : Number(weight))) ?? false,
      weightsAre,
      missing,
      highestFirst: member(object, 'highestFirst') === 'true' ? true : undefined,
    },
  };
}
