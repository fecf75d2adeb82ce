// Columns of orderings have their names in common. This finds such groups of columns.
import { isNumber } from '../cells.js';
import { memoize } from '../memo.js';
import { groupsBy } from '../names.js';
import { ofKind, type Column, type Columns } from '../table/columns.js';
import { METADATA, PLACE } from '../words.js';
import { SAMPLED_ROWS } from './traits.js';

const YES_OR_NO = /^(?:yes|no|true|false)$/;
/** A mark such as "undervote" is among the first few names that stand twice in a row. */
const MAX_SUSPECTED_MARKS = 19;

/** The columns that could hold the names of items. */
export function textColumnsOf(columns: Columns): Column[] {
  return ofKind(columns, 'text', 'measures').filter(({ heading }) => !METADATA.test(heading));
}

/** Whether columns share values and not names: times that meet by chance, bands or places. */
function areValues(group: Columns): boolean {
  if (group.some(({ kind }) => kind !== 'measures')) return false;
  const entries = [...new Set(group.flatMap((column) => column.distinct))];
  const areMostlyDifferent = 2 * entries.length > group.length * group[0].entries.length;
  return areMostlyDifferent || entries.some((entry) => isNumber(entry) || PLACE.test(entry));
}

/** The groups of two or more columns that are linked by the names that they have in common. */
export const findSharingGroups = memoize((columns: Columns): readonly Columns[] => {
  const texts = textColumnsOf(columns);
  if (texts.length < 2) return [];
  const hasScores = ofKind(columns, 'numbers').length > 1;

  // This is a union-find structure over the positions in `texts`.
  const parents = [...texts.keys()];
  function rootOf(start: number): number {
    let at = start;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  const firstColumnWith = new Map<string, number>();
  for (const [at, { distinct }] of texts.entries()) {
    // Beside scores, columns of yes and no are other questions of a survey.
    if (hasScores && distinct.every((name) => YES_OR_NO.test(name))) continue;
    for (const name of distinct) {
      const first = firstColumnWith.get(name);
      if (first === undefined) firstColumnWith.set(name, at);
      else parents[rootOf(at)] = rootOf(first);
    }
  }
  const groups = [...groupsBy(texts.keys(), rootOf).values()];
  return groups
    .map((positions) => positions.map((at) => texts[at]))
    .filter((group) => group.length > 1 && !areValues(group));
});

/** For each of the first rows, the names that stand twice among these columns. */
function repeatsByRow(columns: Columns): Set<string>[] {
  const height = Math.min(SAMPLED_ROWS, columns[0]?.entries.length ?? 0);
  return Array.from({ length: height }, (_, row) => {
    const seen = new Set<string>();
    const repeated = new Set<string>();
    for (const { entries } of columns) {
      const name = entries[row];
      if (name !== '' && seen.has(name)) repeated.add(name);
      seen.add(name);
    }
    return repeated;
  });
}

/** The share of the first rows in which a name stands twice among these columns. */
export function repeatShare(columns: Columns): number {
  const rows = repeatsByRow(columns);
  return rows.filter(({ size }) => size > 0).length / Math.max(1, rows.length);
}

/** Like `repeatShare`, but one name may repeat freely, since it may mark an empty place. */
export function repeatShareBesidesMark(columns: Columns): number {
  const rows = repeatsByRow(columns);
  const repeated = [...new Set(rows.flatMap((names) => [...names]))];
  if (repeated.length === 0) return 0;
  const counts = repeated
    .slice(0, MAX_SUSPECTED_MARKS)
    .map((mark) => rows.filter((names) => names.size > (names.has(mark) ? 1 : 0)).length);
  return Math.min(...counts) / rows.length;
}
