import { badInput, quote } from '../errors.js';
import { isBlank, numberIn, type Decimal } from './cells.js';
import { cellAt, placeOf, type Column, type Table } from './table.js';

const CHOICE = 'Choose with --decimal point or --decimal comma.';

/** The decimal mark that the cells show, or undefined if it makes no difference. */
export function findDecimal(
  { rows }: Table,
  columns: readonly Column[],
  likely?: Decimal,
): Decimal | undefined {
  const shown: Partial<Record<Decimal | 'either', string>> = {};
  const doubtfulMarks = new Set<Decimal>();
  let hasPlain = false;
  for (const row of rows) {
    for (const column of columns) {
      const cell = cellAt(row, column);
      if (typeof cell === 'number' || !(cell.includes('.') || cell.includes(','))) {
        hasPlain ||= !isBlank(cell);
        continue;
      }
      const [point, comma] = [numberIn(cell, '.'), numberIn(cell, ',')];
      if (Object.is(point, comma)) {
        hasPlain ||= !Number.isNaN(point);
        continue;
      }
      const mark = Number.isNaN(comma) ? '.' : Number.isNaN(point) ? ',' : 'either';
      if (mark === 'either') doubtfulMarks.add(cell.includes('.') ? '.' : ',');
      shown[mark] ??=
        `${quote(cell)} on ${placeOf(row, column)}${mark === 'either' ? ` could be ${point} or ${comma}` : ''}`;
    }
  }
  if (shown['.'] && shown[','])
    throw badInput(
      `${shown['.']} goes with a decimal point, but ${shown[',']} with a decimal comma. Use one decimal mark.`,
    );
  if (shown['.'] || shown[',']) return shown['.'] ? '.' : ',';
  if (!shown.either) return undefined;
  if (likely) return likely;
  // If every number is in the same doubt, their order is in none.
  if (!hasPlain && doubtfulMarks.size === 1) return [...doubtfulMarks][0];
  throw badInput(`${shown.either}. ${CHOICE}`);
}

/** A column's numbers, with NaN for a blank. */
export function numbersOf({ rows }: Table, column: Column, decimal: Decimal = '.'): Float64Array {
  const values = new Float64Array(rows.length);
  rows.forEach((row, r) => {
    const cell = cellAt(row, column);
    values[r] = numberIn(cell, decimal);
    if (!Number.isNaN(values[r]) || isBlank(cell)) return;
    const found = `${quote(String(cell))} on ${placeOf(row, column)} is not a number`;
    throw badInput(
      Number.isNaN(column.values[r])
        ? `${found}. Correct it, leave the cell empty, or choose other columns with --columns.`
        : `${found} with a decimal ${decimal === '.' ? 'point' : 'comma'}. ${CHOICE}`,
    );
  });
  return values;
}
