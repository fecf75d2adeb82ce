import { badInput, quote } from '../../errors.js';
import { isRanking } from '../cells.js';
import { cellAt, isDistinct, nameOf, type Column, type Table } from '../table.js';
import type { Cell } from '../types.js';
import { ASIDE, ITEM, JUDGE, MEASURE, RANK, SCORE, WEIGHT } from '../words.js';
import { sharingColumns } from './find-orderings.js';
import { isLabel } from './find-scores.js';
import type { Plan } from './plan.js';

const ASK = '--layout long --columns JUDGE,ITEM,RANK';

function groups({ rows }: Table, by: Column): number[][] {
  const members = new Map<Cell, number[]>();
  rows.forEach((row, r) => {
    const cell = cellAt(row, by);
    if (!members.get(cell)?.push(r)) members.set(cell, [r]);
  });
  return [...members.values()];
}

/** Whether the two columns tell nearly all rows apart, so that a stray repeat gets its own error. */
function arePaired(table: Table, first: Column, second: Column): boolean {
  const pairs = groups(table, first).reduce(
    (sum, group) => sum + new Set(group.map((r) => cellAt(table.rows[r], second))).size,
    0,
  );
  return pairs >= 0.8 * table.rows.length;
}

function rankingShare(table: Table, by: Column, { values }: Column): number {
  const all = groups(table, by);
  return (
    all.filter((group) => isRanking(Float64Array.from(group, (r) => values[r]))).length / all.length
  );
}

/** The columns of judge, item and rank, found by their headings or by their repeats. */
export function findLong(table: Table, isTold: boolean): Plan | undefined {
  const columns = table.columns.filter(({ kind }) => kind !== 'empty');
  const headed = (word: RegExp): Column | undefined =>
    columns.find(({ heading }) => word.test(heading) && !ASIDE.test(heading));
  const [judge, item] = [headed(JUDGE), headed(ITEM)];
  const texts = columns.filter(({ kind, heading }) => kind === 'text' && !ASIDE.test(heading));
  const repeats = (column?: Column): boolean => column !== undefined && !isDistinct(table, column);

  const byHeadings = (): Column[] | undefined =>
    judge &&
    item &&
    (repeats(judge)
      ? repeats(item) || (judge.kind === 'text' && columns.length === 3)
      : repeats(item) && columns.length === 3)
      ? [judge, item]
      : undefined;
  const byRepeats = (): Column[] | undefined => {
    if (
      texts.length === 0 ||
      texts.length > 4 ||
      !texts.every(repeats) ||
      sharingColumns(table).length > 0
    )
      return undefined;
    const ids = columns.filter(
      (column) =>
        column.kind === 'numbers' &&
        ((isLabel(table, column) && !MEASURE.test(column.heading)) ||
          column === judge ||
          column === item) &&
        repeats(column),
    );
    const keys = [...texts, ...ids].slice(0, 6);
    const pairs = keys.flatMap((first, k) => keys.slice(k + 1).map((second) => [first, second]));
    return pairs.find(([first, second]) => arePaired(table, first, second));
  };
  const headedKeys = byHeadings();
  const keys =
    headedKeys ?? byRepeats() ?? (isTold && columns.length === 3 ? columns.slice(0, 2) : undefined);
  const numeric = columns.filter(
    (column) =>
      column.kind === 'numbers' &&
      !keys?.includes(column) &&
      (columns.length === 3 || (!isLabel(table, column) && !WEIGHT.test(column.heading))),
  );
  if (!keys || numeric.length === 0) {
    if (isTold) throw badInput(`The columns of judge, item and rank are unclear. Give ${ASK}.`);
    return undefined;
  }
  const named = numeric.filter(({ heading }) => RANK.test(heading) || SCORE.test(heading));
  const ranks = numeric.length === 1 ? numeric : named;
  const [a, b] = keys.map((column) => quote(nameOf(column)));
  if (ranks.length !== 1 && !headedKeys && !isTold) return undefined;
  if (ranks.length !== 1)
    throw badInput(
      `${a} and ${b} repeat as in the long layout, but several columns could be the ranks. Choose with ${ASK}.`,
    );

  const plan = (judges: Column, items: Column): Plan => ({
    layout: 'long',
    judges,
    items,
    values: ranks,
  });
  const [first, second] = keys;
  if (first === judge || second === item) return plan(first, second);
  if (second === judge || first === item) return plan(second, first);
  const lead = rankingShare(table, first, ranks[0]) - rankingShare(table, second, ranks[0]);
  if (lead <= -0.25) return plan(second, first);
  if (lead >= 0.25 || isTold) return plan(first, second);
  throw badInput(`The judges could be in ${a} or in ${b}. Choose with ${ASK}.`);
}
