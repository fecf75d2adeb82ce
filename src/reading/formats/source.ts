// A decoded text with its line numbers, and the helpers that the formats of text share.
import { badInput, quote } from '../../errors.js';
import type { Skipped } from '../types.js';

/** Text whose lines are separated by \n, and the number of its first line in the input. */
export interface Source {
  readonly text: string;
  readonly firstLine: number;
}

/** The text of one line, and its number in the input. */
export interface Line {
  readonly line: number;
  readonly text: string;
}

/** A list of what was skipped ends after this many entries, which is more than anyone reads. */
export const MAX_SKIPPED = 1000;

/** A format is judged by at most this many rows, so that trying it costs little. */
export const SAMPLE_ROWS = 2000;

/** The head of a text has this many characters: several lines even of a very wide table. */
const HEAD_LENGTH = 2 ** 19;

/** Goes through the lines that are not blank, without holding them all in memory. */
export function* eachLine(source: Source): Generator<Line> {
  let line = source.firstLine;
  let start = 0;
  while (start < source.text.length) {
    const lineEnd = source.text.indexOf('\n', start);
    const end = lineEnd < 0 ? source.text.length : lineEnd;
    const text = source.text.slice(start, end);
    if (/\S/.test(text)) yield { line, text };
    start = end + 1;
    line++;
  }
}

/** Lists the lines that are not blank. */
export const linesOf = (source: Source): Line[] => [...eachLine(source)];

/** Counts how often a character occurs in a text. */
export function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Returns the first lines of a text, which are enough to tell a format or a separator. */
export function headOf(source: Source): Source {
  if (source.text.length <= HEAD_LENGTH) return source;
  const lastLineEnd = source.text.lastIndexOf('\n', HEAD_LENGTH);
  const end = lastLineEnd > 0 ? lastLineEnd : HEAD_LENGTH;
  return { text: source.text.slice(0, end), firstLine: source.firstLine };
}

/** Reports that a line was left out. `kind` says what it is, such as "comment". */
export function skippedLine({ line, text }: Line, kind: string): Skipped {
  return { where: `line ${line}`, what: `the ${kind} ${quote(text.trim())}` };
}

/** The error for a print in which R or Python has put dots in place of some values. */
export function truncatedPrint(line: number): Error {
  return badInput(
    `Line ${line} shows that this print leaves values out. Print them all, or save as CSV.`,
  );
}

/**
 * Returns the share of the filled cells whose text also stands in another column. It is high for
 * orderings, where the same names come in different places, and low for a table. Rows that are all
 * equal count as orderings too, of judges who agree. It is NaN if no cell is filled.
 */
export function recurringShare(rows: readonly (readonly string[])[]): number {
  if (rows.length > 1 && new Set(rows.map(String)).size === 1) return 1;
  const firstColumns = new Map<string, number>();
  const recurring = new Set<string>();
  for (const cells of rows) {
    for (const [column, cell] of cells.entries()) {
      const firstColumn = firstColumns.get(cell);
      if (firstColumn === undefined) firstColumns.set(cell, column);
      else if (firstColumn !== column) recurring.add(cell);
    }
  }
  const filled = rows.flat().filter((cell) => cell !== '');
  return filled.filter((cell) => recurring.has(cell)).length / filled.length;
}

/** Rows are likely to be orderings if their `recurringShare` is at least this: most names recur. */
export const LIKELY_ORDERINGS = 0.5;

/** Returns the most frequent of some counts, the larger one in a tie, and 0 if there are none. */
export function commonest(counts: readonly number[]): number {
  const frequencies = new Map<number, number>();
  for (const count of counts) frequencies.set(count, (frequencies.get(count) ?? 0) + 1);
  let best = 0;
  let bestFrequency = 0;
  for (const [count, frequency] of frequencies) {
    if (frequency > bestFrequency || (frequency === bestFrequency && count > best)) {
      best = count;
      bestFrequency = frequency;
    }
  }
  return best;
}

/** Whether the values are all the same. */
export const areEqual = (values: readonly unknown[]): boolean => new Set(values).size <= 1;
