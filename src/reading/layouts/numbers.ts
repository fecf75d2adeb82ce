// The numbers of a table, under one decimal mark.
import { badInput, quote } from '../../errors.js';
import { isBlank, isValue, placeIn, valueIn, type Decimal } from '../cells.js';
import type { Column } from '../columns.js';
import { isAmong, type Names } from '../names.js';
import { Unclear } from '../questions.js';
import type { Table } from '../table.js';
import type { Plan } from './plan.js';

const DECIMALS = [{ decimal: '.' }, { decimal: ',' }] as const;

export const placeOf = ({ cells }: Table, row: number, column: number): string =>
  `line ${cells.lineOf(row)}, column ${column + 1}`;
const cellOn = (table: Table, row: number, column: number): string =>
  `${quote(String(table.cells.at(row, column)))} on ${placeOf(table, row, column)}`;

/** The decimal mark that the cells show, or undefined if it makes no difference. */
export function findDecimal(table: Table, columns: readonly Column[]): Decimal | undefined {
  const [PLAIN, POINT, COMMA, EITHER_POINT, EITHER_COMMA, NONE] = [0, 1, 2, 3, 4, 5];
  const markAt = table.cells.map((cell) => {
    const [point, comma] = [valueIn(cell, '.'), valueIn(cell, ',')];
    if (Object.is(point, comma)) return isNaN(point) ? NONE : PLAIN;
    if (isNaN(point + comma)) return isNaN(comma) ? POINT : COMMA;
    return String(cell).includes('.') ? EITHER_POINT : EITHER_COMMA;
  });
  const firsts: ([number, number] | undefined)[] = [];
  for (const row of table.rows)
    for (const { index } of columns) firsts[markAt(row, index)] ??= [row, index];
  const [plain, point, comma, ...doubtful] = firsts.map((first) => cellOn(table, ...first!));
  const clash = `${point} goes with a decimal point, but ${comma} with a decimal comma.`;
  if (point && comma) throw badInput(`${clash} Use one decimal mark.`);
  const either = firsts[EITHER_POINT] ?? firsts[EITHER_COMMA];
  if (point || comma || !either) return point ? '.' : comma ? ',' : undefined;
  // If every number is in the same doubt, their order is in none.
  if (!plain && !(doubtful[0] && doubtful[1])) return doubtful[0] ? '.' : ',';
  const values = DECIMALS.map(({ decimal }) => valueIn(table.cells.at(...either), decimal));
  throw new Unclear(`${cellOn(table, ...either)} could be ${values.join(' or ')}.`, DECIMALS);
}

/** Gives a cell's number, or NaN if it is missing. Other text is an error. */
export function numbersOf(table: Table, plan: Plan, na?: Names): (r: number, c: number) => number {
  const { values, decimal = '.' } = plan;
  const [{ cells, rows }, isNa] = [table, isAmong(na)];
  const [TEXT, areLabels] = [Infinity, 1 in values && values.every(({ kind }) => kind === 'text')];
  const valueAt = cells.map((cell) => {
    const value = areLabels ? placeIn(cell) : valueIn(cell, decimal);
    return isNa(cell) || isBlank(cell) ? NaN : isNaN(value) ? TEXT : value;
  });
  return (row, column) => {
    const value = valueAt(row, column);
    if (value !== TEXT) return value;
    const fault = `${cellOn(table, row, column)} is not a number`;
    const mark = `with a decimal ${decimal === ',' ? 'comma' : 'point'}`;
    if (isValue(cells.at(row, column))) throw new Unclear(`${fault} ${mark}.`, DECIMALS);
    const marks = new Set(na);
    for (const r of rows)
      for (const { index: c } of values)
        if (marks.size <= 20 && valueAt(r, c) === TEXT) marks.add(`${cells.at(r, c)}`);
    const header = row === rows[0] && !cells.row(row).cells.some(isValue) && cells.lineOf(row);
    const changes = [header ? { header } : [], marks.size > 20 ? [] : { na: [...marks] }].flat();
    throw new Unclear(`${fault}. Correct it, unless it means "missing".`, changes);
  };
}
