// In a long table, the key columns (judge, item and perhaps a part) tell the lines apart. These
// functions measure that on a sample. A row is here a position in the columns' entries.
import { memoize } from '../memo.js';
import type { Column, Columns } from '../table/columns.js';
import type { LongKeys } from './roles.js';

/** Only whole lists show whether they are rankings, so the sample has all rows of a few judges. */
const SAMPLE = { judges: 30, rows: 90_000 };
/** The first and last few items of those judges show how the columns depend on each other. */
const CROSSING = { itemsAtEachEnd: 15, rows: 3000 };
/** Keys may leave a few lines alike. Such a stray repeat gets an error of its own later. */
const MIN_DISTINCT_SHARE = 0.8;
/** A table is plainly long if at least this share of all pairs of judge and item have a line. */
export const MIN_COVERAGE = 0.5;

function rowsWith(
  column: Column,
  names: readonly string[],
  rows: Iterable<number>,
  most: number,
): number[] {
  const wanted = new Set(names);
  const found: number[] = [];
  for (const row of rows) {
    if (wanted.has(column.entries[row])) found.push(row);
    if (found.length === most) break;
  }
  return found;
}

const rowsOfFirstJudges = memoize((judge: Column) =>
  rowsWith(judge, judge.distinct.slice(0, SAMPLE.judges), judge.entries.keys(), SAMPLE.rows),
);

/** The rows in which the first judges meet the first and last items. */
export function crossingRows(judge: Column, item: Column): number[] {
  const { itemsAtEachEnd } = CROSSING;
  const ends = item.distinct.toSpliced(itemsAtEachEnd, item.distinct.length - 2 * itemsAtEachEnd);
  return rowsWith(item, ends, rowsOfFirstJudges(judge), CROSSING.rows);
}

/** How many different combinations of entries some columns have in some rows. */
export function countCombinations(rows: readonly number[], columns: Columns): number {
  return new Set(rows.map((row) => columns.map(({ entries }) => entries[row]).join('\n'))).size;
}

/** Whether a judge, an item and any further columns tell the lines apart. */
export function tellLinesApart(judge: Column, item: Column, ...further: Column[]): boolean {
  const rows = crossingRows(judge, item);
  return countCombinations(rows, [judge, item, ...further]) / rows.length >= MIN_DISTINCT_SHARE;
}

/** Whether a column has several entries for one entry of a key. */
export function variesWithin(rows: readonly number[], column: Column, key: Column): boolean {
  return countCombinations(rows, [key, column]) > countCombinations(rows, [key]);
}

/** Several columns that together give a name, as one column. */
export function joinColumns(columns: Columns): Column {
  const [first] = columns;
  if (columns.length === 1) return first;
  const findEntries = (): string[] =>
    first.entries.map((_, row) => columns.map(({ entries }) => entries[row]).join('\n'));
  return first.with({ findEntries });
}

/** The sample and the coverage of a judge and an item, within the first part if there are parts. */
export function measureKeys(
  judge: Column,
  item: Column,
  divider?: Column,
): Pick<LongKeys, 'judgeEntries' | 'sampleRows' | 'coverage'> {
  const crossing = crossingRows(judge, item);
  const isInFirstPart = (row: number): boolean =>
    !divider || divider.entries[row] === divider.entries[crossing[0]];
  const rows = crossing.filter(isInFirstPart);
  const possible = countCombinations(rows, [judge]) * countCombinations(rows, [item]);
  return {
    judgeEntries: judge.entries,
    sampleRows: rowsOfFirstJudges(judge).filter(isInFirstPart),
    coverage: countCombinations(rows, [judge, item]) / possible,
  };
}
