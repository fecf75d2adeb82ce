// Cyclic permutations, in which one cycle holds every item.
//
// Read the items from left to right. At height h, the items so far form h "chains", which are
// pieces of the cycle. An up step begins a chain. A flat step puts its item at either end of a
// chain, in 2h ways. A down step links the end of one chain through its item to the start of
// another, in h·(h − 1) ways. Only the last step may close a chain on itself, so the path touches
// the axis only at its ends.
import { factorial } from '../integers.js';
import type { MotzkinPath } from '../objects/path-notation.js';
import { takeOut, type Permutation } from '../objects/permutation.js';
import { logPermutationsBound } from '../step-weights.js';
import type { Family } from './family.js';

/** The positions of a chain's first and last items. */
interface Chain {
  start: number;
  end: number;
}

function decode(path: MotzkinPath, choices: ArrayLike<number>): Permutation {
  const permutation = new Int32Array(path.length);
  const chains: Chain[] = [];
  // A down step picks two chains. Its own choice picks the first. The second is picked by the
  // choice of the up step to its level, which is saved here.
  const savedChoices: number[] = [];

  function link(from: number, to: number): void {
    permutation[from] = to + 1;
  }

  for (let position = 0; position < path.length; position++) {
    const choice = choices[position];
    if (path[position] === 'U') {
      chains.push({ start: position, end: position });
      savedChoices.push(choice);
    } else if (path[position] === 'D') {
      const first = takeOut(chains, choice);
      const otherChoice = savedChoices.pop()!;
      const second = chains.length > 0 ? chains[otherChoice] : first;
      link(first.end, position);
      link(position, second.start);
      second.start = first.start;
    } else if (chains.length === 0) {
      // This is the one cycle of a single item.
      link(position, position);
    } else if (choice < chains.length) {
      link(chains[choice].end, position);
      chains[choice].end = position;
    } else {
      link(position, chains[choice - chains.length].start);
      chains[choice - chains.length].start = position;
    }
  }
  return permutation;
}

export const cyclic: Family = {
  symbol: 'Cyc',
  title: 'Cyclic permutations by total displacement',
  noun: 'cyclic permutation',
  oeisId: '',
  // Sharing h·(h − 1) between the two steps keeps each weight small, which allows larger primes.
  // The peak of height 1 closes the cycle, in one way.
  upWeight: (height) => (height === 1 ? 1 : height - 1),
  downWeight: (height) => height,
  // A flat step on the axis is the cycle of a single item.
  flatWeight: (height) => (height === 0 ? 1 : 2 * height),
  leavesAxisOnce: true,
  rowSum: (n) => (n === 0 ? 0n : factorial(n - 1)),
  logBound: logPermutationsBound,
  // The cycle goes from the first item to the last, and back. No cycle has 0 items.
  firstArea: (n) => (n === 0 ? 1 : n - 1),
  decode,
};
