import { badInput, quote } from '../../errors.js';
import { requireCells } from '../formats/limits.js';
import { matchNames } from '../names.js';
import type { ReadOptions } from '../types.js';
import type { Scored } from './plan.js';

/** One judge's items by name, and their scores. */
export interface List {
  readonly judge: string;
  readonly names: readonly string[];
  readonly scores: ArrayLike<number>;
  readonly whereIs: (entry: number) => string;
}

/** Matches the lists by name. */
export function joinLists(lists: readonly List[], options: ReadOptions): Scored {
  const { items, indexOf } = matchNames(lists.map(({ names }) => names));
  requireCells(lists.length * items.length, options);
  const scores = new Float64Array(lists.length * items.length).fill(NaN);
  const lastJudge = new Int32Array(items.length).fill(-1);
  lists.forEach((list, j) => {
    list.names.forEach((name, entry) => {
      const i = indexOf(name);
      if (lastJudge[i] === j)
        throw badInput(
          `${quote(list.judge)} ranks ${quote(name)} twice: on ${list.whereIs(list.names.indexOf(name))} and on ${list.whereIs(entry)}.`,
        );
      lastJudge[i] = j;
      scores[j * items.length + i] = list.scores[entry];
    });
  });
  const whereIs = (j: number, i: number): string => {
    const entry = lists[j].names.findIndex((name) => indexOf(name) === i);
    return entry < 0 ? '' : lists[j].whereIs(entry);
  };
  return { items, judges: lists.map(({ judge }) => judge), scores, whereIs };
}
