// What a column is for, as far as it shows by itself.
import { isRanking } from '../cells.js';
import { isNaming, nameOf, repeats, type Column, type Columns } from '../columns.js';
import { choose, groupsBy, type Names } from '../names.js';
import type { Table } from '../table.js';
import type { Layout, ReadOptions } from '../types.js';
import * as words from '../words.js';
import { isByRow, isOrderings, type Plan, type Wanted } from './plan.js';

const { ASIDE, heads, ID, JUDGE, MEASURE, RANK, RESULT, SPREAD, SUMMARY, WEIGHT } = words;

type Some = readonly (Column | undefined)[];
type Weights = ReadOptions['weights'];

export const ofKind = ({ columns }: Table, ...kinds: Column['kind'][]): Column[] =>
  columns.filter(({ kind }) => kinds.includes(kind));
export const filledIn = (table: Table): Column[] => ofKind(table, 'numbers', 'dressed', 'text');
export const inOrder = (...some: Iterable<Column>[]): Column[] =>
  [...new Set(some.flatMap((all) => [...all]))].sort((a, b) => a.index - b.index);

export function without(columns: Columns, gone: Some): Column[] {
  const taken = new Set(gone);
  return columns.filter((column) => !taken.has(column));
}

export const columnsNamed = ({ columns }: Table, given: Names): Column[] =>
  choose('columns', columns.map(nameOf), given).map((index) => columns[index]);

/** How options name some columns: by heading where that is plain and their own. */
export function referencesTo({ columns }: Table, some: readonly Column[]): string[] {
  const uses = groupsBy(columns, ({ heading }) => heading);
  const isPlain = (heading: string): boolean =>
    uses.get(heading)?.length === 1 && /^(?!none$|\d+$)\P{C}{1,40}$/iu.test(heading);
  return some.map(({ heading, index }) => (isPlain(heading) ? heading : `column ${index + 1}`));
}

/** The share of the first rows in which these columns are a ranking. */
export function rankingShare(columns: readonly Column[]): number {
  let [rankings, others] = [0, 0];
  for (let r = 0; r < Math.min(300, columns[0]?.values.length) && others <= rankings + 10; r++) {
    const row = new Float64Array(columns.map(({ values }) => values[r]));
    if (!isRanking(row)) others++;
    else if (row.some(Number.isFinite)) rankings++;
  }
  return rankings / (rankings + others || 1);
}

export const areRankings = (columns: readonly Column[]): boolean =>
  columns.every(({ values }) => isRanking(values));

/** Whether it numbers the rows: one by one, or rising for longer than counts would. */
export function isCounting({ values }: Column): boolean {
  const rises = (step: number): boolean => step === 1 || (9 in values && step > 0 && !(step % 1));
  return values.length > 1 && values.every((value, r) => r === 0 || rises(value - values[r - 1]));
}

/** Whether a column's numbers only tell its rows apart, or describe them. */
export function isLabel(table: Table, column: Column): boolean {
  const { heading, index, values } = column;
  if (heads(heading, ID, ASIDE)) return true;
  if (words.QUALTRICS.test(heading)) return /^start ?date$/i.test(table.columns[0].heading);
  // Past the first column, "Critics" or "Model" heads their scores.
  if (index > 0 || !table.header || table.columns.length === 1) return false;
  const others = without(ofKind(table, 'numbers'), [column]);
  const isUnit = words.UNIT.test(heading) && table.columns.length > 2;
  if (isUnit)
    return !values.some((x, r) => x < values[r - 1]) || (1 in others && !isRanking(values));
  // "Expert" heads the ids of judges, unless it is the first of several judges' columns.
  const isLikeOthers = others[0] && rankingShare(others) < 1 && (!others[1] || areRankings(others));
  const isJudge = JUDGE.test(heading) && (/s$/i.test(heading) || isLikeOthers);
  return heading === '' || (isNaming(column) && !isJudge);
}

const sum = (parts: number[]): number => parts.reduce((total, part) => total + part, 0);
const mean = (parts: number[]): number => sum(parts) / parts.length;
const difference = (parts: number[]): number => (parts.length === 2 ? parts[0] - parts[1] : NaN);

/** Headings that a judge or an item could also have, and the formulas that show that it is neither. */
const FORMULAS: [RegExp, (parts: number[]) => number][] = [
  [/^(?:overall|final|combined|score|points)\b|total|sum/i, sum],
  [/^(?:overall|final|combined|score|points)\b|mean|average|avg/i, mean],
  [/^(?:min|minimum|lowest)$/i, (parts) => Math.min(...parts)],
  [/^(?:max|maximum|highest)$/i, (parts) => Math.max(...parts)],
  [/^(?:\|?d\|?|diff|difference|change|\+\/-)$/i, difference],
  [/^d(?:\^?2|²)$/i, (parts) => difference(parts) ** 2],
];

