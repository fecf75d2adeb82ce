import { badInput } from '../../errors.js';
import type { MotzkinPath } from './motzkin-path.js';

/** One-line notation over 1..n. */
export type Permutation = Int32Array;

/** Reads one-line notation over 1..n, or over 0..n − 1 if it has a 0. */
export function parsePermutation(values: readonly number[], name = 'values'): Permutation {
  const n = values.length;
  const least = values.includes(0) ? 0 : 1;
  const fault = (cause: string): Error => {
    const present = new Set(values);
    let missing = least;
    while (present.has(missing)) missing++;
    return badInput(
      `${name} must hold each of ${least}..${least + n - 1} once, but ${cause}, and ${missing} is missing.`,
    );
  };
  const positionOf = new Int32Array(n);
  values.forEach((value, index) => {
    if (!Number.isInteger(value) || value < least || value >= least + n) {
      throw fault(`${value} at position ${index + 1} is out of range`);
    }
    const earlier = positionOf[value - least];
    if (earlier) throw fault(`${value} at position ${index + 1} repeats position ${earlier}`);
    positionOf[value - least] = index + 1;
  });
  return Int32Array.from(values, (value) => value + 1 - least);
}

export function totalDisplacement(permutation: Permutation): number {
  return permutation.reduce((sum, value, index) => sum + Math.abs(value - index - 1), 0);
}

/** Each cycle starts at its least item, and the cycles ascend by it. Fixed points are included. */
export function cyclesOf(permutation: Permutation): number[][] {
  const seen = new Uint8Array(permutation.length + 1);
  const cycles: number[][] = [];
  for (let start = 1; start <= permutation.length; start++) {
    const cycle: number[] = [];
    for (let item = start; !seen[item]; item = permutation[item - 1]) {
      seen[item] = 1;
      cycle.push(item);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

/** Step i is U if π(i) and π⁻¹(i) both exceed i, D if both are less, and otherwise H. */
export function pathOf(permutation: Permutation): MotzkinPath {
  const seen = new Uint8Array(permutation.length + 1);
  return Array.from(permutation, (value, index) => {
    const item = index + 1;
    seen[value] = 1;
    if (value > item && !seen[item]) return 'U';
    return value < item && seen[item] ? 'D' : 'H';
  }).join('');
}

/**
 * The permutation of a path that one choice for each step picks, in O(n): choices[i] is below the
 * weight of step i. At height h, h positions wait for a value and h values wait for a position.
 */
export function permutationOf(path: MotzkinPath, choices: ArrayLike<number>): Permutation {
  const permutation = new Int32Array(path.length);
  const positions: number[] = [];
  const values: number[] = [];
  // A U has nothing to decide, so it lends its choice to the D that returns to its level.
  const lentChoices: number[] = [];
  for (let index = 0; index < path.length; index++) {
    const [item, choice, height] = [index + 1, choices[index], positions.length];
    if (path[index] === 'U') {
      positions.push(index);
      values.push(item);
      lentChoices.push(choice);
    } else if (path[index] === 'D') {
      permutation[takeOut(positions, lentChoices[height - 1])] = item;
      permutation[index] = takeOut(values, choice);
      lentChoices.pop();
    } else if (choice === 0) {
      permutation[index] = item;
    } else if (choice <= height) {
      permutation[positions[choice - 1]] = item;
      positions[choice - 1] = index;
    } else {
      permutation[index] = values[choice - height - 1];
      values[choice - height - 1] = item;
    }
  }
  return permutation;
}

function takeOut(items: number[], index: number): number {
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}
