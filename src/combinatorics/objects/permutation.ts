// Permutations, and the map between them and Motzkin paths. The area of a permutation's path is
// half of the permutation's total displacement.
import { badInput, describeValue } from '../../errors.js';
import type { MotzkinPath } from './path-notation.js';

/** One-line notation over 1..n: index i − 1 holds π(i). */
export type Permutation = Int32Array;

/** Reads one-line notation over 1..n, or over 0..n − 1 if the list has a 0. */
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
  // Positions count from 1, so that 0 marks a value that has not appeared yet.
  const positionOf = new Int32Array(n);
  values.forEach((value, index) => {
    if (!Number.isInteger(value) || value < least || value >= least + n) {
      const trouble = typeof value === 'number' ? 'is out of range' : 'is not a number';
      throw fault(`${describeValue(value)} at position ${index + 1} ${trouble}`);
    }
    const earlier = positionOf[value - least];
    if (earlier > 0) throw fault(`${value} at position ${index + 1} repeats position ${earlier}`);
    positionOf[value - least] = index + 1;
  });
  return Int32Array.from(values, (value) => value + 1 - least);
}

/** Σ|i − π(i)|, which is Spearman's footrule distance from the identity. */
export function totalDisplacement(permutation: Permutation): number {
  return permutation.reduce((sum, value, index) => sum + Math.abs(value - index - 1), 0);
}

/**
 * The cycles, fixed points included. Each starts at its least item, and they ascend by that item.
 */
export function cyclesOf(permutation: Permutation): number[][] {
  const seen = new Uint8Array(permutation.length + 1);
  const cycles: number[][] = [];
  for (let start = 1; start <= permutation.length; start++) {
    const cycle: number[] = [];
    for (let item = start; seen[item] === 0; item = permutation[item - 1]) {
      seen[item] = 1;
      cycle.push(item);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

/** Step i is U if π(i) and π⁻¹(i) both exceed i, D if both are less than i, and otherwise H. */
export function pathOf(permutation: Permutation): MotzkinPath {
  const seen = new Uint8Array(permutation.length + 1);
  const steps = Array.from(permutation, (value, index) => {
    const item = index + 1;
    seen[value] = 1;
    // The item has already appeared as a value if and only if π⁻¹(item) ≤ item.
    const hasAppeared = seen[item] === 1;
    if (value > item && !hasAppeared) return 'U';
    if (value < item && hasAppeared) return 'D';
    return 'H';
  });
  return steps.join('');
}

/**
 * Builds one of the permutations that share a path, in O(n). choices[i] is a number below the
 * weight of step i, and each list of choices gives another permutation.
 *
 * The permutation is filled from left to right. At height h, h earlier positions wait for a value
 * and h smaller values wait for a position. Each step brings one new position and one new value.
 */
export function permutationOf(path: MotzkinPath, choices: ArrayLike<number>): Permutation {
  const permutation = new Int32Array(path.length);
  const waitingPositions: number[] = [];
  const waitingValues: number[] = [];
  // A U has nothing to decide, so its choice is saved for the D that returns to its level.
  const savedChoices: number[] = [];
  for (let position = 0; position < path.length; position++) {
    const value = position + 1;
    const choice = choices[position];
    const height = waitingPositions.length;
    if (path[position] === 'U') {
      // The new position and the new value both wait.
      waitingPositions.push(position);
      waitingValues.push(value);
      savedChoices.push(choice);
    } else if (path[position] === 'D') {
      // The new position and the new value each take a waiting partner.
      permutation[takeOut(waitingPositions, savedChoices[height - 1])] = value;
      permutation[position] = takeOut(waitingValues, choice);
      savedChoices.pop();
    } else if (choice === 0) {
      // The first choice of an H is a fixed point.
      permutation[position] = value;
    } else if (choice <= height) {
      // The next h choices give the new value to a waiting position.
      permutation[waitingPositions[choice - 1]] = value;
      waitingPositions[choice - 1] = position;
    } else {
      // The last h choices give the new position to a waiting value.
      permutation[position] = waitingValues[choice - height - 1];
      waitingValues[choice - height - 1] = value;
    }
  }
  return permutation;
}

/** Removes and returns an item in constant time. The last item moves into the gap. */
export function takeOut<Item>(items: Item[], index: number): Item {
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}