export function isDerived({ heading, values }: Column, from: readonly Column[]): boolean {
  if (from.length < 2 || from.length > 200 || values.length < 3) return false;
  const partsOf = (r: number): number[] => from.map((column) => column.values[r]);
  const follows = (formula: typeof sum): boolean =>
    values.every((value, r) => Math.abs(Math.abs(value) - Math.abs(formula(partsOf(r)))) <= 0.051);
  return FORMULAS.some(([word, one]) => word.test(heading) && follows(one)) && !isRanking(values);
}

/** The columns that usually are the scores: without ids, descriptions and what was worked out from the others. */
export function scoreColumns(table: Table, wanted: Wanted): Column[] {
  const numeric = ofKind(table, 'numbers').filter((column) => !isLabel(table, column));
  const parts: Column[] = [];
  let isPastSummary = false;
  for (const column of numeric) {
    if (SUMMARY.test(column.heading) || isDerived(column, parts)) isPastSummary = parts.length > 1;
    else if (!(isPastSummary && heads(column.heading, RESULT, SPREAD))) parts.push(column);
  }
  const usual = parts.filter(({ heading }) => !WEIGHT.test(heading)).length > 1 ? parts : numeric;
  // Times and bands are the scores where they are in the majority, and so is an age where nothing else is.
  const areAllDressed = table.columns[1]?.kind === 'dressed';
  const dressed = ofKind(table, 'dressed').filter(({ index }) => index > 0 || areAllDressed);
  const measures = ofKind(table, 'numbers').filter(({ heading }) => MEASURE.test(heading));
  if (usual.length < (wanted === 'two' ? 2 : 1)) return inOrder(usual, dressed, measures);
  return dressed.length > usual.length ? inOrder(usual, dressed) : usual;
}

/** The column that names the rows, among those not in use. Its names may repeat by mistake. */
export function nameColumn(table: Table, used: Some): Column | undefined {
  const free = without(filledIn(table), used);
  const mayName = (one: Column): boolean => !heads(one.heading, one.index > 0 ? ASIDE : MEASURE);
  const texts = free.filter(({ kind, heading }) => kind !== 'numbers' && !ASIDE.test(heading));
  const labels = free.filter((column) => isLabel(table, column) && mayName(column));
  const isWhole = (column: Column): boolean =>
    !repeats(column) && table.rows.every((row) => table.cells.at(row, column.index) !== '');
  const naming = texts.filter(isNaming);
  const whole = [...naming, ...texts, ...labels.filter(isNaming)].find(isWhole);
  return whole ?? naming.at(0) ?? labels.find(isWhole) ?? texts.find(({ index }) => index === 0);
}

/** The column that says how often each row counts. Among items named a to z, n is one more. */
export function weightsOf(table: Table, told: Weights, used: Some = []): Column | undefined {
  const { columns } = table;
  if (typeof told === 'string') return columns[choose('weights', columns.map(nameOf), [told])[0]];
  const isFrequency = ({ heading, index }: Column): boolean =>
    WEIGHT.test(heading) && !/^m$/i.test(columns[index - 1]?.heading ?? '');
  return without(ofKind(table, 'numbers'), used).find(isFrequency);
}

/** The roles of the other columns, given those of the values. */
export function planOf(table: Table, layout: Layout, values: Columns, told?: Weights): Plan {
  if (isByRow(layout)) {
    const frequency = weightsOf(table, told, values);
    const names = nameColumn(table, [...values, frequency]);
    // Repeats under a heading such as "Group" describe the judges, and do not name them.
    const isGroup = names?.heading && !heads(names.heading, JUDGE, words.NAME) && repeats(names);
    const weights = told === undefined || typeof told === 'string' ? frequency : undefined;
    const judges = isGroup ? undefined : names;
    return { layout, values: without(values, [weights]), judges, weights };
  }
  if (!isOrderings(layout)) return { layout, values, items: nameColumn(table, values) };
  const isFirst = ({ index, values: own, heading }: Column): boolean =>
    index === 0 && isRanking(own) && !ID.test(heading) && (!table.header || heading !== '');
  const isPlaces = (column: Column): boolean =>
    !column.values.some(isNaN) && (RANK.test(column.heading) || isFirst(column));
  return { layout, values, places: without(ofKind(table, 'numbers'), values).find(isPlaces) };
}
