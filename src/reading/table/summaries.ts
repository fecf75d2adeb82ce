// Finds the rows at either end of a table that sum up the others, such as totals and means.
import { badInput, quote } from '../../errors.js';
import { isNumber, isText, roughNumber, type Cell } from '../cells.js';
import type { Cells } from '../grid.js';
import { isRanking } from '../rankings.js';
import { EXTREME, matchesAny, RESULT, SPREAD, SUMMARY } from '../words.js';
import { MAX_MARGIN_LINES } from './margins.js';

/** Adding decimal fractions in another order changes a sum by less than this. */
const SUM_TOLERANCE = 1e-9;
/** A rounded number is off by half of its last digit. A little more allows for rounding twice. */
const ROUNDING = 0.51;
/** A summary needs two other rows to sum up. */
const MIN_ROWS_WITH_SUMMARY = 3;
/** Among fewer rows without names, the last is too often their sum by chance. */
const MIN_ROWS_WITH_UNLABELLED_SUM = 5;
/** A table ends with at most a sum, a mean and a median. */
const MAX_CLOSING_SUMS = 3;
const DECIMALS = /[.,](\d+)/;
const MIN_THEN_MAX = /^min.*,max/i;

function sumOf(values: Float64Array): number {
  return values.reduce((sum, value) => (Number.isNaN(value) ? sum : sum + value), 0);
}

function isSumOf(cell: Cell, values: Float64Array): boolean {
  const sum = sumOf(values);
  return Math.abs(roughNumber(cell) - sum) <= SUM_TOLERANCE * Math.abs(sum);
}

/** Whether a cell is the sum, the mean or the median of the values, rounded to its own digits. */
function isStatisticOf(cell: Cell, values: Float64Array): boolean {
  const sorted = values.filter(Number.isFinite).sort();
  const sum = sumOf(values);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  const decimals = DECIMALS.exec(String(cell))?.[1].length ?? 0;
  const tolerance = ROUNDING * 10 ** -decimals + SUM_TOLERANCE;
  const value = roughNumber(cell);
  return [sum, sum / sorted.length, median].some((exact) => Math.abs(value - exact) <= tolerance);
}

/** The first text of a row. */
function labelOf(cells: Cells, row: number): string {
  return String(cells.row(row).cells.find(isText) ?? '');
}

function numericColumnsOf(cells: Cells, row: number): number[] {
  return cells.row(row).cells.flatMap((cell, column) => (isNumber(cell) ? column : []));
}

/** The rows at either end that sum up the others, or that give a spread or a result after those. */
export function findSummaries(cells: Cells, rows: Int32Array): number[] {
  const numberAt = cells.map(roughNumber);

  function isCalledSummary(row: number): boolean {
    return SUMMARY.test(labelOf(cells, row));
  }

  function numbersOf(among: Int32Array, column: number): Float64Array {
    return new Float64Array(among.length).map((_, at) => numberAt(among[at], column));
  }

  /**
   * Whether each numeric column is a ranking with this row included, as when "Total" is a company.
   */
  function isRankedAmong(row: number, among: Int32Array): boolean {
    return numericColumnsOf(cells, row).every((column) => isRanking(numbersOf(among, column)));
  }

  /**
   * Finds final rows such as SD, Rank or Max. Max could be a person, so the block must start with a
   * summary, or with Min and then Max.
   */
  function findClosingStatistics(): number[] {
    const last = [...rows.subarray(2).subarray(-MAX_MARGIN_LINES)];
    const labels = last.map((row) => labelOf(cells, row));
    const isStatistic = (label: string): boolean =>
      matchesAny(label, SUMMARY, SPREAD, RESULT, EXTREME);
    const lastOrdinary = labels.findLastIndex((label) => !isStatistic(label));
    const opensBlock = (at: number): boolean =>
      SUMMARY.test(labels[at]) || MIN_THEN_MAX.test(labels.slice(at, at + 2).join());
    const start = last.findIndex((_, at) => at > lastOrdinary && opensBlock(at));
    if (start < 0 || isRankedAmong(rows[rows.length - 1], rows)) return [];
    return last.slice(start).filter((row) => !isCalledSummary(row));
  }

  const statistics = findClosingStatistics();
  const body = statistics.length > 0 ? rows.filter((row) => !statistics.includes(row)) : rows;
  if (body.length < MIN_ROWS_WITH_SUMMARY) return statistics;

  // The suspects are the rows at the ends that are called a summary, and a last row without a name.
  // Each is compared with the other rows of the body.
  const lastRow = body[body.length - 1];
  const hasNames = labelOf(cells, body[0]) !== '';
  const ends = [body[0], ...body.subarray(1).subarray(-MAX_CLOSING_SUMS)];
  const suspects = ends.filter(isCalledSummary);
  const isLongEnough = body.length >= MIN_ROWS_WITH_UNLABELLED_SUM && cells.widthOf(lastRow) > 1;
  if (labelOf(cells, lastRow) === '' && (hasNames || isLongEnough)) suspects.push(lastRow);
  const others = suspects.length > 0 ? body.filter((row) => !suspects.includes(row)) : body;

  function isSummary(row: number): boolean {
    const columns = numericColumnsOf(cells, row);
    if (columns.length === 0) return false;
    const mayBeAverage = isCalledSummary(row) || (hasNames && cells.at(row, 0) === '');
    const summarises = mayBeAverage ? isStatisticOf : isSumOf;
    const agrees = (column: number): boolean =>
      summarises(cells.at(row, column), numbersOf(others, column));

    if (!isCalledSummary(row)) {
      // A 0 or a 1 too easily equals the sum of a column of zeros and ones by chance.
      return columns.every((column) => numberAt(row, column) > 1 && agrees(column));
    }
    if (isRankedAmong(row, body)) return columns.every(agrees);
    if (2 * columns.filter(agrees).length > columns.length) return true;
    if (row !== lastRow) return false;
    throw badInput(
      `${quote(labelOf(cells, row))} on line ${cells.lineOf(row)} could be an item or a summary, though its numbers do not sum up the others. Delete the line, or rename the item.`,
    );
  }

  return [...suspects.filter(isSummary), ...statistics].sort((a, b) => a - b);
}
