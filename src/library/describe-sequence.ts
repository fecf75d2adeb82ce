import {
  areaOf,
  heightOf,
  pathCount,
  pathWeight,
  widthOf,
} from '../combinatorics/objects/building-sequence.js';

/**
 * A building sequence, written a, says how many flats and peaks a Motzkin path has at each height,
 * but not in which order. A flat is a level step. A peak is a step up to a height, with its step
 * back down.
 */
export interface BuildingSequence {
  /** The sequence (f0, p1, f1, …, ph, fh), with fi flats and pi peaks at height i. */
  readonly blocks: number[];
  /** The width of its paths, which is also the number of items in its permutations. */
  readonly n: number;
  /** The area of its paths, which is also half the total displacement of its permutations. */
  readonly area: number;
  /** The greatest height h of its paths. */
  readonly height: number;
  /** m(a), the number of paths that these blocks make. */
  readonly pathCount: bigint;
  /** perm(a), the number of permutations that map to each one of those paths. */
  readonly pathWeight: bigint;
  /** P(a) = m(a)·perm(a), the number of permutations that have this sequence. */
  readonly permutationCount: bigint;
}

/** A sequence as the library gives it, with all its counts. */
export function describeSequence(blocks: readonly number[]): BuildingSequence {
  const paths = pathCount(blocks);
  const weight = pathWeight('DISPLACEMENT', blocks);
  return {
    blocks: [...blocks],
    n: widthOf(blocks),
    area: areaOf(blocks),
    height: heightOf(blocks),
    pathCount: paths,
    pathWeight: weight,
    permutationCount: paths * weight,
  };
}
