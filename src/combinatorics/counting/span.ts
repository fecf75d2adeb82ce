import { clamp } from '../numbers.js';
import { countBits, maxArea, type AreaSet, type Kind } from '../weighting.js';

/**
 * Neighbouring entries of row n, whose sum is wanted. `count` sums one entry, and `countAtMost`
 * sums several. A span never reaches outside its row.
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
 * An upper bound on the bits of a span's sum. `countBits` of an entry also bounds the sum from that
 * entry to the nearer end of the row, so this takes the span's entry that is nearest the middle.
 */
export function spanBits(kind: Kind, { n, least, most }: Span): number {
  const middle = Math.floor(maxArea(n) / 2);
  return countBits({ kind, n, area: clamp(middle, least, most) });
}
