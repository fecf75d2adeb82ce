import { badInput, requireInteger } from '../../errors.js';
import { binomial, logBinomial, product } from '../integers.js';
import { weightings, type Kind } from '../weighting.js';

/** (f0, p1, f1, …, ph, fh): the flats at height i are at index 2i, and the peaks at 2i − 1. */
export type BuildingSequence = readonly number[];

export function parseSequence(blocks: readonly number[]): BuildingSequence {
  blocks.forEach((count, index) => {
    const level = Math.ceil(index / 2);
    const name = `${index % 2 ? 'p' : 'f'}${level} at position ${index + 1} of blocks`;
    if (index % 2 && count === 0) {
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

export function widthOf(blocks: BuildingSequence): number {
  let width = 0;
  for (let index = 0; index < blocks.length; index++) width += (1 + (index % 2)) * blocks[index];
  return width;
}

/** A flat at height i adds i, and a peak 2i − 1. */
export function areaOf(blocks: BuildingSequence): number {
  return blocks.reduce((sum, count, index) => sum + count * (index % 2 ? index : index / 2), 0);
}

export function heightOf(blocks: BuildingSequence): number {
  return (blocks.length - 1) / 2;
}

/**
 * m(a). From level i a path takes f(i) flats, p(i+1) rises and p(i) falls. The last is a fall, and
 * the others come in any order. The ground counts as having one fall: the path's end.
 */
export function pathCount(blocks: BuildingSequence): bigint {
  const orders: bigint[] = [];
  for (let index = 0; index < blocks.length; index += 2) {
    const [falls, flats, rises] = [blocks[index - 1] ?? 1, blocks[index], blocks[index + 1] ?? 0];
    orders.push(binomial(flats + rises, flats), binomial(flats + rises + falls - 1, falls - 1));
  }
  return product(orders);
}

/** ln m(a), in floating point. */
export function logPathCount(blocks: BuildingSequence): number {
  let log = 0;
  for (let index = 0; index < blocks.length; index += 2) {
    const falls = index > 0 ? blocks[index - 1] : 1;
    const flats = blocks[index];
    const rises = index + 1 < blocks.length ? blocks[index + 1] : 0;
    log += logInterleavings(flats, rises) + logInterleavings(flats + rises, falls - 1);
  }
  return log;
}

/** ln C(a + b, a). A short product is quicker than three factorials, and cancels nothing. */
function logInterleavings(a: number, b: number): number {
  const fewer = Math.min(a, b);
  if (fewer === 0) return 0;
  if (fewer >= 30) return logBinomial(a + b, a);
  let orders = 1;
  for (let i = 1; i <= fewer; i++) orders *= (a + b - fewer + i) / i;
  return Math.log(orders);
}

/** The weight of each path of these blocks: perm(a) for DISPLACEMENT, and otherwise 1. */
export function pathWeight(kind: Kind, blocks: BuildingSequence): bigint {
  const { slope, flat } = weightings[kind];
  return product(
    blocks.map(
      (count, index) =>
        BigInt(index % 2 ? slope((index + 1) / 2) ** 2 : flat(index / 2)) ** BigInt(count),
    ),
  );
}

/** ln of `pathWeight`, in floating point. */
export function logPathWeight(kind: Kind, blocks: BuildingSequence): number {
  const { slope, flat } = weightings[kind];
  let log = 0;
  for (let level = 1; 2 * level < blocks.length; level++) {
    log += 2 * blocks[2 * level - 1] * Math.log(slope(level));
    if (blocks[2 * level] > 0) log += blocks[2 * level] * Math.log(flat(level));
  }
  return log + blocks[0] * Math.log(flat(0));
}

/** How many members map to these blocks: P(a) for DISPLACEMENT, and otherwise m(a). */
export function memberCount(kind: Kind, blocks: BuildingSequence): bigint {
  return pathCount(blocks) * pathWeight(kind, blocks);
}
