// The sizes of the table's cells, in pixels, and how a number is fitted into one. The sizes go with
// the font and the padding of `.numbers` in triangles.css.
import type { ReactNode } from 'react';
import { toScientific } from '../format.js';

/** The height of every row, and of the column headings. */
export const ROW_HEIGHT = 28;

/** The width of the row headings, which stay at the left edge while the table scrolls. */
export const HEADING_WIDTH = 52;

const DIGIT_WIDTH = 8;
const CELL_PADDING = 8;

/** A longer number is rounded, so that it fits in the widest column. */
const MAX_UNROUNDED_DIGITS = 11;

/** Columns begin narrow, as entry (n, k) is about nᵏ/k!, which is short for small k in any row. */
const COLUMN_WIDTH = { first: 40, increase: 20, max: 108 };

/** The width of column k. */
export function columnWidth(k: number): number {
  return Math.min(COLUMN_WIDTH.max, COLUMN_WIDTH.first + COLUMN_WIDTH.increase * k);
}

interface Props {
  /** Undefined while the number is on its way. */
  readonly digits?: string;
  /** How far the cell's right side is from the table's visible left edge. */
  readonly cellRight: number;
  /** The table's visible width, without its scroll bar. */
  readonly visibleWidth: number;
}

/**
 * A number at the right of its cell. If an edge of the table would cut the number off, an ellipsis
 * is shown instead, since the visible digits could be mistaken for another number.
 */
export function CellNumber({ digits = '…', cellRight, visibleWidth }: Props): ReactNode {
  const right = cellRight - CELL_PADDING;
  const left = right - DIGIT_WIDTH * Math.min(digits.length, MAX_UNROUNDED_DIGITS);
  if (right > visibleWidth) return <span className="cut">…</span>;
  if (left < HEADING_WIDTH) return '…';
  if (digits.length <= MAX_UNROUNDED_DIGITS) return digits;

  const { mantissa, exponent } = toScientific(digits, 2);
  return (
    <span>
      ≈{mantissa}×10<sup>{exponent}</sup>
    </span>
  );
}
