import { badInput, quote } from '../../errors.js';
import { groupsBy } from '../names.js';
import type { Skipped } from '../types.js';

/** Text whose lines are separated by \n, and the number of its first line in the input. */
export interface Source {
  readonly text: string;
  readonly firstLine: number;
}

export interface Line {
  readonly line: number;
  readonly text: string;
}

/** A list of what was skipped ends after so many entries. */
export const MOST_SKIPPED = 1000;

/** Those that are not blank. */
export const linesOf = ({ text: all, firstLine }: Source): Line[] =>
  all.split('\n').flatMap((text, at) => (/\S/.test(text) ? { line: firstLine + at, text } : []));

export function countOf(mark: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

/** The first lines, which are enough to tell a format or a separator. */
export function headOf({ text, firstLine }: Source): Source {
  const end = text.length > 2 ** 19 ? text.lastIndexOf('\n', 2 ** 19) : text.length;
  return { text: text.slice(0, end > 0 ? end : 2 ** 19), firstLine };
}

export function skippedLine({ line, text }: Line, kind: string): Skipped {
  return { where: `line ${line}`, what: `the ${kind} ${quote(text.trim())}` };
}

export const truncated = (line: number): Error =>
  badInput(`Line ${line} shows that this print leaves values out. Print them all, or save as CSV.`);

/** The share of cells whose text recurs in another column or an equal row, as in orderings. */
export function recurringShare(rows: readonly (readonly string[])[]): number {
  if (rows.length > 1 && new Set(rows.map(String)).size === 1) return 1;
  const columns = new Map<string, number>();
  for (const cells of rows)
    cells.forEach((cell, at) => columns.set(cell, (columns.get(cell) ?? at) === at ? at : -1));
  const filled = rows.flat().filter(Boolean);
  return filled.filter((cell) => columns.get(cell) === -1).length / filled.length;
}

export const commonest = (values: readonly number[]): number =>
  [...groupsBy(values, Number)].sort(([a, x], [b, y]) => y.length - x.length || b - a)[0]?.[0] ?? 0;
