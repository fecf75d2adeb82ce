import { badInput, quote } from '../errors.js';
import { withOrderingsUnpacked, withPlacesAsNumbers, type Body } from './answers.js';
import { isBlank, isNumeric, isRanking, roughNumber } from './cells.js';
import { requireCells } from './formats/limits.js';
import { hasHeader } from './header.js';
import { countFootnotes, countTitles, filled, findSummaries, isSubheader } from './margins.js';
import { keyOf } from './names.js';
import type { Cell, Grid, GridRow, ReadOptions, Skipped } from './types.js';
import { counted } from './wording.js';
import { ITEM, JUDGE, NAME, NO_RESULT } from './words.js';

export interface Column {
  /** From 0. */
  readonly index: number;
  /** '' if there is none. */
  readonly heading: string;
  readonly kind: 'numbers' | 'text' | 'empty';
  /** Rough numbers, row by row, with NaN for anything else. */
  readonly values: Float64Array;
  /** Kept once it is known, since much evidence asks for it. */
  isDistinct?: boolean;
}

/** The body of a grid, without what surrounds it. */
export interface Table {
  readonly header: number | false;
  readonly rows: readonly GridRow[];
  /** All of them, so that a column's index is its position. */
  readonly columns: readonly Column[];
  readonly skipped: readonly Skipped[];
  /** The columns over which orderings were spread, where each stood in one cell. */
  readonly unpacked?: readonly Column[];
}

export const cellAt = (row: GridRow, column: Column): Cell => row.cells[column.index] ?? '';
export const nameOf = (column: Column): string => column.heading || `column ${column.index + 1}`;
export const placeOf = (row: GridRow, column: Column): string =>
  `line ${row.line}, column ${column.index + 1}`;

const REMEMBERED = 4096;

function columnsOf({ rows, headings }: Body, options: ReadOptions): Column[] {
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), headings.length);
  requireCells(rows.length * width, options);
  const tallies = Array.from({ length: width }, () => ({
    values: new Float64Array(rows.length),
    numbers: 0,
    texts: 0,
  }));
  // Orderings repeat a few names, which need telling from numbers only once.
  const names = new Set<Cell>();
  rows.forEach(({ cells }, r) => {
    for (let c = 0; c < width; c++) {
      const cell = cells[c] ?? '';
      const tally = tallies[c];
      const isName = names.has(cell);
      const value = (tally.values[r] = isName || cell === '' ? NaN : roughNumber(cell));
      if (isName) tally.texts++;
      else if (!Number.isNaN(value)) tally.numbers++;
      else if (isBlank(cell)) continue;
      else if (NO_RESULT.test(String(cell))) tally[c > 0 ? 'numbers' : 'texts']++;
      else {
        tally.texts++;
        if (names.size < REMEMBERED) names.add(cell);
      }
    }
  });
  return tallies.map(({ values, numbers, texts }, index) => {
    const heading = String(headings[index] ?? '');
    const isNaming = texts > 0 && [ITEM, JUDGE, NAME].some((word) => word.test(heading));
    const kind = isNaming || !isNumeric(numbers, texts, index) ? 'text' : 'numbers';
    return { index, heading, values, kind: numbers + texts === 0 ? 'empty' : kind };
  });
}

/** R leaves out the heading over its row names. A decimal comma between commas looks the same. */
function headingsOf(
  { cells }: GridRow,
  body: readonly GridRow[],
  mayHaveSplit: boolean,
): readonly Cell[] {
  const isShort =
    body.every((row) => row.cells.length === cells.length + 1) &&
    body.some((row) => row.cells.at(-1) !== '');
  if (!isShort) return cells;
  const endings = body.map((row) => row.cells.slice(-2).join());
  const last = Float64Array.from(body, (row) => roughNumber(row.cells[cells.length]));
  if (mayHaveSplit && endings.every((ending) => /^-?\d+,\d+$/.test(ending)) && !isRanking(last)) {
    throw badInput(
      `Line ${body[0].line} has one cell more than the header, so ${quote(endings[0])} may be one number, or two after a row's name. Put quotation marks around such numbers, or give --decimal point if they are two.`,
    );
  }
  return ['', ...cells];
}

