// Involutions, which are their own inverses: every item is fixed, or swapped with one other.
//
// A flat step is a fixed point, and an up step is the first item of a swap. A down step at height h
// completes one of the h swaps that are open.
import { logBinomial, logFactorial } from '../integers.js';
import type { MotzkinPath } from '../objects/path-notation.js';
import { takeOut, type Permutation } from '../objects/permutation.js';
import type { Family } from './family.js';

/** OEIS A000085, by the recurrence a(k) = a(k − 1) + (k − 1)·a(k − 2). */
function countInvolutions(n: number): bigint {
  let previous = 1n;
  let current = 1n;
  for (let k = 2; k <= n; k++) {
    const next = current + BigInt(k - 1) * previous;
    previous = current;
    current = next;
  }
  return current;
}

function logBound(n: number, area: number): number {
  // Σ a(n)·xⁿ/n! = exp(x + x²/2), and no term exceeds the sum. This takes x = √n.
  const byRow = logFactorial(n) + Math.sqrt(n) + (n / 2) * (1 - Math.log(Math.max(1, n)));
  // The moves to the right determine an involution. They are n numbers that add up to the area.
  return Math.min(byRow, logBinomial(n + area, n));
}

function decode(path: MotzkinPath, choices: ArrayLike<number>): Permutation {
  const permutation = new Int32Array(path.length);
  const open: number[] = [];
  for (let position = 0; position < path.length; position++) {
    if (path[position] === 'U') {
      open.push(position);
      continue;
    }
    const partner = path[position] === 'D' ? takeOut(open, choices[position]) : position;
    permutation[position] = partner + 1;
    permutation[partner] = position + 1;
  }
  return permutation;
}

export const involutions: Family = {
  symbol: 'Inv',
  title: 'Involutions by total displacement',
  noun: 'involution',
  oeisId: '',
  upWeight: () => 1,
  downWeight: (height) => height,
  flatWeight: () => 1,
  rowSum: countInvolutions,
  logBound,
  decode,
};
