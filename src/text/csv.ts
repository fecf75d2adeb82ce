import { escaped } from './escaped.js';

/** A spreadsheet would run text that begins with one of these as a formula. */
const FORMULA = /^[=+\-@]/;

function cellOf(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = escaped(FORMULA.test(value) ? `'${value}` : value);
  return /[",;]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A table in which text stays text. */
export function csvOf(rows: readonly (readonly (string | number)[])[]): string {
  return rows.map((row) => `${row.map(cellOf).join()}\n`).join('');
}
