// The body of a grid: its header, and its rows without what surrounds them.
import { badInput, quote } from '../errors.js';
import { unpack } from './answers.js';
import { isNumber, isRanking, roughNumber } from './cells.js';
import { columnsOf, type Column, type Heading } from './columns.js';
import { MOST_SKIPPED } from './formats/source.js';
import type { Cells, Grid, Row } from './grid.js';
import { hasHeader, isSubheader, joinHeaders } from './header.js';
import { countFootnotes, countTitles, filled, findSummaries } from './margins.js';
import { keyOf } from './names.js';
import { counted, Unclear, wrongOption } from './questions.js';
import type { ReadOptions, Skipped } from './types.js';

export interface Table {
  readonly cells: Cells;
  readonly rows: Int32Array;
  /** All of them, so that a column's index is its position. */
  readonly columns: readonly Column[];
  readonly header: number | false;
  readonly skipped: readonly Skipped[];
}

/** R leaves out the heading over its row names. A decimal comma between commas looks the same. */
function lacksCorner(grid: Grid<Cells>, rows: Int32Array, width: number, mark?: string): boolean {
  const { rows: cells, format } = grid;
  const isLong = (row: number): boolean => cells.row(row).cells.slice(width).join('') !== '';
  const long = rows.find((row) => cells.widthOf(row) > width && isLong(row));
  if (long === undefined || format.includes('xlsx')) return false;
  const fact = `Line ${cells.lineOf(long)} has ${counted(cells.widthOf(long), 'cell')}, but the header has ${width}`;
  const fault = `${fact}. Put quotation marks around a cell that holds the separator.`;
  if (rows.some((row) => cells.widthOf(row) <= width))
    throw new Unclear(fault, [{ header: false }, { separator: 'space' }]);
  if (rows.some((row) => cells.widthOf(row) > width + 1)) return false;
  const endOf = (row: number): string => cells.row(row).cells.slice(-2).join();
  const isSplit = format.includes('commas') && rows.every((row) => /^-?\d+,\d+$/.test(endOf(row)));
  const last = Float64Array.from(rows, (row) => roughNumber(cells.at(row, width)));
  if (!isSplit || mark === '.' || isRanking(last)) return true;
  const doubt = `${fact}, so ${quote(endOf(long))} may be one number, or two after a row's name.`;
  throw new Unclear(`${doubt} Put quotation marks around such numbers.`, [{ decimal: '.' }]);
}

export function tableOf(grid: Grid<Cells>, options: ReadOptions): Table {
  const [cells, skipped] = [grid.rows, [...grid.skipped]];
  if (cells.height === 0) throw badInput('The input is empty.');
  let rows = new Int32Array(cells.height).map((_, row) => row);
  function take(some: Iterable<number>, kind?: string): void {
    const taken = new Set(some);
    for (const row of kind ? [...taken].slice(0, MOST_SKIPPED) : []) {
      const what = `the ${kind} ${quote(filled(cells.row(row)).join(' '))}`;
      skipped.push({ where: `line ${cells.lineOf(row)}`, what });
    }
    if (taken.size > 0) rows = rows.filter((row) => !taken.has(row));
  }
  const seen = (from: number, to?: number): Row[] =>
    Array.from(rows.subarray(from, to), (row) => cells.row(row));

  const told = options.header ?? grid.implied.header;
  const isTold = (row: number): boolean => cells.lineOf(row) === told;
  const start = typeof told === 'number' ? rows.findIndex(isTold) : countTitles(seen(0, 220));
  if (start < 0)
    throw wrongOption('header', `must be yes, no or a line that has cells, but got ${told}`);
  take(rows.subarray(0, start), 'title');
  const footnotes = rows.subarray(rows.length - countFootnotes(seen(-21), seen(0, 200)));
  take(footnotes);

  // An item of the first row that recurs at all does so within this many.
  const [first, ...below] = seen(0, Math.max(201, Math.min(30_000, 3e5 / cells.width)));
  let header = (told ?? hasHeader(first, below)) !== false && first.line;
  let headings: Heading[] = header ? first.cells.map((cell) => ({ heading: String(cell) })) : [];
  if (header) {
    const [upper, lower, third] = rows;
    take([upper]);
    // Qualtrics has a third header, for its own use.
    const isQualtrics = String(below[1]?.cells[0]).startsWith('{"ImportId"');
    if (isQualtrics || isSubheader(below)) {
      [header, headings] = joinHeaders(first, below[0], told === undefined);
      take(header === first.line ? [lower] : [upper], 'extra header');
      take([lower]);
    }
    if (isQualtrics) take([third], 'extra header');
    const isCopy = (row: number): boolean =>
      String(cells.at(row, 1)) === headings[1]?.heading &&
      headings.every(({ heading }, c) => keyOf(heading) === keyOf(cells.at(row, c)));
    // Under a header of numbers alone, the same numbers are a ranking.
    if (!first.cells.every(isNumber)) take(rows.filter(isCopy), 'repeated header');
  }
  take(findSummaries(cells, rows), 'summary');
  take(footnotes, 'footnote');
  if (rows.length === 0)
    throw new Unclear('There is a header, but nothing below it.', [{ header: false }]);
  if (header && lacksCorner(grid, rows, headings.length, options.decimal))
    headings.unshift({ heading: '' });
  const body = unpack(cells, seen(0, 200), headings, options);
  const columns = columnsOf(body, rows, headings, options.na);
  return { cells: body, rows, columns, header, skipped };
}
