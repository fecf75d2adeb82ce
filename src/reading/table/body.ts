// Takes the header, the titles, the footnotes and the summaries off a grid, and leaves its body.
import { badInput, quote } from '../../errors.js';
import { isNumber, roughNumber } from '../cells.js';
import { MAX_SKIPPED } from '../formats/source.js';
import type { Cells, Grid, Row } from '../grid.js';
import { isAmong, isPosition, keyOf } from '../names.js';
import { counted, Unclear, wrongOption } from '../questions.js';
import { isRanking } from '../rankings.js';
import type { ReadOptions, Skipped } from '../types.js';
import type { Body, Heading } from './columns.js';
import { hasHeader, joinHeaders, startsWithSubheader } from './header.js';
import {
  COMPARED_ROWS,
  countFootnotes,
  countTitles,
  filledCells,
  MAX_MARGIN_LINES,
} from './margins.js';
import { statedReferences } from './stated.js';
import { findSummaries } from './summaries.js';

/** A body, with what was taken off to get it. */
export interface TrimmedBody extends Body {
  /** The line of the header, if there is one. */
  readonly header: number | false;
  readonly skipped: readonly Skipped[];
}

/** To tell a header from data, the first row's names are looked for in this many rows or cells. */
const RECURRENCE = { rows: 30_000, cells: 300_000 };
/** The rows that are looked at as a whole have at most this many cells, to bound the memory. */
const MAX_COMPARED_CELLS = 4_000_000;
/** A Qualtrics export has a third header line for its own use, which begins like this. */
const QUALTRICS_IDS = '{"ImportId"';
const DECIMAL_COMMA = /^-?\d+,\d+$/;

/** The rows of a grid that are still taken for data, and a record of the others. */
class RemainingRows {
  rows: Int32Array;
  readonly skipped: Skipped[];
  readonly cells: Cells;

  constructor(grid: Grid<Cells>) {
    this.cells = grid.rows;
    this.rows = new Int32Array(this.cells.height).map((_, row) => row);
    this.skipped = [...grid.skipped];
  }

  first(count: number): Row[] {
    return this.read(this.rows.subarray(0, this.affordable(count)));
  }

  last(count: number): Row[] {
    return this.read(this.rows.subarray(-this.affordable(count)));
  }

  /** Removes some rows. If they have a `kind`, such as "title", the user is told of them. */
  remove(rows: Iterable<number>, kind?: string): void {
    const removed = new Set(rows);
    if (removed.size === 0) return;
    this.rows = this.rows.filter((row) => !removed.has(row));
    if (kind === undefined) return;
    for (const row of [...removed].slice(0, MAX_SKIPPED)) {
      const text = filledCells(this.cells.row(row)).join(' ');
      const where = `line ${this.cells.lineOf(row)}`;
      this.skipped.push({ where, what: `the ${kind} ${quote(text)}` });
    }
  }

  private affordable(count: number): number {
    return Math.min(count, Math.ceil(MAX_COMPARED_CELLS / this.cells.width));
  }

  private read(rows: Int32Array): Row[] {
    return Array.from(rows, (row) => this.cells.row(row));
  }
}

function removeTitles(remaining: RemainingRows, header: ReadOptions['header']): void {
  const { cells, rows } = remaining;
  const count =
    typeof header === 'number'
      ? rows.findIndex((row) => cells.lineOf(row) === header)
      : countTitles(remaining.first(MAX_MARGIN_LINES + COMPARED_ROWS));
  if (count < 0) {
    throw wrongOption('header', `must be yes, no or a line that has cells, but got ${header}`);
  }
  remaining.remove(rows.subarray(0, count), 'title');
}

/** A user who names a column by a cell of the first row has said that this row is the header. */
function isNamedAsHeader(first: Row, options: ReadOptions): boolean {
  const headings = statedReferences(options).filter((reference) => !isPosition(reference));
  return first.cells.some(isAmong(headings));
}

/** Removes the header, which may have up to three lines and may be repeated on each page. */
function removeHeader(
  remaining: RemainingRows,
  [first, ...below]: readonly Row[],
  isStated: boolean,
): { line: number; headings: Heading[] } {
  const { cells } = remaining;
  const [upper, lower, third] = remaining.rows;
  const isQualtrics = String(below[1]?.cells[0]).startsWith(QUALTRICS_IDS);
  const hasTwoLines = isQualtrics || startsWithSubheader(below);
  const { line, headings } = hasTwoLines
    ? joinHeaders(first, below[0], isStated)
    : { line: first.line, headings: first.cells.map((cell) => ({ heading: String(cell) })) };

  const unusedHeaderRow = line === first.line ? lower : upper;
  if (hasTwoLines) remaining.remove([unusedHeaderRow], 'extra header');
  remaining.remove(hasTwoLines ? [upper, lower] : [upper]);
  if (isQualtrics) remaining.remove([third], 'extra header');

  // The second cell is checked first, which rules out most rows cheaply.
  const isCopy = (row: number): boolean =>
    String(cells.at(row, 1)) === headings[1]?.heading &&
    headings.every(({ heading }, column) => keyOf(heading) === keyOf(cells.at(row, column)));
  // Under a header of numbers alone, the same numbers are a ranking.
  if (!first.cells.every(isNumber)) {
    remaining.remove(remaining.rows.filter(isCopy), 'repeated header');
  }
  return { line, headings };
}

