/** Turning blocks into a path and a permutation, and sending it back. */
export function objectSeconds(n: number): number {
  return 5e-6 + n * 1e-7;
}
