// The words for the shape of a row, which the command and the explorer share.
import { roundToDigits } from './figures.js';

/** The same fields as the API's `RowSummary`. */
interface RowShape {
  readonly modes: readonly number[];
  readonly largest: bigint;
  readonly mean: number;
  readonly variance: number;
  readonly isUnimodal: boolean;
  readonly isLogConcave: boolean;
}

/** The mean and the variance are fractions, of which a double holds a few digits more than this. */
const MOMENT_DIGITS = 12;

/** A few sentences on a row. Null stands for a row of zeros. */
export function describeRowSummary(summary: RowShape | null): string[] {
  if (!summary) return ['Every entry of this row is 0.'];
  const { modes, largest, mean, variance, isUnimodal, isLogConcave } = summary;
  const columns = `${modes.length > 1 ? 'columns' : 'column'} ${modes.join(' and ')}`;
  return [
    `The largest entry is in ${columns}, and is ${largest}.`,
    `The column has the mean ${roundToDigits(mean, MOMENT_DIGITS)} and the variance ${roundToDigits(variance, MOMENT_DIGITS)}.`,
    `The row is ${isUnimodal ? '' : 'not '}unimodal, and it is ${isLogConcave ? '' : 'not '}log-concave.`,
  ];
}
