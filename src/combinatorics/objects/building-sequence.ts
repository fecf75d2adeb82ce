// A Motzkin path can be cut into blocks of two sorts, each at some height, called its "level". A
// "flat" at level i is a horizontal step (H) at height i. A "peak" at level i is an up step (U) to
// height i, together with the down step (D) that comes down from it. The numbers of these blocks at
// each level are the path's building sequence. All paths with one sequence have the same width,
// area and weight, and this file computes those and the number of such paths.
import { badInput, requireInteger } from '../../errors.js';
import { binomial, logBinomial, product } from '../integers.js';
import { basicWeighting, type Kind } from '../weighting.js';

/** (f0, p1, f1, …, ph, fh): the flats of level i are at index 2i, and its peaks at 2i − 1. */
export type BuildingSequence = readonly number[];

/**
 * `logInterleavings` multiplies fewer factors than this one by one, and otherwise uses factorials.
 */
const MAX_DIRECT_FACTORS = 30;

/** Whether this index of a sequence counts peaks. The other indices count flats. */
export function isPeakIndex(index: number): boolean {
  return index % 2 === 1;
}

/** Returns a user's list if it is a building sequence, and otherwise throws the reason. */
export function parseSequence(blocks: readonly number[]): BuildingSequence {
  blocks.forEach((count, index) => {
    const level = Math.ceil(index / 2);
    const isPeak = isPeakIndex(index);
    const name = `${isPeak ? 'p' : 'f'}${level} at position ${index + 1} of blocks`;
    if (isPeak && count === 0) {
      throw badInput(`${name} is 0, so level ${level} has no peak. Each level needs at least 1.`);
    }
    requireInteger(name, count, index % 2);
  });
  if (blocks.length % 2 === 0) {
    throw badInput(
      `blocks must be (f0, p1, f1, …, ph, fh), of odd length, but has length ${blocks.length}: f${blocks.length / 2} is missing at position ${blocks.length + 1}.`,
    );
  }
  return blocks;
}

/** The number of steps: one for each flat, and two for each peak. */
export function widthOf(blocks: BuildingSequence): number {
  let width = 0;
  for (let index = 0; index < blocks.length; index++) {
    width += (isPeakIndex(index) ? 2 : 1) * blocks[index];
  }
  return width;
}

/** The area, to which a flat of level i adds i, and a peak of level i adds 2i − 1. */
export function areaOf(blocks: BuildingSequence): number {
  let area = 0;
  for (let index = 0; index < blocks.length; index++) {
    area += blocks[index] * (isPeakIndex(index) ? index : index / 2);
  }
  return area;
}

/** The highest level that has a block. */
export function heightOf(blocks: BuildingSequence): number {
  return (blocks.length - 1) / 2;
}

/** The number of D steps that leave a level. The path's end counts as one fall from level 0. */
function fallsFrom(blocks: BuildingSequence, level: number): number {
  return level > 0 ? blocks[2 * level - 1] : 1;
}

/** The number of U steps that leave a level. */
function risesFrom(blocks: BuildingSequence, level: number): number {
  return 2 * level + 1 < blocks.length ? blocks[2 * level + 1] : 0;
}

/**
 * The number of paths with these blocks, which the paper calls m(a). A path is fixed by the order
 * of the steps that start on each level. The last of them must be a D (a "fall"), since the path
 * then leaves the level for good. The others may come in any order.
 */
export function pathCount(blocks: BuildingSequence): bigint {
  const orders: bigint[] = [];
  for (let level = 0; 2 * level < blocks.length; level++) {
    const flats = blocks[2 * level];
    const rises = risesFrom(blocks, level);
    const freeFalls = fallsFrom(blocks, level) - 1;
    orders.push(binomial(flats + rises, flats), binomial(flats + rises + freeFalls, freeFalls));
  }
  return product(orders);
}

/** The natural logarithm of `pathCount`, in floating point. */
export function logPathCount(blocks: BuildingSequence): number {
  let log = 0;
  for (let level = 0; 2 * level < blocks.length; level++) {
    const flats = blocks[2 * level];
    const rises = risesFrom(blocks, level);
    const freeFalls = fallsFrom(blocks, level) - 1;
    log += logInterleavings(flats, rises) + logInterleavings(flats + rises, freeFalls);
  }
  return log;
}

/**
 * ln binomial(a + b, a). A short product is quicker than three log-factorials, and avoids their
 * floating-point cancellation.
 */
function logInterleavings(a: number, b: number): number {
  const fewer = Math.min(a, b);
  if (fewer === 0) return 0;
  if (fewer >= MAX_DIRECT_FACTORS) return logBinomial(a + b, a);
  let orders = 1;
  for (let i = 1; i <= fewer; i++) orders *= (a + b - fewer + i) / i;
  return Math.log(orders);
}

/** The weight of each path with these blocks: the paper's perm(a) for DISPLACEMENT, or else 1. */
export function pathWeight(kind: Kind, blocks: BuildingSequence): bigint {
  const { slopeWeight, flatWeight } = basicWeighting(kind);
  const factors = blocks.map((count, index) => {
    const level = Math.ceil(index / 2);
    const blockWeight = isPeakIndex(index) ? slopeWeight(level) ** 2 : flatWeight(level);
    return BigInt(blockWeight) ** BigInt(count);
  });
  return product(factors);
}

/** The natural logarithm of `pathWeight`, in floating point. */
export function logPathWeight(kind: Kind, blocks: BuildingSequence): number {
  const { slopeWeight, flatWeight } = basicWeighting(kind);
  let log = 0;
  for (let level = 1; 2 * level < blocks.length; level++) {
    const peaks = blocks[2 * level - 1];
    const flats = blocks[2 * level];
    log += 2 * peaks * Math.log(slopeWeight(level));
    if (flats > 0) log += flats * Math.log(flatWeight(level));
  }
  return log + blocks[0] * Math.log(flatWeight(0));
}

/** The number of members with these blocks: the paper's P(a) for DISPLACEMENT, or else m(a). */
export function memberCount(kind: Kind, blocks: BuildingSequence): bigint {
  return pathCount(blocks) * pathWeight(kind, blocks);
}
