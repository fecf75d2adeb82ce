import type { WalkSize } from '../combinatorics/statistics/tilt.js';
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
  const bytes = 8 * size.cells + 16 * size.band + 200 * n;
  return { seconds: walkSeconds(n, size, sweeps + 1) + bytes * 5e-9, bytes };
}
