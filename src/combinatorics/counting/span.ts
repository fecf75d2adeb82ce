import { countBits, maxArea, type AreaSet, type Kind } from '../weighting.js';

/** The sum of the entries `least`..`most` of row n, all of which lie in the row. Mostly one entry. */
export interface Span {
  readonly n: number;
  readonly least: number;
  readonly most: number;
}

export const spanOf = ({ n, area }: Omit<AreaSet, 'kind'>): Span => ({
  n,
  least: area,
  most: area,
});

/** An upper bound on the bits of a span. An entry's bound also covers all entries nearer its end of the row. */
export function spanBits(kind: Kind, { n, least, most }: Span): number {
  const nearestMiddle = Math.min(most, Math.max(least, Math.floor(maxArea(n) / 2)));
  return countBits({ kind, n, area: nearestMiddle });
}