/**
 * Whether the header lacks a heading over the row names, as R writes it. Decimal commas in a text
 * separated by commas also make rows too long, so that case is asked about.
 */
function lacksRowNameHeading(
  grid: Grid<Cells>,
  rows: Int32Array,
  width: number,
  decimalMark?: string,
): boolean {
  const { rows: cells, format } = grid;
  const isTooLong = (row: number): boolean =>
    cells.widthOf(row) > width && cells.row(row).cells.slice(width).join('') !== '';
  const longRow = rows.find(isTooLong);
  if (longRow === undefined || format.kind === 'workbook') return false;

  const fact = `Line ${cells.lineOf(longRow)} has ${counted(cells.widthOf(longRow), 'cell')}, but the header has ${width}`;
  if (rows.some((row) => cells.widthOf(row) <= width)) {
    const fault = `${fact}. Put quotation marks around a cell that holds the separator.`;
    throw new Unclear(fault, [{ header: false }, { separator: 'space' }]);
  }
  if (rows.some((row) => cells.widthOf(row) > width + 1)) return false;

  const endOf = (row: number): string => cells.row(row).cells.slice(-2).join();
  const mayBeSplit =
    format.separator === ',' && rows.every((row) => DECIMAL_COMMA.test(endOf(row)));
  const lastColumn = Float64Array.from(rows, (row) => roughNumber(cells.at(row, width)));
  if (!mayBeSplit || decimalMark === '.' || isRanking(lastColumn)) return true;
  throw new Unclear(
    `${fact}, so ${quote(endOf(longRow))} may be one number, or two after a row's name. Put quotation marks around such numbers.`,
    [{ decimal: '.' }],
  );
}

/** Adds empty headings, so that each column of the rows has one. */
function withAllHeadings(cells: Cells, rows: Int32Array, headings: readonly Heading[]): Body {
  const width = rows.reduce((most, row) => Math.max(most, cells.widthOf(row)), headings.length);
  const all = Array.from({ length: width }, (_, column) => headings[column] ?? { heading: '' });
  return { cells, rows, headings: all };
}

/** All the rows of a grid, for showing one whose body could not be found. */
export function wholeGrid(grid: Grid<Cells>): Body {
  return withAllHeadings(grid.rows, new RemainingRows(grid).rows, []);
}

/** Finds the header and the rows of data. */
export function bodyOf(grid: Grid<Cells>, options: ReadOptions): TrimmedBody {
  const cells = grid.rows;
  if (cells.height === 0) throw badInput('The input is empty.');
  const remaining = new RemainingRows(grid);
  const stated = options.header ?? grid.implied.header;
  removeTitles(remaining, stated);

  const lastRows = remaining.last(MAX_MARGIN_LINES + 1);
  const footnoteCount = countFootnotes(lastRows, remaining.first(COMPARED_ROWS));
  const footnotes = remaining.rows.slice(remaining.rows.length - footnoteCount);
  remaining.remove(footnotes);

  const recurrenceRows = Math.min(RECURRENCE.rows, RECURRENCE.cells / cells.width);
  const top = remaining.first(Math.max(COMPARED_ROWS + 1, recurrenceRows));
  const isHeaded =
    stated === undefined
      ? isNamedAsHeader(top[0], options) || hasHeader(top[0], top.slice(1))
      : stated !== false;
  const header = isHeaded ? removeHeader(remaining, top, stated !== undefined) : undefined;

  remaining.remove(findSummaries(cells, remaining.rows), 'summary');
  // The footnotes are gone already. This reports them, after the lines above them.
  remaining.remove(footnotes, 'footnote');
  const { rows, skipped } = remaining;
  if (rows.length === 0) {
    throw new Unclear('There is a header, but nothing below it.', [{ header: false }]);
  }

  const headings = header?.headings ?? [];
  if (header && lacksRowNameHeading(grid, rows, headings.length, options.decimal)) {
    headings.unshift({ heading: '' });
  }
  return { ...withAllHeadings(cells, rows, headings), header: header?.line ?? false, skipped };
}
