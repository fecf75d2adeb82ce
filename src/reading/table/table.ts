// A table is the body of a grid with its columns described, and with the stated roles applied.
import { ABSENT } from '../cells.js';
import { Cells, type Row } from '../grid.js';
import { memoize } from '../memo.js';
import { findName, groupsBy, MAX_LISTED_NAMES, requireName, type Names } from '../names.js';
import { Unclear } from '../questions.js';
import type { ReadOptions, Skipped } from '../types.js';
import type { TrimmedBody } from './body.js';
import { columnsOf, type Body, type Column, type Columns } from './columns.js';
import { unpack } from './packed.js';
import {
  columnNamesOf,
  filterRows,
  findStatedColumns,
  twoRoles,
  type RoleOption,
  type StatedColumns,
} from './stated.js';

/** The rows and columns in which the rankings are looked for. */
export interface Table {
  readonly cells: Cells;
  /** The rows of data that pass the filters. */
  readonly rows: Int32Array;
  /** The columns that none of `judge`, `item`, `skip` and `where` names. */
  readonly columns: Columns;
  /** Every column, so that a column's index is its position here. */
  readonly allColumns: Columns;
  /** The columns that the option `judge` names. */
  readonly judge: Columns;
  /** The columns that the option `item` names. */
  readonly item: Columns;
  readonly stated: StatedColumns;
  /** The line of the header, if there is one. */
  readonly header: number | false;
  readonly skipped: readonly Skipped[];
  /** The body before any filter, with the headings as the input has them. */
  readonly body: Body;
}

/** A heading that is easy to type, and that an option cannot take for "none" or for a position. */
const PLAIN_HEADING = /^(?!none$|\d+$)\P{C}{1,40}$/iu;

const inputNamesOf = memoize(columnNamesOf);

/** Unpacks the orderings in a body's cells, except in the columns that have another stated role. */
export function unpackBody(trimmed: TrimmedBody, options: ReadOptions): TrimmedBody {
  const { judge = [], skip = [], where = {} } = options;
  const references = [...judge, ...skip, ...Object.keys(where)];
  // The places of packed orderings have no names yet, so a missing name is no error here.
  const exempt = new Set(references.map((one) => findName(inputNamesOf(trimmed), one)));
  const body = unpack(trimmed, options, (index) => exempt.has(index));
  return body === trimmed ? trimmed : { ...trimmed, ...body };
}

/** Applies the stated roles to a body, and describes its columns. */
export function tableOf(body: TrimmedBody, options: ReadOptions): Table {
  const { header, skipped } = body;
  const names = inputNamesOf(body);
  const stated = findStatedColumns(names, options);
  const rows = filterRows(body, names, options.where);
  const isKept = (index: number): boolean => !['skip', 'where'].includes(stated.get(index) ?? '');
  const firstIndex = names.findIndex((_, index) => isKept(index));
  if (firstIndex < 0) {
    const fault = 'Every column is skipped or is a filter, so none is left to read.';
    throw new Unclear(fault, [{ skip: undefined }, { where: undefined }]);
  }

  const allColumns = columnsOf({ ...body, rows }, firstIndex, options.na);
  const statedAs = (option: RoleOption): Column[] =>
    [...stated].filter(([, own]) => own === option).map(([index]) => allColumns[index]);
  return {
    cells: body.cells,
    rows,
    columns: allColumns.filter(({ index }) => !stated.has(index)),
    allColumns,
    judge: statedAs('judge'),
    item: statedAs('item'),
    stated,
    header,
    skipped,
    body,
  };
}

function* rowsWithEmptyLines({ cells, rows, header, skipped }: Table): Generator<Row> {
  const skippedLines = new Set(skipped.map(({ where }) => where));
  let previous = header === false ? cells.lineOf(rows[0]) : header;
  for (const row of rows) {
    for (let line = previous + 1; line < cells.lineOf(row); line++) {
      if (!skippedLines.has(`line ${line}`)) yield { line, cells: [ABSENT] };
    }
    yield cells.row(row);
    previous = cells.lineOf(row);
  }
}

/**
 * In a lone column of numbers, only its line says which item a number is for. This makes each of
 * its empty lines a missing number, and leaves any other table as it is.
 */
export function withEmptyLines(table: Table, options: ReadOptions): Table {
  if (table.allColumns.length > 1 || table.stated.size > 0) return table;
  const { layout } = options;
  const holdsNumbers = layout ? layout.startsWith('judges') : table.columns[0].kind === 'numbers';
  const hasGaps = table.cells.lineOf(table.rows.at(-1)!) > table.rows.length + Number(table.header);
  if (!holdsNumbers || !hasGaps) return table;
  const cells = new Cells(rowsWithEmptyLines(table), options);
  return { ...table, cells, rows: new Int32Array(cells.height).map((_, row) => row) };
}

const namesOf = memoize((columns: Columns): Names => columns.map(({ name }) => name));

/** A question of a survey renames its columns, but their headings in the input still count. */
function namesToSearch(table: Table, reference: string): Names {
  const names = namesOf(table.allColumns);
  return findName(names, reference) === undefined ? inputNamesOf(table.body) : names;
}

/** The column that a heading or a position refers to, if there is one. */
export function findColumn(table: Table, reference: string): Column | undefined {
  const index = findName(namesToSearch(table, reference), reference);
  return index === undefined ? undefined : table.allColumns[index];
}

/** The column that an option refers to. It refuses one that is missing or has another role. */
export function requireColumn(
  table: Table,
  option: 'columns' | 'weights',
  reference: string,
): Column {
  const column = table.allColumns[requireName(option, namesToSearch(table, reference), reference)];
  const other = table.stated.get(column.index);
  if (other) throw twoRoles(column.name, other, option);
  return column;
}

const columnsByHeading = memoize((all: Columns) => groupsBy(all, ({ heading }) => heading));

/** How an option names a column: by its heading if that is plain and unique, or by position. */
export function referenceTo(allColumns: Columns, { heading, index }: Column): string {
  const isUnique = columnsByHeading(allColumns).get(heading)?.length === 1;
  return isUnique && PLAIN_HEADING.test(heading) ? heading : `column ${index + 1}`;
}

/**
 * How an option names each of some columns. Many columns go by their positions, which a flag can
 * give as a range.
 */
export function referencesAmong(allColumns: Columns, columns: Columns): string[] {
  if (columns.length > MAX_LISTED_NAMES) return columns.map(({ index }) => `column ${index + 1}`);
  return columns.map((column) => referenceTo(allColumns, column));
}

/** The same for some columns of a table. */
export function referencesTo(table: Table, columns: Columns): string[] {
  return referencesAmong(table.allColumns, columns);
}

/** Such as "line 3, column 2". */
export function addressOf({ cells }: Table, row: number, index: number): string {
  return `line ${cells.lineOf(row)}, column ${index + 1}`;
}
