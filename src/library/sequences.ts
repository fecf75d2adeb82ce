// Listing and counting S(n,A), the building sequences of width n and area A.
import { heaviestFirst } from '../combinatorics/objects/heaviest.js';
import {
  kindCountedBy,
  sequenceOrders,
  type SequenceOrder,
} from '../combinatorics/objects/sequence-order.js';
import { sequencesOf } from '../combinatorics/objects/sequence-set.js';
import { sequenceSet } from '../combinatorics/sets.js';
import { planSequenceCount, planSequenceCounts } from '../compute/plans/sequences.js';
import { runHere } from '../compute/run/here.js';
import { requireInteger, requireOneOf } from '../errors.js';
import { checkCall, requireRightCall } from '../signatures/check-call.js';
import { NUMBER, oneOf, optionsWith } from '../signatures/shapes.js';
import { describeSequence, type BuildingSequence } from './describe-sequence.js';
import { requireLength } from './length.js';

/** A row of this width has 6 million counts, which take some gigabytes. */
const MAX_ROW_OF_COUNTS = 5000;

/** Which of the sequences are meant. */
export interface HeightOption {
  /** Only the sequences of this height. */
  readonly height?: number;
}

/** Which sequences are listed, and in what order. */
export interface SequenceOptions extends HeightOption {
  /** The default is `BLOCKS`, which is lexicographic order. */
  readonly orderBy?: SequenceOrder;
}

/**
 * Lists the building sequences of one width and area.
 *
 * @param n - The width, up to 65,535.
 * @param area - The area.
 * @param options - The order `orderBy`, and a `height` that the sequences must have.
 * @returns A generator, which finds the sequences only as they are asked for. An order by weight
 *   first builds a table, whose size grows as n⁵. In the middle of a row it takes about 250 MB at
 *   n = 200, and about 5 GB at n = 400.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is out of range, or not a whole number.
 * @example
 * ```js
 * import { buildingSequences } from 'disarray';
 *
 * const all = [...buildingSequences(4, 2)];
 * console.log(all.map(({ blocks }) => blocks)); // [ [ 0, 2, 0 ], [ 1, 1, 1 ] ]
 * const [heaviest] = buildingSequences(10, 12, { orderBy: 'PERMUTATION_COUNT' });
 * console.log(heaviest.blocks, heaviest.permutationCount); // [ 0, 1, 3, 2, 1 ] 43200n
 * ```
 */
export function buildingSequences(
  n: number,
  area: number,
  options: SequenceOptions = {},
): Generator<BuildingSequence> {
  const shape = optionsWith({ orderBy: oneOf(sequenceOrders), height: NUMBER });
  checkCall('buildingSequences', arguments, { n: NUMBER, area: NUMBER, options: shape });
  const set = sequenceSet(n, area, options.height);
  const order = options.orderBy ?? 'BLOCKS';
  requireLength(n);
  requireOneOf('orderBy', order, sequenceOrders);
  const sequences =
    order === 'BLOCKS' ? sequencesOf(set) : heaviestFirst(kindCountedBy(order), set);
  return describeEach(sequences);
}

/**
 * Counts the building sequences of one width and area, without listing them.
 *
 * @param n - The width.
 * @param area - The area.
 * @param options - A `height` that the sequences must have.
 * @returns The exact count, which the paper writes as |S(n,A)|.
 * @throws {DisarrayError} `BAD_USER_INPUT` if n is negative or an argument is not a whole number.
 * @example
 * ```js
 * import { countBuildingSequences } from 'disarray';
 *
 * console.log(countBuildingSequences(40, 200)); // 88831245n
 * console.log(countBuildingSequences(8, 9, { height: 3 })); // 1n
 * ```
 */
export function countBuildingSequences(
  n: number,
  area: number,
  options: HeightOption = {},
): bigint {
  const shape = optionsWith({ height: NUMBER });
  checkCall('countBuildingSequences', arguments, { n: NUMBER, area: NUMBER, options: shape });
  return BigInt(runHere(planSequenceCount(sequenceSet(n, area, options.height))));
}

/**
 * Counts the building sequences of one width, for each area.
 *
 * @param n - The width, up to 5,000.
 * @param options - A `height` that the sequences must have. With a height near n/4, the memory
 *   grows as n³, and reaches gigabytes at about n = 1,000.
 * @returns |S(n,A)| for each area A from 0 to ⌊n²/4⌋.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is out of range, or not a whole number.
 * @example
 * ```js
 * import { buildingSequenceCounts } from 'disarray';
 *
 * console.log(buildingSequenceCounts(4)); // [ 1n, 1n, 2n, 1n, 1n ]
 * ```
 */
export function buildingSequenceCounts(n: number, options: HeightOption = {}): bigint[] {
  requireRightCall(arguments, { n: NUMBER, options: optionsWith({ height: NUMBER }) });
  requireInteger('n', n, 0, MAX_ROW_OF_COUNTS);
  return runHere(planSequenceCounts(n, options.height)).map(BigInt);
}

function* describeEach(sequences: Iterable<readonly number[]>): Generator<BuildingSequence> {
  for (const blocks of sequences) yield describeSequence(blocks);
}
