// The time that it takes to list and count building sequences, and to compute their weights.
//
// A building sequence a counts the flat steps and the peaks of a Motzkin path at each height. m(a)
// paths have the sequence a, perm(a) permutations map to each of those paths, and P(a) =
// m(a)·perm(a). These three are the weights, and a level is one height.
import { logSizeBound } from '../../combinatorics/bounds.js';
import { changeTableSize, middleArea } from '../../combinatorics/objects/counts-by-height.js';
import { boundsSize } from '../../combinatorics/objects/heaviest-bounds.js';
import { type SequenceSet } from '../../combinatorics/objects/rooms.js';
import { sequenceTableCells } from '../../combinatorics/objects/sequence-counts.js';
import { maxArea, maxHeight, rowLength, type Kind } from '../../combinatorics/weighting.js';
import { HEAVIEST, POOL, SEQUENCES } from './constants.js';
import { type TableCost } from './counts.js';
import { toDecimalSeconds } from './objects.js';

/** What a big integer in a list takes besides its digits. */
const BIGINT_BYTES = 32;

/** Listing `size` sequences of this area. */
export function sequencePageSeconds(area: number, size: number): number {
  return POOL.roundTrip + size * (1 + maxHeight(area)) * SEQUENCES.listPerLevel;
}

/** There are fewer than 2ⁿ sequences of width n. */
function countBitsOf(n: number, area: number): number {
  const areaFromEnd = Math.min(area, maxArea(n) - area);
  return Math.min(n, SEQUENCES.countBitsPerRootArea * Math.sqrt(areaFromEnd));
}

function bigIntsBytes(count: number, bits: number): number {
  return count * (BIGINT_BYTES + bits / 8);
}

function tableSeconds(cells: number, bits: number): number {
  const early = Math.min(cells, SEQUENCES.earlyCells) * SEQUENCES.countExtraPerEarlyCell;
  const perCell = SEQUENCES.countPerCell + bits * SEQUENCES.countPerCellAndBit;
  return POOL.roundTrip + early + cells * perCell;
}

/** Counting the sequences of a nonempty set. */
export function sequenceCountCost({ n, area, height }: SequenceSet): TableCost {
  const bits = countBitsOf(n, area);
  if (height === undefined) {
    return { seconds: tableSeconds(sequenceTableCells(n, area), bits), bytes: 0 };
  }
  const { cells, additions } = changeTableSize({ n, area, height });
  const seconds = tableSeconds(cells + additions * SEQUENCES.cellsPerAddition, bits);
  return { seconds, bytes: bigIntsBytes(cells, bits) };
}

/** Counting the sequences for each area of row n, and writing the counts in decimal. */
export function sequenceRowCost(n: number, height?: number): TableCost {
  const length = rowLength(n);
  const bits = countBitsOf(n, maxArea(n) / 2);
  const printing = toDecimalSeconds(length, bits);
  // The table over all heights keeps two lists for each of the last three widths.
  const rowsBytes = bigIntsBytes(6 * length, bits);
  if (height === undefined) {
    return { seconds: printing + tableSeconds((n * length) / 3, bits), bytes: rowsBytes };
  }
  if (2 * height > n) return { seconds: printing, bytes: rowsBytes };
  const { seconds, bytes } = sequenceCountCost({ n, area: middleArea(n, height), height });
  return { seconds: printing + seconds, bytes: Math.max(rowsBytes, bytes) };
}

/** Building a nonempty set's bounds, and searching them for its `met` heaviest sequences. */
export function heaviestCost(kind: Kind, set: SequenceSet, met: number): TableCost {
  const { bytes, shelves, rooms, comparisons, fillingsPerRoom } = boundsSize(set);
  const building =
    set.n * HEAVIEST.perStep +
    shelves * HEAVIEST.perShelf +
    rooms * HEAVIEST.perRoom +
    comparisons * HEAVIEST.perComparison;

  const levels = 1 + (set.height ?? maxHeight(set.area));
  const perBranch = HEAVIEST.perBranch + fillingsPerRoom * HEAVIEST.perFilling;
  const branching = levels * perBranch;
  // Equal weights are common, and each is computed exactly.
  const logWeight = logSizeBound({ ...set, kind });
  const weighing = weighingSeconds(levels, logWeight) - POOL.roundTrip;
  const searching = (met + HEAVIEST.extraSequences) * branching + met * weighing;
  return { seconds: POOL.roundTrip + building + searching, bytes };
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
