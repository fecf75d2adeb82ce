import { escaped } from './escaped.js';

/** A spreadsheet would run text that begins with one of these characters as a formula. */
const STARTS_LIKE_FORMULA = /^[=+\-@]/;

/**
 * A CSV parser may split unquoted text at a comma or a semicolon, and may trim spaces at its ends.
 */
const NEEDS_QUOTES = /[",;]|^ | $/;

/** A cell of a table: a number, or text that must stay text. */
export type Cell = string | number;

function formatCell(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  // Spreadsheets take a cell that begins with an apostrophe as text.
  const harmless = STARTS_LIKE_FORMULA.test(cell) ? `'${cell}` : cell;
  const text = escaped(harmless);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Writes rows as CSV, in such a way that no spreadsheet runs a cell of text as a formula. */
export function formatCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(formatCell).join(',')}\n`).join('');
}
