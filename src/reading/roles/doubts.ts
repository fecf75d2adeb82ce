// What the chosen reading takes for granted about its columns and its items.
import { sum } from '../../combinatorics/numbers.js';
import { numberInLabel } from '../cells.js';
import { memoize } from '../memo.js';
import type { Names } from '../names.js';
import { some, type Question } from '../questions.js';
import { isRanking } from '../rankings.js';
import { ofKind, union, without, type Column, type Columns } from '../table/columns.js';
import { referencesTo, type Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { NO_VOTE } from '../words.js';
import { countsOver } from './apply.js';
import { GRADE, type Candidate } from './evidence.js';
import { unusedColumns } from './notes.js';
import { isByRow, isOrderings, type Roles } from './roles.js';
import {
  isDerived,
  isRunningNumber,
  MAX_SUMMED_COLUMNS,
  mayHeadPlace,
  MIN_FORMULA_ROWS,
  ROUNDING_ERROR,
} from './traits.js';
import { numbersInRow, SAMPLED_ROWS } from './traits.js';

/** Numbers that are this many times larger or smaller than the others are on another scale. */
const SCALE_FACTOR = 3;
/** Fewer numbers than this are often sorted, or near an average, by chance. */
const MIN_TELLING_ROWS = 6;
/** More columns than this that share a trait are a kind of their own, and no exception. */
const MAX_ODD_COLUMNS = 12;
/** Among more columns some always differ by chance, and comparing them takes seconds. */
const MAX_COMPARED_COLUMNS = 20_000;
/** Among fewer columns, the middle one is often near the average by chance. */
const MIN_COLUMNS_WITH_AVERAGE = 4;
/** An average is nearer to the mean of its row than this share of the usual distance. */
const MAX_AVERAGE_DISTANCE_SHARE = 0.5;
/** In a table of so few rows, nothing tells a column of an ordering from other text. */
const MAX_UNTELLING_ROWS = 2;
/** Two numbers in a row count up too often by chance. */
const MIN_COUNTING_HEADINGS = 3;

/** This many doubtful columns are offered as weights. */
const MAX_WEIGHT_GUESSES = 3;
/** A heading with no digit, or a question with the item in brackets. */
const ITEM_HEADING = /^\D+$|\D{2}\]$/;

function sampleOf({ values }: Column): Float64Array {
  return values.subarray(0, SAMPLED_ROWS).filter(Number.isFinite);
}

function medianOf(values: Float64Array): number {
  return values.toSorted()[Math.floor((values.length - 1) / 2)];
}

function magnitudeOf(column: Column): number {
  return sampleOf(column).reduce((most, value) => Math.max(most, Math.abs(value)), -Infinity);
}

function isConstant(column: Column): boolean {
  return column.distinct.length < 2 && !mayHeadPlace(column);
}

function isSorted(column: Column): boolean {
  if (isRunningNumber(column)) return true;
  const values = sampleOf(column);
  const steps = values.subarray(1).map((value, at) => Math.sign(value - values[at]));
  return values.length >= MIN_TELLING_ROWS && new Set(steps.filter(Boolean)).size === 1;
}

/** The columns that stay much closer to their row's mean than others, as a weighted mean does. */
function findAverages(columns: Columns): Column[] {
  if (columns.length < MIN_COLUMNS_WITH_AVERAGE || columns.length > MAX_SUMMED_COLUMNS) return [];
  const length = Math.min(SAMPLED_ROWS, columns[0].values.length);
  const all = Array.from({ length }, (_, row) => numbersInRow(columns, row));
  const rows = all.filter((row) => row.every(Number.isFinite));
  if (rows.length < MIN_TELLING_ROWS) return [];
  const means = rows.map((row) => sum(row) / row.length);
  const distances = Float64Array.from(columns, (_, at) =>
    sum(rows.map((row, own) => Math.abs(row[at] - means[own]))),
  );
  const isInside = (at: number): boolean =>
    rows.every((row) => row[at] > Math.min(...row) && row[at] < Math.max(...row));
  const maxDistance = MAX_AVERAGE_DISTANCE_SHARE * medianOf(distances);
  return columns.filter((_, at) => distances[at] < maxDistance && isInside(at));
}

/** The columns that are the sum of the others in every row, whatever their headings. */
function findTotals(columns: Columns): Column[] {
  const length = Math.min(SAMPLED_ROWS, columns[0].values.length);
  if (columns.length > MAX_SUMMED_COLUMNS || length < MIN_FORMULA_ROWS) return [];
  const rowSums = Array.from({ length }, (_, row) => sum(numbersInRow(columns, row)));
  // The sum of a row counts its total twice.
  return columns.filter(({ values }) =>
    rowSums.every((rowSum, row) => Math.abs(rowSum - 2 * values[row]) <= ROUNDING_ERROR),
  );
}

