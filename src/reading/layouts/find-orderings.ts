import { badInput } from '../../errors.js';
import { isBlank, isRanking } from '../cells.js';
import { keyOf } from '../names.js';
import { cellAt, isDistinct, keysOf, type Column, type Table } from '../table.js';
import type { Layout } from '../types.js';
import { ASIDE, ID, JUDGE, NAME, NUMBERED_RANK, PLACE, RANK } from '../words.js';
import { isLabel } from './find-scores.js';
import type { Wanted } from './plan.js';

const SAMPLE = 2000;

const isPlace = ({ heading }: Column): boolean =>
  PLACE.test(heading) || NUMBERED_RANK.test(heading) || /^[VX]?\d{1,3}$/.test(heading);

/** The columns of text that have a name in common with another. */
export function sharingColumns(table: Table): Column[] {
  const texts = table.columns.filter(
    ({ kind, heading }) => kind === 'text' && !ASIDE.test(heading),
  );
  if (texts.length < 2) return [];
  const sample = { ...table, rows: table.rows.slice(0, 10 * SAMPLE) };
  const keys = texts.map((column) => [...keysOf(sample, column)]);
  const counts = new Map<string, number>();
  for (const key of keys.flat()) counts.set(key, (counts.get(key) ?? 0) + 1);
  const isYesOrNo = (c: number): boolean =>
    keys[c].every((key) => /^(?:yes|no|true|false)$/.test(key));
  const hasScores = table.columns.filter(({ kind }) => kind === 'numbers').length > 1;
  return texts.filter(
    (_, c) => keys[c].some((key) => counts.get(key) !== 1) && !(hasScores && isYesOrNo(c)),
  );
}

/** The columns that hold the items of orderings. */
export function orderingColumns(table: Table, layout: Layout): Column[] {
  const texts = table.columns.filter(
    ({ kind, heading }) => kind === 'text' && !ASIDE.test(heading),
  );
  const sharing = new Set(sharingColumns(table));
  const numeric = table.columns.filter(
    (column) => column.kind === 'numbers' && !isLabel(table, column) && !RANK.test(column.heading),
  );
  if (sharing.size === 0 && numeric.length > texts.length) return numeric;
  if (layout === 'orderings-in-columns') return sharing.size > 0 ? [...sharing] : texts;

  const isItems = (column: Column): boolean => {
    if ([JUDGE, NAME, ID].some((word) => word.test(column.heading))) return false;
    if (sharing.has(column) || isPlace(column) || table.rows.length === 1) return true;
    if (table.header !== false)
      return sharing.size === 0 ? column.heading !== '' : keysOf(table, column).size === 1;
    return column.index > 0 || !isDistinct(table, column);
  };
  // A name such as 1917 can fill most of a place.
  const items = new Set(texts.filter(isItems));
  const known = new Set(
    [...items].flatMap((column) => [
      ...keysOf({ ...table, rows: table.rows.slice(0, SAMPLE) }, column),
    ]),
  );
  const isInside = (column: Column): boolean =>
    isPlace(column) ||
    (column.index > 0 && table.header === false && items.has(table.columns[column.index + 1])) ||
    known.has(keyOf(cellAt(table.rows[0], column))) ||
    (table.rows.length === 1 && table.header === false);
  for (const column of numeric.filter(isInside)) items.add(column);
  return table.columns.filter((column) => items.has(column));
}

/** The column of places beside orderings in columns. */
export function placeColumn(table: Table, used: readonly Column[]): Column | undefined {
  return table.columns.find(
    (column) =>
      column.kind === 'numbers' &&
      !used.includes(column) &&
      !column.values.some(Number.isNaN) &&
      (RANK.test(column.heading) ||
        (column.index === 0 &&
          isRanking(column.values) &&
          !ID.test(column.heading) &&
          (table.header === false || column.heading !== ''))),
  );
}

/** Whether orderings run down the columns or along the rows: no item stands twice in one. */
export function findOrderingLayout(table: Table, wanted: Wanted): Layout {
  const [inRows, inColumns] = ['orderings-in-rows', 'orderings-in-columns'] as const;
  const [across, down] = [orderingColumns(table, inRows), orderingColumns(table, inColumns)];
  if (table.rows.length === 1) return inRows;
  if (down.length === 1 && across.length <= 1) return inColumns;
  const lists = table.rows
    .slice(0, SAMPLE)
    .map((row) => across.map((column) => cellAt(row, column)).filter((cell) => !isBlank(cell)));
  const badRows = lists.filter((list) => new Set(list).size < list.length).length / lists.length;
  const either = [...new Set([...across, ...down])];
  const badColumns = either.filter((column) => !isDistinct(table, column)).length / either.length;
  if (badRows !== badColumns) return badRows < badColumns ? inRows : inColumns;

  const height = table.rows.length;
  if (across.length > 1 && across.every((column) => PLACE.test(column.heading))) return inRows;
  if (placeColumn(table, down) && table.header !== false) return inColumns;
  if (table.columns.some(({ heading }) => JUDGE.test(heading))) return inRows;
  const itemCount = new Set(lists.flat().map(keyOf)).size;
  const rowsAreWhole = lists.every((list) => list.length === itemCount);
  const columnsAreWhole = down.every((column) => keysOf(table, column).size === itemCount);
  if (rowsAreWhole !== columnsAreWhole) return rowsAreWhole ? inRows : inColumns;
  if (wanted === 'two' && (height === 2) !== (down.length === 2))
    return height === 2 ? inRows : inColumns;
  if (table.header !== false) return across.every(isPlace) ? inRows : inColumns;
  throw badInput(
    `Each row from line ${table.rows[0].line} could be an ordering, and so could each column. Choose with --layout orderings-in-rows or --layout orderings-in-columns.`,
  );
}