export function tableOf(grid: Grid, options: ReadOptions): Table {
  const skipped = [...grid.skipped];
  const skip = (rows: readonly GridRow[], what: string): void => {
    for (const row of rows)
      skipped.push({ where: `line ${row.line}`, what: `${what} ${quote(filled(row).join(' '))}` });
  };
  const all = grid.rows.filter((row) => row.cells.some((cell) => cell !== ''));
  if (all.length === 0) throw badInput('The input is empty.');

  const told = options.header ?? grid.implied.header;
  const start =
    typeof told === 'number' ? all.findIndex((row) => row.line === told) : countTitles(all);
  if (start < 0)
    throw badInput(`--header must be yes, no or a line that has cells, but got ${String(told)}.`);
  skip(all.slice(0, start), 'the title');
  const rest = all.slice(start);
  const footnotes = rest.splice(rest.length - countFootnotes(rest));

  const isHeaded = told === undefined ? hasHeader(rest[0], rest.slice(1)) : told !== false;
  let header = isHeaded ? rest.shift() : undefined;
  // Qualtrics has a third header, for its own use.
  if (header && String(rest[1]?.cells[0]).startsWith('{"ImportId"'))
    skip(rest.splice(1, 1), 'the extra header');
  if (header && isSubheader(rest.slice(0, 100))) {
    const [second] = rest.splice(0, 1);
    // Under headings of groups, the second row has the names. Units repeat, or leave a gap.
    const isMain =
      told === undefined &&
      new Set(filled(second)).size === second.cells.length &&
      new Set(filled(header)).size < second.cells.length;
    // SurveyMonkey writes a question once, and its items below it.
    const { line, cells } = header;
    const completes =
      new Set(filled(second)).size === filled(second).length &&
      second.cells.some((cell, c) => c > 0 && cell !== '' && !cells[c]);
    if (isMain || !completes) skip([isMain ? header : second], 'the extra header');
    if (isMain) header = second;
    else if (completes)
      header = { line, cells: second.cells.map((cell, c) => cell || (cells[c] ?? '')) };
  }
  const isCopy = ({ cells }: GridRow): boolean =>
    header !== undefined &&
    cells.length > 1 &&
    cells[1] === header.cells[1] &&
    header.cells.every((cell, c) => keyOf(cell) === keyOf(cells[c] ?? ''));
  // Under a header of numbers alone, the same numbers are a ranking.
  const copies = new Set(
    header?.cells.some((cell) => Number.isNaN(roughNumber(cell))) ? rest.filter(isCopy) : [],
  );
  const body = rest.filter((row) => !copies.has(row));
  const summaries = findSummaries(body);
  const rows = body.filter((row) => !summaries.includes(row));
  if (rows.length === 0) throw badInput('There is a header, but nothing below it.');
  skip([...copies], 'the repeated header');
  skip(summaries, 'the summary');
  skip(footnotes, 'the footnote');

  const headings = header
    ? headingsOf(header, rows, grid.format.includes('commas') && options.decimal !== '.')
    : [];
  const long =
    header &&
    rows.find(
      (row) =>
        row.cells.length > headings.length &&
        row.cells.slice(headings.length).some((cell) => cell !== ''),
    );
  if (long && rows.some((row) => row.cells.length <= headings.length))
    throw badInput(
      `Line ${long.line} has ${counted(long.cells.length, 'cell')}, but the header has ${headings.length}. Put quotation marks around a cell that holds the separator, or give --header no if line ${header?.line} is data.`,
    );
  const plain = withOrderingsUnpacked(withPlacesAsNumbers({ headings, rows }), options);
  const columns = columnsOf(plain, options);
  const unpacked = plain.places ? columns.slice(-plain.places) : undefined;
  return { header: header?.line ?? false, rows: plain.rows, columns, skipped, unpacked };
}

/** The names in a column, as they match. */
export function keysOf({ rows }: Table, column: Column): Set<string> {
  const cells = new Set(rows.map((row) => cellAt(row, column)));
  return new Set([...cells].filter((cell) => !isBlank(cell)).map(keyOf));
}

/** Whether no cell of the column stands in it twice. */
export function isDistinct({ rows }: Table, column: Column): boolean {
  const seen = new Set<Cell>();
  return (column.isDistinct ??= rows.every((row) => {
    const cell = cellAt(row, column);
    return seen.size < seen.add(cell).size || isBlank(cell);
  }));
}