function findOddPlaces(table: Table, { layout, values }: Roles): Columns[] {
  if (table.header === false || layout !== 'orderings-in-rows') return [];
  const constant = values.filter(isConstant);
  const varied = without(values, constant);
  if (varied.length === 0 || constant.length === 0) return [];
  // If only one column varies, it cannot be a place in an ordering, so it is doubted too.
  return varied.length === 1 ? [constant, varied] : [constant];
}

/** For each trait, the few columns that differ in it from the rest. */
function findOddColumns(table: Table, { roles, evidence }: Candidate): Columns[] {
  const { layout, values, item } = roles;
  if (isOrderings(layout)) return findOddPlaces(table, roles);
  if (values.length <= 2) return [];
  if (evidence.grade === GRADE.rankings) {
    const [first] = values;
    const followsNames = item.some(({ index }) => index < first.index);
    const mayNumberRows = !isByRow(layout) && !followsNames && isRunningNumber(first);
    return mayNumberRows ? [[first]] : [];
  }
  if (values.length > MAX_COMPARED_COLUMNS) return [];
  const usual = medianOf(Float64Array.from(values, magnitudeOf));
  const isOffScale = (column: Column): boolean => {
    const magnitude = magnitudeOf(column);
    return magnitude > SCALE_FACTOR * usual || SCALE_FACTOR * magnitude < usual;
  };
  const traits: ((column: Column) => boolean)[] = [
    isOffScale,
    (column) => sampleOf(column).every(Number.isInteger),
    (column) => isRanking(column.values),
    isSorted,
  ];
  const sides = traits.flatMap((hasTrait) => {
    const having = values.filter(hasTrait);
    return [having, without(values, having)];
  });
  const isFew = ({ length }: Columns): boolean =>
    2 * length < values.length && length <= MAX_ODD_COLUMNS;
  const sets = [...sides, findAverages(values), findTotals(values)].filter(isFew);
  // Ids and numbers on another scale are the likeliest not to belong, so they come first.
  const likeliest = union(...sets).filter((one) => isOffScale(one) || isRunningNumber(one));
  return [likeliest, ...sets];
}

/** Whether a column that was left out could belong with the values. */
function mayBelong(column: Column, { roles: { layout, values }, evidence }: Candidate): boolean {
  const { kind, index } = column;
  if (kind === 'text' && isOrderings(layout)) {
    const isBetween = index > values[0].index && index < values.at(-1)!.index;
    return isBetween || column.values.length <= MAX_UNTELLING_ROWS;
  }
  const numberCount = sampleOf(column).length;
  if (numberCount === 0) return false;
  // Text may be numbers with typing errors, if its numbers are about half of its different cells.
  const isAboutHalfNumbers = column.distinct.length <= 2 * numberCount + 1;
  if (kind === 'text') return isAboutHalfNumbers;
  if (isRunningNumber(column) || isDerived(column, values)) return false;
  return evidence.grade < GRADE.rankings || !isConstant(column);
}

/** Columns that do not belong usually stand at the edges, so these subsets are worth trying. */
function likelySubsets(columns: Columns): Columns[] {
  const firstAndLast = columns.filter((_, at) => at === 0 || at === columns.length - 1);
  return [...firstAndLast.map((column) => [column]), firstAndLast, columns];
}

