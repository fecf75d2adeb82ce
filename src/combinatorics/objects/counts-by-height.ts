// Counts the building sequences that have one height. rooms.ts explains the terms.
//
// A sequence of height h has one peak on each level from 1 to h, which take the width 2h and the
// area h². The "spare" width and area are made up freely of further blocks. A flat of level i has
// the width 1 and the area i, for i = 0..h. A peak of level i has the width 2 and the area 2i − 1,
// for i = 1..h. Counting such sums is the problem of counting change.
import { range } from '../integers.js';
import { rowLength } from '../weighting.js';
import { hasNoSequence, leastArea, type SequenceSet } from './rooms.js';

type SetOfHeight = Required<SequenceSet>;

/** The numbers of ways to make up a spare width, for each spare area from 0 to `lastArea`. */
function countChange(height: number, spareWidth: number, lastArea: number): bigint[] {
  const lastWidth = usefulWidth(spareWidth, lastArea);
  // With flats on the ground alone, every width has one way, whose area is 0.
  const ways = range(0, lastWidth + 1).map(() => [1n, ...new Array<bigint>(lastArea).fill(0n)]);

  function allowBlock(blockWidth: number, blockArea: number, level: number): void {
    for (let width = blockWidth; width <= lastWidth; width++) {
      const withBlock = ways[width];
      const without = ways[width - blockWidth];
      const reachable = Math.min(lastArea, level * width);
      for (let area = blockArea; area <= reachable; area++) {
        withBlock[area] += without[area - blockArea];
      }
    }
  }
  for (let level = 1; level <= Math.min(height, lastArea); level++) {
    allowBlock(1, level, level);
    allowBlock(2, 2 * level - 1, level);
  }
  return ways[lastWidth];
}

/** Any width past twice the area can only be flats on the ground. */
function usefulWidth(spareWidth: number, spareArea: number): number {
  return Math.min(spareWidth, 2 * spareArea);
}

/**
 * Turning the spare blocks upside down takes the spare area e to height·spareWidth − e, so the
 * counts are symmetric, and the smaller of the two areas will do.
 */
function nearerSpareArea({ n, area, height }: SetOfHeight): number {
  const spareArea = area - leastArea(height);
  return Math.min(spareArea, height * (n - 2 * height) - spareArea);
}

/** How many sequences of S(n,A) have this height. */
export function countSequencesOfHeight(set: SetOfHeight): bigint {
  if (hasNoSequence(set)) return 0n;
  const spareArea = nearerSpareArea(set);
  return countChange(set.height, set.n - 2 * set.height, spareArea)[spareArea];
}

/** The area in the middle of those that a height allows, for which counting takes the longest. */
export function middleArea(n: number, height: number): number {
  return leastArea(height) + Math.floor((height * (n - 2 * height)) / 2);
}

/** The same count for each area of row n. */
export function sequenceCountsOfHeight(n: number, height: number): bigint[] {
  const areas = range(0, rowLength(n));
  if (2 * height > n) return areas.map(() => 0n);
  const counts = countChange(height, n - 2 * height, middleArea(n, height) - leastArea(height));
  return areas.map((area) => counts[nearerSpareArea({ n, area, height })] ?? 0n);
}

/** The size of the table for a nonempty set, and the most additions that filling it takes. */
export function changeTableSize(set: SetOfHeight): { cells: number; additions: number } {
  const spareArea = nearerSpareArea(set);
  const cells = (usefulWidth(set.n - 2 * set.height, spareArea) + 1) * (spareArea + 1);
  return { cells, additions: 2 * cells * Math.min(set.height, spareArea) };
}
