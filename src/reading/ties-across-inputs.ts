// Finds the ties that show only when several inputs are compared. In the list "a, b=c, d" alone,
// "b=c" could be one name like "E=mc²". It is a tie if another list has b or c by itself.
import { splitAtEquals } from './formats/separated/ties.js';
import type { Listed, Scored } from './listed.js';
import { areDistinct, isAmong } from './names.js';

const NOTE = 'Names that are joined by "=" were taken as tied, since another list has them apart.';

function withTiesSplit(list: Listed, standsAlone: (name: string) => boolean): Listed {
  const { scored } = list;
  const groups = scored.items.map((item) => {
    const names = splitAtEquals(item);
    return names?.some(standsAlone) ? names : [item];
  });
  const items = groups.flat();
  if (items.length === scored.items.length || !areDistinct(items)) return list;

  const origins = groups.flatMap((names, origin) => names.map(() => origin));
  const split: Scored = {
    ...scored,
    items,
    scores: Float64Array.from(origins, (origin) => scored.scores[origin]),
    whereIs: (judge, item) => scored.whereIs?.(judge, origins[item]),
  };
  return { ...list, scored: split, notes: [...list.notes, NOTE] };
}

/** Splits each such tie in some lists of one judge each. Only orderings have them. */
export function splitTiesAcrossInputs(lists: Listed[]): Listed[] {
  const mayHaveTies = ({ hasScores, scored }: Listed): boolean =>
    !hasScores && scored.items.some((item) => item.includes('='));
  if (!lists.some(mayHaveTies)) return lists;
  const standsAlone = isAmong(lists.flatMap(({ scored }) => scored.items));
  return lists.map((list) => (mayHaveTies(list) ? withTiesSplit(list, standsAlone) : list));
}
