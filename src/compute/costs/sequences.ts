// The time that it takes to list and count building sequences, and to compute their weights.
//
// A building sequence a counts the flat steps and the peaks of a Motzkin path at each height. m(a)
// paths have the sequence a, perm(a) permutations map to each of those paths, and P(a) =
// m(a)·perm(a). These three are the weights, and a level is one height.
import { sequenceTableCells } from '../../combinatorics/objects/sequence-set.js';
import { maxArea, maxHeight } from '../../combinatorics/weighting.js';
import { POOL, SEQUENCES } from './constants.js';
import { toDecimalSeconds } from './objects.js';

/** Listing `size` sequences of this area. */
export function sequencePageSeconds(area: number, size: number): number {
  return POOL.roundTrip + size * (1 + maxHeight(area)) * SEQUENCES.listPerLevel;
}

/** Counting the sequences of width n and this area. There are fewer than 2ⁿ of them. */
export function sequenceCountSeconds(n: number, area: number): number {
  const areaFromEnd = Math.min(area, maxArea(n) - area);
  const bits = Math.min(n, SEQUENCES.countBitsPerRootArea * Math.sqrt(areaFromEnd));
  const cells = sequenceTableCells(n, area);
  const early = Math.min(cells, SEQUENCES.earlyCells) * SEQUENCES.countExtraPerEarlyCell;
  const perCell = SEQUENCES.countPerCell + bits * SEQUENCES.countPerCellAndBit;
  return POOL.roundTrip + early + cells * perCell;
}

/** Finding m(a), perm(a) or P(a) in decimal, where the result has this natural logarithm. */
export function weighingSeconds(height: number, logResult: number): number {
  const arithmetic = toDecimalSeconds(SEQUENCES.weighConversions, logResult / Math.LN2);
  return arithmetic + height * SEQUENCES.weighPerLevel;
}

/**
 * The further time of the binomials in m(a), whose natural logarithm is `logPaths`. A binomial is a
 * quotient of far longer products, which have at most one factor for each step that can move.
 */
export function binomialsSeconds(movableSteps: number, logPaths: number): number {
  const factors = Math.min(movableSteps, SEQUENCES.factorsPerLog * logPaths);
  return factors * SEQUENCES.weighPerFactor;
}
