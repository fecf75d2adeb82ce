// The preview of a permutation, a path or a building sequence. The gate prices the fields of such
// an object from its shape, before the object has been drawn or listed.
import { logSizeBound, logWeightBound } from '../combinatorics/bounds.js';
import {
  heightOf,
  logPathCount,
  logPathWeight,
  widthOf,
  type BuildingSequence,
} from '../combinatorics/objects/building-sequence.js';
import { maxHeight, weightings, type AreaSet } from '../combinatorics/weighting.js';
import type { Size } from './field.js';

export interface Shape {
  readonly n: number;
  /** The greatest height of the path. */
  readonly height: number;
  /** The natural logarithm of m(a), the number of paths that have the same building sequence. */
  readonly logPaths: number;
  /** The natural logarithm of perm(a), the number of permutations that map to the path. */
  readonly logWeight: number;
}

/** The memory of one member: a typed array's handle, and four bytes for each item. */
const MEMBER_BYTES = { fixed: 200, perItem: 4 };

/**
 * A draw from a small set can weigh far more than the typical one. This logarithm allows for it.
 */
const LOG_WEIGHT_MARGIN = 20;

/** The shape of every object that has this building sequence. */
export function shapeOf(blocks: BuildingSequence): Shape {
  return {
    n: widthOf(blocks),
    height: heightOf(blocks),
    logPaths: logPathCount(blocks),
    logWeight: logPathWeight('DISPLACEMENT', blocks),
  };
}

/** A shape that no member of a nonempty set exceeds in any respect. */
export function largestShape(set: AreaSet): Shape {
  return {
    n: set.n,
    height: maxHeight(set.area),
    logPaths: logSizeBound({ ...set, kind: 'MOTZKIN_AREA' }),
    logWeight: logWeightBound(set),
  };
}

/** A shape that uniform draws from a set stay below, except with negligible probability. */
export function typicalShape(set: AreaSet): Shape {
  const largest = largestShape(set);
  const { heightUnder, penaltyFor } = weightings[set.kind];
  const meanHeight = set.area / Math.max(1, set.n);
  // A low path consists mostly of flat steps on the axis and of bare peaks, which all weigh 1.
  const logWeightIfLow = LOG_WEIGHT_MARGIN + 2 * meanHeight * largest.logWeight;
  return {
    ...largest,
    height: Math.min(largest.height, heightUnder(penaltyFor(meanHeight))),
    logWeight: Math.min(largest.logWeight, logWeightIfLow),
  };
}

/**
 * The sizes of a list of members that have one shape. `list` belongs to the field that prints them.
 * `memory` belongs to the field that builds them, which it does even if they are not printed.
 */
export function sizeOfMembers(shape: Shape, count: number): { list: Size; memory: number } {
  return {
    list: { objects: [shape], times: count },
    memory: count * (MEMBER_BYTES.fixed + MEMBER_BYTES.perItem * shape.n),
  };
}

/** The size of a field that draws a sample. The sample's preview is the size of its list. */
export function sizeOfSample(shape: Shape, draws: number): Size {
  const { list, memory } = sizeOfMembers(shape, draws);
  return { objects: [list], memory };
}

/**
 * The length of the blocks in print. They add up to n at most, and are longest if all are equal.
 */
export function blocksBytes({ n, height }: Shape): number {
  const blocks = 2 * height + 1;
  return blocks * (2 + Math.log10(1 + n / blocks));
}
