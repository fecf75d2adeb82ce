// Derangements, in which no item stays in its place.
//
// Among all permutations, a flat step at height h can be made in 2h + 1 ways, and one of those is a
// fixed point. Derangements have the other 2h, and the same up and down steps.
import type { MotzkinPath } from '../objects/path-notation.js';
import { permutationOf, type Permutation } from '../objects/permutation.js';
import { logPermutationsBound } from '../step-weights.js';
import type { Family } from './family.js';

/** OEIS A000166, by the recurrence a(k) = k·a(k − 1) + (−1)ᵏ. */
function countDerangements(n: number): bigint {
  let count = 1n;
  for (let k = 1; k <= n; k++) count = BigInt(k) * count + (k % 2 === 0 ? 1n : -1n);
  return count;
}

function decode(path: MotzkinPath, choices: ArrayLike<number>): Permutation {
  // For `permutationOf`, the choice 0 of a flat step is the fixed point.
  const shifted = Array.from(choices, (choice, step) => (path[step] === 'H' ? choice + 1 : choice));
  return permutationOf(path, shifted);
}

export const derangements: Family = {
  symbol: 'Der',
  title: 'Derangements by total displacement',
  noun: 'derangement',
  oeisId: '',
  upWeight: (height) => height,
  downWeight: (height) => height,
  flatWeight: (height) => 2 * height,
  rowSum: countDerangements,
  logBound: logPermutationsBound,
  // Every item moves by at least 1.
  firstArea: (n) => Math.ceil(n / 2),
  decode,
};
