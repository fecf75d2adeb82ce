// The shape of a permutation, a path or a building sequence is a few measures of its size. The gate
// estimates the time and size of a query before it runs, when no such object has been drawn or
// listed yet. It uses the shape as a stand-in, or preview. A forecast is a field's expected size,
// with the previews of the objects in its answer.
import { logSizeBound, logWeightBound } from '../combinatorics/bounds.js';
import {
  heightOf,
  logPathCount,
  logPathWeight,
  widthOf,
  type BuildingSequence,
} from '../combinatorics/objects/building-sequence.js';
import { basicWeighting, isBasic, maxHeight, type AreaSet } from '../combinatorics/weighting.js';
import { objectBytes } from '../compute/costs/objects.js';
import type { Forecast } from './field.js';

export interface Shape {
  readonly n: number;
  /** The greatest height of the path. */
  readonly height: number;
  /** The natural logarithm of m(a), the number of paths that have the same building sequence. */
  readonly logPaths: number;
  /** The natural logarithm of perm(a), the number of permutations that map to the path. */
  readonly logWeight: number;
}

/** A margin on `logWeight`, since a draw from a small set can weigh far more than a typical one. */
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
  if (!isBasic(set.kind)) return largest;
  const { heightCutoff, penaltyFor } = basicWeighting(set.kind);
  const meanHeight = set.area / Math.max(1, set.n);
  // A low path consists mostly of flat steps on the axis and of bare peaks, which all weigh 1.
  const logWeightIfLow = LOG_WEIGHT_MARGIN + 2 * meanHeight * largest.logWeight;
  return {
    ...largest,
    height: Math.min(largest.height, heightCutoff(penaltyFor(meanHeight))),
    logWeight: Math.min(largest.logWeight, logWeightIfLow),
  };
}

/**
 * The forecast for a list of members that have one shape. `list` is charged to the field that
 * returns them. `memory` is charged to the field that builds them, which happens even if the query
 * does not select the list.
 */
export function forecastMembers(shape: Shape, count: number): { list: Forecast; memory: number } {
  return {
    list: { previews: [shape], times: count },
    memory: count * objectBytes(shape.n),
  };
}

/** The forecast of a field that draws a sample. The sample's preview is its list's forecast. */
export function forecastSample(shape: Shape, draws: number): Forecast {
  const { list, memory } = forecastMembers(shape, draws);
  return { previews: [list], memory };
}

/**
 * The length of a sequence's blocks in the response. The blocks add up to at most n, and have the
 * most digits when they are all equal.
 */
export function blocksBytes({ n, height }: Shape): number {
  // The sequence is (f0, p1, f1, …, ph, fh). A number x takes about 1 + log10(x) digits, and a
  // comma.
  const blocks = 2 * height + 1;
  return blocks * (2 + Math.log10(1 + n / blocks));
}
