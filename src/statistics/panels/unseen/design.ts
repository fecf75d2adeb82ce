// A study in which each judge sees only some of the items is a "block design", and the items that
// one judge sees are a "block". This file sets up the least-squares fit to such a study.
//
// A judge who sees k items gives the item of mid-rank r the score r/(k + 1) − ½. The fit looks for
// a number s for each item, such that the differences of s within a block match those of the
// scores. It thus allows for how strong an item's rivals were. The equations are C·s = A, where A
// has each item's weighted sum of scores. Each judge adds weight·(I − J/k) to C on the items of the
// block, where I is the identity and J is all ones.
import type { Panel } from '../data.js';
import { votersOf } from '../voters.js';
import { Cholesky } from './cholesky.js';

/** The items that one judge has seen. */
export interface Block {
  readonly items: Int32Array;
  /** The score of each of those items. The scores add up to 0. */
  readonly scores: Float64Array;
  /** How many independent voters the judge stands for. */
  readonly voters: number;
  /** The weight of each of those voters. */
  readonly weight: number;
}

/** The items that a judge has seen. In `doubled`, an unseen item has the rank 0. */
export function itemsSeenBy({ n, doubled }: Panel, judge: number): number[] {
  const items: number[] = [];
  for (let item = 0; item < n; item++) {
    if (doubled[judge * n + item] > 0) items.push(item);
  }
  return items;
}

/** The blocks that compare anything: those of two items or more, with a weight above 0. */
export function blocksOf(panel: Panel): Block[] {
  const { n, weights, doubled } = panel;
  const blocks: Block[] = [];
  for (const [judge, voters] of votersOf(weights).entries()) {
    const items = itemsSeenBy(panel, judge);
    if (voters === 0 || items.length < 2) continue;
    const doubledScale = 2 * (items.length + 1);
    const scores = items.map((item) => doubled[judge * n + item] / doubledScale - 0.5);
    blocks.push({
      items: Int32Array.from(items),
      scores: Float64Array.from(scores),
      voters,
      weight: weights[judge] / voters,
    });
  }
  return blocks;
}

/**
 * Divides n items into connected groups. Two items are connected if one block has both, or if both
 * are connected to a third. Nothing says how items of different groups compare.
 */
export function connectedGroups(n: number, blocks: Iterable<ArrayLike<number>>): number[][] {
  // This is a union-find structure.
  const parents = new Int32Array(n).map((_, item) => item);
  function rootOf(item: number): number {
    let at = item;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
  for (const items of blocks) {
    for (let i = 1; i < items.length; i++) parents[rootOf(items[i])] = rootOf(items[0]);
  }

  const groups = new Map<number, number[]>();
  for (let item = 0; item < n; item++) {
    const group = groups.get(rootOf(item)) ?? [];
    group.push(item);
    groups.set(rootOf(item), group);
  }
  return [...groups.values()];
}

/** The sum over the blocks of factor·(I − J/k), as a matrix of n rows. */
export function sumOfBlocks(
  n: number,
  blocks: readonly Block[],
  factorOf: (block: Block) => number,
): Float64Array {
  const matrix = new Float64Array(n * n);
  for (const block of blocks) {
    const { items } = block;
    const factor = factorOf(block);
    const share = factor / items.length;
    for (let i = 0; i < items.length; i++) {
      const rowStart = items[i] * n;
      matrix[rowStart + items[i]] += factor;
      for (let j = 0; j < items.length; j++) matrix[rowStart + items[j]] -= share;
    }
  }
  return matrix;
}

/**
 * Factors the equations of the fit. C alone leaves a constant open in each connected group, so a
 * multiple of J is added on each group. That makes the group's mean of s equal to 0.
 */
export function factorEquations(n: number, blocks: readonly Block[]): Cholesky {
  const matrix = sumOfBlocks(n, blocks, ({ voters, weight }) => voters * weight);
  const groups = connectedGroups(
    n,
    blocks.map(({ items }) => items),
  );
  for (const group of groups) {
    // Any positive multiple gives the same s. One of about the size of C loses the fewest digits.
    const diagonal = group.reduce((most, item) => Math.max(most, matrix[item * n + item]), 0);
    const multiple = diagonal > 0 ? diagonal / group.length : 1;
    for (const row of group) {
      for (const column of group) matrix[row * n + column] += multiple;
    }
  }
  return new Cholesky(n, matrix);
}

/** Each item's weighted sum of scores, which is the right side A of the equations. */
export function scoreSums(n: number, blocks: readonly Block[]): Float64Array {
  const sums = new Float64Array(n);
  for (const { items, scores, voters, weight } of blocks) {
    for (let i = 0; i < items.length; i++) sums[items[i]] += voters * weight * scores[i];
  }
  return sums;
}
