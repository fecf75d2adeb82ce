// Columns that were worked out from the judges' scores, and are no judges themselves.
import { isRanking } from '../cells.js';
import type { Column } from '../table.js';
import { RESULT, SPREAD, SUMMARY } from '../words.js';

const sum = (parts: number[]): number => parts.reduce((total, part) => total + part, 0);
const difference = (parts: number[]): number => (parts.length === 2 ? parts[0] - parts[1] : NaN);

/** Headings that a judge or an item could also have, and the formulas that show that it is neither. */
const FORMULAS: [RegExp, (parts: number[]) => number][] = [
  [/^(?:overall|final|combined|score|points)\b/i, sum],
  [/^(?:overall|final|combined|score|points)\b/i, (parts) => sum(parts) / parts.length],
  [/^(?:min|minimum|lowest)$/i, (parts) => parts.reduce((a, b) => Math.min(a, b))],
  [/^(?:max|maximum|highest)$/i, (parts) => parts.reduce((a, b) => Math.max(a, b))],
  [/^(?:\|?d\|?|diff|difference|change|\+\/-)$/i, difference],
  [/^d(?:\^?2|²)$/i, (parts) => difference(parts) ** 2],
];
const ROUNDING = 0.051;

function follows({ heading, values }: Column, from: readonly Column[]): boolean {
  return FORMULAS.some(
    ([word, formula]) =>
      word.test(heading) &&
      from.length > 1 &&
      values.length > 2 &&
      !isRanking(values) &&
      values.every((value, r) => {
        const expected = formula(from.map((column) => column.values[r]));
        return Math.abs(Math.abs(value) - Math.abs(expected)) <= ROUNDING;
      }),
  );
}

export function withoutDerived(columns: readonly Column[]): Column[] {
  const kept: Column[] = [];
  let isPastSummary = false;
  for (const column of columns) {
    const { heading } = column;
    if (SUMMARY.test(heading) || follows(column, kept)) isPastSummary = kept.length > 1;
    else if (!(isPastSummary && (RESULT.test(heading) || SPREAD.test(heading)))) kept.push(column);
  }
  return kept;
}
