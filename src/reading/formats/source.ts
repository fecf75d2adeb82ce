import { badInput, quote, type DisarrayError } from '../../errors.js';
import type { GridRow, Skipped } from '../types.js';

/** Text whose lines are separated by \n, and the number of its first line in the input. */
export interface Source {
  readonly text: string;
  readonly firstLine: number;
}

export interface Line {
  readonly line: number;
  readonly text: string;
}

export function linesOf({ text, firstLine }: Source): Line[] {
  return text.split('\n').map((own, at) => ({ line: firstLine + at, text: own }));
}

export function isFilled({ text }: Line): boolean {
  return /\S/.test(text);
}

export function skippedLine({ line, text }: Line, kind: string): Skipped {
  return { where: `line ${line}`, what: `the ${kind} ${quote(text.trim())}` };
}

/** Stands for a value that a list leaves out, where an empty row would lose its place. */
export const ABSENT = 'NA';

export function oneColumn(rows: readonly GridRow[]): GridRow[] {
  return rows.flatMap(({ line, cells }) =>
    cells.map((cell) => ({ line, cells: [cell === '' ? ABSENT : cell] })),
  );
}

export function truncated(line: number): DisarrayError {
  return badInput(
    `Line ${line} shows that this print leaves values out. Print them all, or save them as CSV.`,
  );
}

const NUMBER =
  /^[#=T]?[-−+(]?[$€£¥]?[.,]?\d[\d.,'’\u00a0\u202f]*(e[-+]?\d+)?(st|nd|rd|th|[%=$€£)])?$/i;
const NO_VALUE = /^(#?n\/?a|<na>|nan|null|none|[-–—.?]|-?inf)$/i;

/** Whether a cell could stand in a column of numbers. This is evidence, and reads no value. */
export function isNumeric(cell: string): boolean {
  return NUMBER.test(cell) || NO_VALUE.test(cell);
}

/** The share of cells whose text recurs in another column or an equal row, as in orderings. */
export function recurringShare(rows: readonly (readonly string[])[]): number {
  if (rows.length > 1 && new Set(rows.map(String)).size === 1) return 1;
  const columns = new Map<string, number>();
  for (const cells of rows) {
    cells.forEach((cell, at) => columns.set(cell, (columns.get(cell) ?? at) === at ? at : -1));
  }
  const filled = rows.flat().filter(Boolean);
  return filled.filter((cell) => columns.get(cell) === -1).length / filled.length;
}

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
