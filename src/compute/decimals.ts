import { ROUND_TRIP } from './work.js';

/** Printing so many numbers of so many bits. */
export function decimalSeconds(values: number, bits: number): number {
  return ROUND_TRIP + values * (3e-7 + bits ** 1.4 * 6.5e-10);
}
