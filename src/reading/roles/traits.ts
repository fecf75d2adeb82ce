// What a column seems to be for, as far as its own heading and cells show.
import { sum } from '../../combinatorics/numbers.js';
import { areDenseRankings, isRanking } from '../rankings.js';
import { announcesNames, ofKind, without, type Column, type Columns } from '../table/columns.js';
import type { Table } from '../table/table.js';
import {
  ID,
  JUDGE,
  matchesAny,
  METADATA,
  NUMBERED_RANK,
  NUMBERED_THING,
  PLACE,
  QUALTRICS_METADATA,
  QUALTRICS_START,
} from '../words.js';

/** A share of rows is estimated from this many, to within a few percent. */
export const SAMPLED_ROWS = 300;
/** Once the other rows outnumber the rankings by this many, more rows will not turn the share. */
const HOPELESS_LEAD = 10;
/** Counts may rise by chance for a few rows. Numbers that rise for this many are ids. */
const MIN_RISING_IDS = 10;
/** A formula is believed if it holds in this many rows. */
export const MIN_FORMULA_ROWS = 3;
/** Nobody adds a total to more columns than this, and checking each would take long. */
export const MAX_SUMMED_COLUMNS = 200;
/** A derived number may have been rounded to one decimal. */
export const ROUNDING_ERROR = 0.051;
/** What R and other tools write over columns without names: 1, V1 or X1. */
const GENERATED_HEADING = /^[VX]?\d{1,3}$/;
const PLURAL = /s$/i;

/** The numbers of some columns in one row of the sample. */
export function numbersInRow(columns: Columns, row: number): Float64Array {
  const numbers = new Float64Array(columns.length);
  for (let at = 0; at < columns.length; at++) numbers[at] = columns[at].values[row];
  return numbers;
}

/** The share of the first rows in which these columns are a ranking. */
export function rankingShare(columns: Columns): number {
  // In a very large table, the columns further right have shorter samples.
  const height = Math.min(SAMPLED_ROWS, columns.at(-1)?.values.length ?? 0);
  function* rows(): Generator<Float64Array> {
    for (let row = 0; row < height; row++) yield numbersInRow(columns, row);
  }
  let rankings = 0;
  let others = 0;
  for (const numbers of rows()) {
    if (!isRanking(numbers)) others++;
    else if (numbers.some(Number.isFinite)) rankings++;
    if (others > rankings + HOPELESS_LEAD) break;
  }
  if (others > 0 && areDenseRankings(rows())) return 1;
  return rankings / Math.max(1, rankings + others);
}

/** Whether each of the columns is a ranking from top to bottom. */
export function areRankings(columns: Columns): boolean {
  const height = columns[0]?.values.length;
  const whole = columns.map(({ values }) => values).filter(({ length }) => length === height);
  return whole.every(isRanking) || areDenseRankings(whole);
}

/** Whether a column numbers the rows: one by one, or rising for longer than counts would. */
export function isRunningNumber({ values }: Column): boolean {
  const maySkip = values.length >= MIN_RISING_IDS;
  const isStep = (step: number): boolean =>
    step === 1 || (maySkip && step > 0 && Number.isInteger(step));
  return (
    values.length > 1 && values.every((value, at) => at === 0 || isStep(value - values[at - 1]))
  );
}

/** Whether a heading could stand over the items that got one place. */
export function mayHeadPlace({ heading }: Column): boolean {
  return matchesAny(heading, PLACE, NUMBERED_RANK, GENERATED_HEADING);
}

/** Whether a column's numbers only tell its rows apart or describe them, and so are no scores. */
export function isLabel(table: Table, column: Column): boolean {
  const { heading, values } = column;
  if (matchesAny(heading, ID, METADATA)) return true;
  if (QUALTRICS_METADATA.test(heading)) return QUALTRICS_START.test(table.allColumns[0].heading);
  // Past the first column, "Critics" or "Model" heads their scores.
  if (!column.isFirst || table.header === false || table.columns.length === 1) return false;

  const others = without(ofKind(table.columns, 'numbers'), [column]);
  if (NUMBERED_THING.test(heading) && table.columns.length > 2) {
    const neverFalls = !values.some((value, at) => value < values[at - 1]);
    return neverFalls || (others.length > 1 && !isRanking(values));
  }
  if (heading === '') return true;
  if (!JUDGE.test(heading)) return announcesNames(heading);
  // "Expert" heads the ids of judges, unless it is the first of several judges' columns.
  const areOthersJudges =
    others.length > 0 && rankingShare(others) < 1 && (others.length === 1 || areRankings(others));
  return !PLURAL.test(heading) && !areOthersJudges;
}

type Formula = (parts: Float64Array) => number;

const mean: Formula = (parts) => sum(parts) / parts.length;
const difference: Formula = (parts) => (parts.length === 2 ? parts[0] - parts[1] : NaN);

/** Headings that a judge or an item could also have, and the formulas that show it is neither. */
const DERIVATIONS: readonly { heading: RegExp; formula: Formula }[] = [
  { heading: /^(?:overall|final|combined|score|points)\b|total|sum/i, formula: sum },
  { heading: /^(?:overall|final|combined|score|points)\b|mean|average|avg/i, formula: mean },
  { heading: /^(?:min|minimum|lowest)$/i, formula: (parts) => Math.min(...parts) },
  { heading: /^(?:max|maximum|highest)$/i, formula: (parts) => Math.max(...parts) },
  { heading: /^(?:\|?d\|?|diff|difference|change|\+\/-)$/i, formula: difference },
  { heading: /^d(?:\^?2|²)$/i, formula: (parts) => difference(parts) ** 2 },
];

/** Whether a column was worked out from some others, as its heading suggests. */
export function isDerived(column: Column, from: Columns): boolean {
  const { values } = column;
  if (from.length < 2 || from.length > MAX_SUMMED_COLUMNS) return false;
  if (values.length < MIN_FORMULA_ROWS) return false;
  // A difference may have been taken either way round, so signs are ignored.
  const follows = (formula: Formula): boolean =>
    values.every((value, row) => {
      const expected = formula(numbersInRow(from, row));
      return Math.abs(Math.abs(value) - Math.abs(expected)) <= ROUNDING_ERROR;
    });
  const holds = DERIVATIONS.some(
    ({ heading, formula }) => heading.test(column.heading) && follows(formula),
  );
  return holds && !isRanking(values);
}
