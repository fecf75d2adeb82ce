import {
  isCompact,
  plainBytes,
  walkSizeAround,
  type WalkSize,
} from '../combinatorics/walk/tilt.js';
import type { AreaSet } from '../combinatorics/weighting.js';
import { ROUND_TRIP } from './work.js';

/** Some sweeps of the tilted walk, without a table. */
export function walkSeconds(n: number, { cells }: WalkSize, sweeps: number): number {
  return ROUND_TRIP + sweeps * (n * 1e-7 + cells * 1e-8);
}

/** Some sweeps to find the tilt, and then the table. */
export function walkTableCost(
  n: number,
  size: WalkSize,
  sweeps: number,
): { seconds: number; bytes: number } {
  if (!isCompact(n, size)) {
    const bytes = plainBytes(n, size);
    return { seconds: walkSeconds(n, size, sweeps + 1) + bytes * 5e-9, bytes };
  }
  // Its band is narrower, and its layers are swept twice.
  const bytes = 7.3 * size.band + 200 * n;
  return { seconds: walkSeconds(n, size, sweeps + 2) + size.band * 5e-8, bytes };
}

/**
 * A normal distribution takes about 20 frequencies, and the skewed one of M ten times as many. A
 * compact table has a closer first tilt, a wider tolerance, and a band of about half the guess.
 */
export function inversionCost(set: AreaSet): { seconds: number; bytes: number } {
  const size = walkSizeAround(set);
  const { seconds, bytes } = walkTableCost(set.n, size, isCompact(set.n, size) ? 6 : 10);
  const most = set.kind === 'DISPLACEMENT' ? 50 : isCompact(set.n, size) ? 100 : 250;
  const frequencies = Math.min(10 * size.deviation + 10, most);
  return { seconds: seconds + frequencies * size.band * 5e-9, bytes };
}
