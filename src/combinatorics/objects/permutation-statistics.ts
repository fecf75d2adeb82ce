// Some measures of one permutation's disorder.
import type { Permutation } from './permutation.js';

/** The pairs of items that stand in the wrong order, in O(n log n). */
export function countInversions(permutation: Permutation): number {
  // This is a Fenwick tree, which counts the values so far that are at most a given one.
  const tree = new Int32Array(permutation.length + 1);
  let inversions = 0;
  for (const [earlier, value] of permutation.entries()) {
    let smaller = 0;
    for (let node = value; node > 0; node -= node & -node) smaller += tree[node];
    inversions += earlier - smaller;
    for (let node = value; node < tree.length; node += node & -node) tree[node]++;
  }
  return inversions;
}

/** The places i with π(i) = i. */
export function countFixedPoints(permutation: Permutation): number {
  return permutation.filter((value, index) => value === index + 1).length;
}

/** The places i with π(i) > i. */
export function countExcedances(permutation: Permutation): number {
  return permutation.filter((value, index) => value > index + 1).length;
}

/** The greatest |i − π(i)|, or 0 if there is no item. */
export function largestMove(permutation: Permutation): number {
  return permutation.reduce((most, value, index) => Math.max(most, Math.abs(value - index - 1)), 0);
}
