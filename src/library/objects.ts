// The three objects of the paper by Bärtschi et al. (arXiv:1606.05538). A permutation maps to a
// Motzkin path, and a path to a building sequence.
import { parseSequence, widthOf } from '../combinatorics/objects/building-sequence.js';
import type { Member } from '../combinatorics/objects/member.js';
import { parsePath, sequenceOf } from '../combinatorics/objects/motzkin-path.js';
import {
  countExcedances,
  countFixedPoints,
  countInversions,
  largestMove,
} from '../combinatorics/objects/permutation-statistics.js';
import {
  parsePermutation,
  pathOf,
  totalDisplacement,
} from '../combinatorics/objects/permutation.js';
import { UnrankingTable } from '../combinatorics/sampling/unranking.js';
import { pathSet } from '../combinatorics/sets.js';
import { isEmpty, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { badInput, describeValue } from '../errors.js';
import { checkCall, requireRightCall } from '../signatures/check-call.js';
import { ANYTHING, LIST, NUMBER, optionsWith, TEXT } from '../signatures/shapes.js';
import { describeSequence, type BuildingSequence } from './describe-sequence.js';
import { FAMILY_OPTION, setOfFamily, type FamilyOptions } from './family.js';
import { requireLength } from './length.js';

const FROM_OPTION = { from: { ...NUMBER, accepts: ANYTHING.accepts } };

/** Where a listing begins. */
export interface ListOptions {
  /** How many members to skip. They are not generated, so this may be huge. The default is 0. */
  readonly from?: bigint | number;
}

/** Some measures of the disorder of a permutation π. */
export interface PermutationMeasures {
  /** The sum of |i − π(i)|. */
  readonly totalDisplacement: number;
  /** The pairs of items that stand in the wrong order. */
  readonly inversions: bigint;
  /** The places i with π(i) = i. */
  readonly fixedPoints: number;
  /** The places i with π(i) > i. */
  readonly excedances: number;
  /** The greatest |i − π(i)|. */
  readonly largestMove: number;
}

/**
 * Describes one building sequence.
 *
 * @param blocks - The sequence (f0, p1, f1, …, ph, fh): the flats and peaks at each height.
 * @returns Its width, area and height, and how many paths and permutations have it.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the blocks are not a building sequence, or if they
 *   are wider than 65,535.
 * @example
 * ```js
 * import { buildingSequence } from 'disarray';
 *
 * const { pathCount, permutationCount } = buildingSequence([1, 1, 1]);
 * console.log(pathCount, permutationCount); // 2n 6n
 * ```
 */
export function buildingSequence(blocks: readonly number[]): BuildingSequence {
  checkCall('buildingSequence', arguments, { blocks: LIST });
  requireLength(widthOf(parseSequence(blocks)), 'The width of blocks');
  return describeSequence([...blocks]);
}

/**
 * Maps a permutation to its Motzkin path, whose area is half the permutation's total displacement.
 *
 * @param values - A permutation of 1..n, or of 0..n − 1.
 * @returns The path, written with U for a step up, H for a flat step and D for a step down.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the values are not a permutation.
 * @example
 * ```js
 * import { pathOfPermutation } from 'disarray';
 *
 * console.log(pathOfPermutation([3, 1, 2])); // UHD
 * ```
 */
export function pathOfPermutation(values: readonly number[]): string {
  checkCall('pathOfPermutation', arguments, { values: LIST });
  return pathOf(parsePermutation(values));
}

/**
 * Measures a permutation's disorder in several ways, in O(n log n).
 *
 * @param values - A permutation of 1..n, or of 0..n − 1.
 * @returns Its total displacement, inversions, fixed points, excedances and largest move.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the values are not a permutation.
 * @example
 * ```js
 * import { measurePermutation } from 'disarray';
 *
 * const { inversions, largestMove } = measurePermutation([3, 1, 2]);
 * console.log(inversions, largestMove); // 2n 2
 * ```
 */
export function measurePermutation(values: readonly number[]): PermutationMeasures {
  requireRightCall(arguments, { values: LIST });
  const permutation = parsePermutation(values);
  return {
    totalDisplacement: totalDisplacement(permutation),
    inversions: BigInt(countInversions(permutation)),
    fixedPoints: countFixedPoints(permutation),
    excedances: countExcedances(permutation),
    largestMove: largestMove(permutation),
  };
}

/**
 * Maps a Motzkin path to its building sequence.
 *
 * @param steps - The path, written with U, H and D.
 * @returns The sequence, with how many paths and permutations have it.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the steps are not a Motzkin path, or if there are
 *   more than 65,535 of them.
 * @example
 * ```js
 * import { sequenceOfPath } from 'disarray';
 *
 * console.log(sequenceOfPath('HUHD').blocks); // [ 1, 1, 1 ]
 * ```
 */
export function sequenceOfPath(steps: string): BuildingSequence {
  checkCall('sequenceOfPath', arguments, { steps: TEXT });
  const path = parsePath(steps);
  requireLength(path.length, 'The length of steps');
  return describeSequence(sequenceOf(path));
}

/**
 * Lists the permutations of 1..n whose total displacement is 2d. The order is the API's, and stays
 * the same in every version.
 *
 * @param n - The number of items, up to 65,535.
 * @param d - Half the total displacement.
 * @param options - Where to begin, and a `family` to list in place of all permutations.
 * @returns A generator, which makes each permutation only when it is asked for.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong.
 * @example
 * ```js
 * import { listPermutations } from 'disarray';
 *
 * console.log([...listPermutations(3, 1)]); // [ [ 1, 3, 2 ], [ 2, 1, 3 ] ]
 * ```
 */
export function listPermutations(
  n: number,
  d: number,
  options: ListOptions & FamilyOptions = {},
): Generator<number[]> {
  checkCall('listPermutations', arguments, {
    n: NUMBER,
    d: NUMBER,
    options: optionsWith({ ...FROM_OPTION, ...FAMILY_OPTION }),
  });
  return list(setOfFamily(n, d, options), options, (values) => [...values]);
}

/**
 * Lists the Motzkin paths of width n and a given area. The order is the API's, and stays the same
 * in every version.
 *
 * @param n - The number of steps, up to 65,535.
 * @param area - The area under the path.
 * @param options - Where to begin.
 * @returns A generator, which makes each path only when it is asked for.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an argument is wrong.
 * @example
 * ```js
 * import { listPaths } from 'disarray';
 *
 * console.log([...listPaths(4, 2, { from: 1 })]); // [ 'HUHD', 'UHDH' ]
 * ```
 */
export function listPaths(n: number, area: number, options: ListOptions = {}): Generator<string> {
  checkCall('listPaths', arguments, { n: NUMBER, area: NUMBER, options: optionsWith(FROM_OPTION) });
  return list(pathSet(n, area), options, (path) => path);
}

function list<K extends Kind, Item>(
  set: AreaSet<K>,
  { from = 0n }: ListOptions,
  present: (member: Member<K>) => Item,
): Generator<Item> {
  requireLength(set.n);
  const isWhole = typeof from === 'bigint' || Number.isSafeInteger(from);
  if (!isWhole || from < 0) {
    throw badInput(
      `from must be a bigint or a safe whole number, of at least 0, but got ${describeValue(from)}.`,
    );
  }

  function* members(): Generator<Item> {
    if (isEmpty(set)) return;
    const table = new UnrankingTable(set);
    for (let rank = BigInt(from); rank < table.count; rank++) yield present(table.member(rank));
  }
  return members();
}
