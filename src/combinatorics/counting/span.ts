import { clamp } from '../numbers.js';
import { countBits, maxArea, type AreaSet, type Kind } from '../weighting.js';

/**
 * Neighbouring entries of row n, whose sum is wanted. A count is a span of one entry, and
 * `countAtMost` is a longer one. All of its columns lie within the row.
 */
export interface Span {
  readonly n: number;
  /** The first column. */
  readonly least: number;
  /** The last column. */
  readonly most: number;
}

/** The span of the one entry (n, area). */
export function spanOf({ n, area }: Omit<AreaSet, 'kind'>): Span {
  return { n, least: area, most: area };
}

/**
 * An upper bound on the bits of a span's sum. The bound for one entry also covers all the entries
 * between it and the nearer end of the row, so the bound for the span's entry nearest the middle is
 * used.
 */
export function spanBits(kind: Kind, { n, least, most }: Span): number {
  const middle = Math.floor(maxArea(n) / 2);
  return countBits({ kind, n, area: clamp(middle, least, most) });
}
