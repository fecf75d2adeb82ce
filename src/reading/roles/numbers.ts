// Reads the numbers of a table, all under one decimal mark.
import { badInput, quote } from '../../errors.js';
import { isBlank, isValue, numberInLabel, valueIn, type Cell, type Decimal } from '../cells.js';
import { HOW_TO_CALCULATE, UNCALCULATED } from '../formats/xlsx/formulas.js';
import type { Cells } from '../grid.js';
import { createCache, memoize } from '../memo.js';
import { isAmong, type Names } from '../names.js';
import { Unclear } from '../questions.js';
import type { Columns } from '../table/columns.js';
import { addressOf, type Table } from '../table/table.js';

type NumberAt = (row: number, index: number) => number;

const DECIMAL_CHANGES = [{ decimal: '.' }, { decimal: ',' }] as const;
/** More different texts than this among the numbers are no marks for "missing". */
const MAX_OFFERED_MARKS = 20;
/** Stands for a cell that is not a number. No cell has this value. */
const NOT_A_NUMBER = Infinity;
/** The user's options and one choice may read the cells in two ways. */
const REMEMBERED_READINGS = 2;

/** What a cell shows of the decimal mark. 1.250 and 1,250 are numbers under either mark. */
const SHOWS = { anyMark: 0, point: 1, comma: 2, unclearPoint: 3, unclearComma: 4, noNumber: 5 };

function whatCellShows(cell: Cell): number {
  const withPoint = valueIn(cell, '.');
  const withComma = valueIn(cell, ',');
  if (Number.isNaN(withPoint)) return Number.isNaN(withComma) ? SHOWS.noNumber : SHOWS.comma;
  if (Number.isNaN(withComma)) return SHOWS.point;
  if (withPoint === withComma) return SHOWS.anyMark;
  return String(cell).includes('.') ? SHOWS.unclearPoint : SHOWS.unclearComma;
}

// Making a function of the cells takes time in proportion to the whole input, so parts share it.
const marksOf = memoize((cells: Cells) => cells.map(whatCellShows));
const readingsOf = memoize<Cells, ReturnType<typeof createCache<NumberAt>>>(() =>
  createCache(REMEMBERED_READINGS),
);

function describeCell(table: Table, row: number, index: number): string {
  return `${quote(String(table.cells.at(row, index)))} on ${addressOf(table, row, index)}`;
}

/** The decimal mark that the cells show, or undefined if it makes no difference. */
export function findDecimal(table: Table, columns: Columns): Decimal | undefined {
  const shownAt = marksOf(table.cells);
  const indices = Int32Array.from(columns, ({ index }) => index);
  const examples = new Array<[number, number] | undefined>(Object.keys(SHOWS).length);
  for (const row of table.rows) {
    for (const index of indices) examples[shownAt(row, index)] ??= [row, index];
  }
  const point = examples[SHOWS.point];
  const comma = examples[SHOWS.comma];
  if (point && comma) {
    throw badInput(
      `${describeCell(table, ...point)} goes with a decimal point, but ${describeCell(table, ...comma)} with a decimal comma. Use one decimal mark.`,
    );
  }
  if (point) return '.';
  if (comma) return ',';

  const unclearPoint = examples[SHOWS.unclearPoint];
  const unclearComma = examples[SHOWS.unclearComma];
  const unclear = unclearPoint ?? unclearComma;
  if (!unclear) return undefined;
  // If every number is unclear in the same way, their order is the same under either mark.
  if (!examples[SHOWS.anyMark] && !(unclearPoint && unclearComma)) return unclearPoint ? '.' : ',';
  const values = DECIMAL_CHANGES.map(({ decimal }) => valueIn(table.cells.at(...unclear), decimal));
  const question = `${describeCell(table, ...unclear)} could be ${values.join(' or ')}.`;
  throw new Unclear(question, DECIMAL_CHANGES);
}

/** How the cells of the value columns are read. */
export interface NumberFormat {
  readonly decimal?: Decimal;
  readonly na?: Names;
  /** Whether the cells are labels such as "Platz 2". */
  readonly areLabels: boolean;
}

/** Gives a function for the number in a cell, or NaN if it is missing. Other text is an error. */
export function createNumberReader(table: Table, values: Columns, format: NumberFormat): NumberAt {
  const { cells, rows } = table;
  const { decimal = '.', na, areLabels } = format;
  const isNa = isAmong(na);
  const valueAt = readingsOf(cells)(format, () =>
    cells.map((cell) => {
      if (isNa(cell) || isBlank(cell)) return NaN;
      const value = areLabels ? numberInLabel(cell) : valueIn(cell, decimal);
      return Number.isNaN(value) ? NOT_A_NUMBER : value;
    }),
  );

  function offerAsMissing(): { na: string[] }[] {
    const marks = new Set(na);
    for (const row of rows) {
      for (const { index } of values) {
        if (valueAt(row, index) === NOT_A_NUMBER) marks.add(String(cells.at(row, index)));
      }
      if (marks.size > MAX_OFFERED_MARKS) return [];
    }
    return [{ na: [...marks] }];
  }

  function refusal(row: number, index: number): Unclear {
    if (cells.at(row, index) === UNCALCULATED) {
      const address = addressOf(table, row, index);
      return new Unclear(`The formula on ${address} was never calculated. ${HOW_TO_CALCULATE}`);
    }
    const fault = `${describeCell(table, row, index)} is not a number`;
    if (isValue(cells.at(row, index))) {
      const mark = decimal === ',' ? 'comma' : 'point';
      return new Unclear(`${fault} with a decimal ${mark}.`, DECIMAL_CHANGES);
    }
    const mayBeHeader = row === rows[0] && !cells.row(row).cells.some(isValue);
    const changes = [...(mayBeHeader ? [{ header: cells.lineOf(row) }] : []), ...offerAsMissing()];
    return new Unclear(`${fault}. Correct it, unless it means "missing".`, changes);
  }

  return (row, index) => {
    const value = valueAt(row, index);
    if (value === NOT_A_NUMBER) throw refusal(row, index);
    return value;
  };
}
