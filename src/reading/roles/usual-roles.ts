// The columns that usually have each role in a table with one row or one column for each judge.
import type { Wanted } from '../listed.js';
import { isRanking } from '../rankings.js';
import { announcesNames, filledOf, ofKind, union, without } from '../table/columns.js';
import type { Column, Columns } from '../table/columns.js';
import { requireColumn, type Table } from '../table/table.js';
import type { Layout, ReadOptions } from '../types.js';
import * as words from '../words.js';
import { isByRow, isOrderings, type Roles } from './roles.js';
import { isDerived, isLabel } from './traits.js';

type Used = readonly (Column | undefined)[];
type Weights = ReadOptions['weights'];

/**
 * Drops summaries such as "Total". To the right of one, it also drops columns such as "SD" or
 * "Rank".
 */
function withoutSummaries(columns: Columns): Column[] {
  const kept: Column[] = [];
  let isPastSummary = false;
  for (const column of columns) {
    if (words.SUMMARY.test(column.heading) || isDerived(column, kept)) {
      isPastSummary = kept.length > 1;
    } else if (!isPastSummary || !words.matchesAny(column.heading, words.RESULT, words.SPREAD)) {
      kept.push(column);
    }
  }
  return kept;
}

/** The columns that usually are the scores: the numbers, without ids, metadata and summaries. */
export function findScoreColumns(table: Table, wanted: Wanted): Column[] {
  const numbers = ofKind(table.columns, 'numbers');
  const nonLabels = numbers.filter((column) => !isLabel(table, column));
  const original = withoutSummaries(nonLabels);
  const areEnough = original.filter(({ heading }) => !words.WEIGHT.test(heading)).length > 1;
  const scores = areEnough ? original : nonLabels;

  // Measures are cells such as "1:02:03" or "4-6". In the first column they name the rows, unless
  // the second column has measures too.
  const isSecondMeasures = table.columns[1]?.kind === 'measures';
  const measures = ofKind(table.columns, 'measures').filter(
    ({ isFirst }) => !isFirst || isSecondMeasures,
  );
  const neededCount = wanted === 'two' ? 2 : 1;
  if (scores.length < neededCount) {
    const timesAndAges = numbers.filter(({ heading }) => words.TIME_OR_AGE.test(heading));
    return union(scores, measures, timesAndAges);
  }
  return measures.length > scores.length ? union(scores, measures) : scores;
}

/**
 * A heading such as "Expert" suggests a column of names. If most of its cells are numbers, it holds
 * that judge's scores with a typing error instead.
 */
function isMistypedJudge({ heading, isFirst, values }: Column): boolean {
  if (isFirst || !words.JUDGE.test(heading)) return false;
  return 2 * values.filter(Number.isFinite).length > values.length;
}

/** The unused column that names the rows, if there is one. Its names may repeat by mistake. */
function findNameColumn(table: Table, used: Used): Column | undefined {
  const free = without(filledOf(table.columns), used);
  const texts = free.filter(
    ({ kind, heading }) => kind !== 'numbers' && !words.METADATA.test(heading),
  );
  const announced = texts.filter((one) => announcesNames(one.heading) && !isMistypedJudge(one));
  // In the first column, a date or a year may name the rows, but a time or an age may not.
  function mayName({ heading, isFirst }: Column): boolean {
    const excluded = isFirst ? words.TIME_OR_AGE : words.METADATA;
    return !excluded.test(heading);
  }
  const labels = free.filter((column) => isLabel(table, column) && mayName(column));
  const announcedLabels = labels.filter(({ heading }) => announcesNames(heading));
  const namesEachRow = (column: Column): boolean =>
    !column.hasRepeats && table.rows.every((row) => table.cells.at(row, column.index) !== '');

  // The best is a column that gives each row a name of its own: first text under a heading such as
  // "Name", then any text, and then numbers under such a heading.
  const distinctNames = [...announced, ...texts, ...announcedLabels].find(namesEachRow);
  if (distinctNames) return distinctNames;
  // Such a heading is believed even if a name repeats.
  if (announced.length > 0) return announced[0];
  // What is left is running numbers, and at last text with repeats in the first column.
  return labels.find(namesEachRow) ?? texts.find(({ isFirst }) => isFirst);
}

/** The column that says how often each row counts: the stated one, or one with such a heading. */
export function findWeightColumn(
  table: Table,
  given: Weights,
  used: Used = [],
): Column | undefined {
  if (typeof given === 'string') return requireColumn(table, 'weights', given);
  // Among items that are named a to z, n is one more item.
  const followsM = ({ index }: Column): boolean =>
    table.allColumns[index - 1]?.heading.toLowerCase() === 'm';
  const free = without(ofKind(table.columns, 'numbers'), used);
  return free.find((column) => words.WEIGHT.test(column.heading) && !followsM(column));
}

function findJudgeColumns(table: Table, used: Used): Columns {
  if (table.judge.length > 0) return table.judge;
  const names = findNameColumn(table, used);
  if (!names) return [];
  // Repeats under a heading such as "Group" describe the judges, and do not name them.
  const isOtherHeading =
    names.heading !== '' && !words.matchesAny(names.heading, words.JUDGE, words.NAME);
  return isOtherHeading && names.hasRepeats ? [] : [names];
}

function findItemColumns(table: Table, used: Used): Columns {
  if (table.item.length > 0) return table.item;
  const names = findNameColumn(table, used);
  return names ? [names] : [];
}

/** Whether a column beside orderings gives the place of each line. */
function givesPlaces(table: Table, { heading, isFirst, values }: Column): boolean {
  if (values.some(Number.isNaN)) return false;
  if (words.RANK.test(heading)) return true;
  const isRowNames = words.ID.test(heading) || (table.header !== false && heading === '');
  return isFirst && !isRowNames && isRanking(values);
}

/** Given the layout and the values, finds the roles of the other columns. Stated ones are kept. */
export function rolesAround(table: Table, layout: Layout, values: Columns, given?: Weights): Roles {
  if (isByRow(layout)) {
    const frequencies = findWeightColumn(table, given, values);
    const judge = findJudgeColumns(table, [...values, frequencies]);
    const weight = given === undefined || typeof given === 'string' ? frequencies : undefined;
    return { layout, judge, item: [], values: without(values, [weight]), weight };
  }
  if (!isOrderings(layout)) {
    return { layout, judge: [], item: findItemColumns(table, values), values };
  }
  const numbers = without(ofKind(table.columns, 'numbers'), values);
  const places = numbers.find((column) => givesPlaces(table, column));
  return { layout, judge: [], item: [], values, places };
}