function findColumnDoubts(table: Table, candidate: Candidate): Question[] {
  const { layout, values, weight, judge, item } = candidate.roles;
  if (values.length === 0) return [];
  const isRanked = candidate.evidence.grade === GRADE.rankings;
  // A column has a label if its heading is "Question [item]". The other questions are no rivals.
  const isSurvey = isRanked && table.columns.some(({ label }) => label);
  const unused = isSurvey ? [] : unusedColumns(table.columns, candidate.roles);
  const leftOut = unused.filter((column) => mayBelong(column, candidate));
  // Beside scores, a column called Weight may be one more item.
  const mayBeItem = weight && !candidate.hasStatedWeight;
  if (mayBeItem && !isRanked && layout === 'judges-in-rows') leftOut.push(weight);
  const oddSets = [...findOddColumns(table, candidate), ofKind(values, 'empty')];
  const odd = union(...oddSets);
  if (leftOut.length === 0 && odd.length === 0) return [];

  function changeTo(added: Columns, dropped: Columns): ReadOptions {
    if (layout !== 'long') {
      return { layout, columns: referencesTo(table, union(without(values, dropped), added)) };
    }
    const value = referencesTo(table, [added[0] ?? values[0]]);
    const keys = { judge: referencesTo(table, judge), item: referencesTo(table, item) };
    if (table.judge.length + table.item.length > 0) return { ...keys, columns: value };
    return { layout, columns: [...keys.judge, ...keys.item, ...value] };
  }
  const addable = leftOut.filter(({ kind }) => !isOrderings(layout) || kind === values[0].kind);
  const counts = ofKind(without([...leftOut, ...odd], [weight]), 'numbers');
  const weightGuesses = isByRow(layout) || layout === 'long' ? counts : [];
  const keeping = changeTo([], []);
  const firstTwoOdd = odd.slice(0, 2);
  const droppable = [...oddSets, ...likelySubsets(odd), firstTwoOdd];
  const removals = droppable.map((dropped) => changeTo([], dropped));
  const additions = likelySubsets(addable).map((added) => changeTo(added, []));
  const weightings = weightGuesses.slice(0, MAX_WEIGHT_GUESSES).map((column) => ({
    ...changeTo([], [column]),
    weights: referencesTo(table, [column])[0],
  }));
  const changes = [keeping, ...removals, ...additions, ...weightings];

  const listed = (columns: Columns): string => some(columns.map(({ name }) => name));
  const facts: string[] = [];
  if (leftOut.length > 0) {
    facts.push(
      `${listed(leftOut)} ${leftOut.length > 1 ? 'were' : 'was'} left out of the rankings.`,
    );
  }
  if (odd.length > 0) {
    facts.push(`${listed(odd)} ${odd.length > 1 ? 'do' : 'does'} not look like the other columns.`);
  }
  return [{ phrase: facts.join(' '), changes }];
}

const columnDoubtsOf = memoize((table: Table) =>
  memoize((candidate: Candidate) => findColumnDoubts(table, candidate)),
);

/** Asks about columns that were left out, or that do not look like the others. */
export function doubtsOnColumns(table: Table, candidate: Candidate): Question[] {
  return columnDoubtsOf(table)(candidate);
}

/**
 * Asks whether the first row is a header such as "Product,101,102,103", which was taken as data.
 * Its numbers count up, and no other row has any of them.
 */
export function doubtsOnHeader(table: Table, { values }: Roles, options: ReadOptions): Question[] {
  if (options.header !== undefined || table.header !== false || table.rows.length < 2) return [];
  if (values.length < MIN_COUNTING_HEADINGS) return [];
  const first = values[0].values[0];
  const last = first + values.length - 1;
  const isHeading = (value: number): boolean =>
    Number.isInteger(value) && value >= first && value <= last;
  const mayHaveHeading = ({ values: own }: Column, at: number): boolean =>
    own[0] === first + at && !own.subarray(1).some(isHeading);
  if (!values.every(mayHaveHeading)) return [];
  const phrase = `Line ${table.cells.lineOf(table.rows[0])} was taken as data, but may be a header.`;
  return [{ phrase, changes: [{ header: false }, { header: true }] }];
}

/** Asks whether numeric headings are counts of voters. Those such as 1, 2, 3 are only labels. */
export function doubtsOnCounts(table: Table, roles: Roles, options: ReadOptions): Question[] {
  const weights = countsOver(roles);
  if (!weights || options.weights !== undefined) return [];
  if (weights.every((count, at) => count === weights[0] + at)) return [];
  const phrase = `The numbers on line ${table.header} may say how many judges gave each ordering.`;
  return [{ phrase, changes: [{ weights: false }, { weights, weightsAre: 'FREQUENCIES' }] }];
}

/** Asks about items such as "undervote" or "Platz 1", which may be no items. */
export function doubtsOnItems(
  table: Table,
  roles: Roles,
  items: Names,
  options: ReadOptions,
): Question[] {
  const marks = options.na ? [] : items.filter((item) => NO_VOTE.test(item));
  if (marks.length > 0) {
    const phrase = `${some(marks)} may mean "missing", and be no item.`;
    return [{ phrase, changes: [{ na: [] }, { na: marks }] }];
  }
  const { layout, values } = roles;
  if (options.layout || layout !== 'orderings-in-rows') return [];
  const places = Float64Array.from(items, numberInLabel);
  const headsItem = (column: Column): boolean =>
    !mayHeadPlace(column) && ITEM_HEADING.test(column.heading);
  if (places.some(Number.isNaN) || !isRanking(places) || !values.every(headsItem)) return [];
  const asRanks = { layout: 'judges-in-rows', columns: referencesTo(table, values) } as const;
  return [{ phrase: `${some(items)} may be ranks, and no items.`, changes: [{ layout }, asRanks] }];
}
