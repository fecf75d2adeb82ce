// What the ways of splitting lines at spaces share.
import { isNumeric } from '../../cells.js';
import { wordsOf } from '../separated/fields.js';
import type { Line } from '../source.js';

/** A line, and the words that its spaces separate. */
export interface WordLine extends Line {
  readonly words: readonly string[];
}

/** The positions in a line from `start` up to, but without, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Adds its words to a line. */
export const withWords = ({ line, text }: Line): WordLine => ({ line, text, words: wordsOf(text) });

/** Whether a supposed cell must really be several, as "1 2" or a text with a wide gap must. */
export function isSeveralCells(cell: string): boolean {
  if (cell.includes('  ')) return true;
  return cell.includes(' ') && cell.split(' ').every(isNumeric);
}
