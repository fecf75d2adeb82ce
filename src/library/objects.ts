// The paper's objects: permutations, Motzkin paths and building sequences.
import {
  areaOf,
  heightOf,
  parseSequence,
  pathCount,
  pathWeight,
  widthOf,
} from '../combinatorics/objects/building-sequence.js';
import type { Member } from '../combinatorics/objects/member.js';
import { parsePath, sequenceOf } from '../combinatorics/objects/motzkin-path.js';
import { parsePermutation, pathOf } from '../combinatorics/objects/permutation.js';
import { countSequences, sequencesOf } from '../combinatorics/objects/sequence-set.js';
import { Ranking } from '../combinatorics/sampling/ranking.js';
import { pathSet, permutationSet } from '../combinatorics/sets.js';
import { isEmpty, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { badInput, quote } from '../errors.js';
import { requireLength } from './length.js';

export interface BuildingSequence {
  /** (f0, p1, f1, …, ph, fh): the flats and peaks at each height. */
  readonly blocks: number[];
  readonly n: number;
  readonly area: number;
  readonly height: number;
  /** m(a): the paths that these blocks make. */
  readonly pathCount: bigint;
  /** perm(a): the permutations that map to each of those paths. */
  readonly pathWeight: bigint;
  /** P(a) = m(a)·perm(a). */
  readonly permutationCount: bigint;
}

export interface ListOptions {
  /** The rank of the first member to give: 0 if left out. */
  readonly from?: bigint | number;
}

/** The building sequence with these blocks, and its three counts. */
export function buildingSequence(blocks: readonly number[]): BuildingSequence {
  requireLength(widthOf(parseSequence(blocks)), 'The width of blocks');
  return describe(blocks);
}

/** Every building sequence of width n and this area, in lexicographic order, each made when it is asked for. */
export function buildingSequences(n: number, area: number): Generator<BuildingSequence> {
  requireLength(pathSet(n, area).n);
  return (function* () {
    for (const blocks of sequencesOf(n, area)) yield describe(blocks);
  })();
}

/** How many building sequences have width n and this area. */
export function countBuildingSequences(n: number, area: number): bigint {
  return countSequences(pathSet(n, area).n, area);
}

/** The Motzkin path of a permutation of 1..n or of 0..n − 1. Its area is half the total displacement. */
export function pathOfPermutation(values: readonly number[]): string {
  return pathOf(parsePermutation(values));
}

/** The building sequence of a path that is written with U, H and D. */
export function sequenceOfPath(steps: string): BuildingSequence {
  const path = parsePath(steps);
  requireLength(path.length, 'The length of steps');
  return describe(sequenceOf(path));
}

/** Every permutation of 1..n whose total displacement is 2d, in the API's order, each made when it is asked for. */
export function listPermutations(
  n: number,
  d: number,
  options: ListOptions = {},
): Generator<number[]> {
  return list(permutationSet(n, { d }), options, (values) => [...values]);
}

/** Every Motzkin path of width n and this area, likewise. */
export function listPaths(n: number, area: number, options: ListOptions = {}): Generator<string> {
  return list(pathSet(n, area), options, (path) => path);
}

function describe(blocks: readonly number[]): BuildingSequence {
  const [paths, weight] = [pathCount(blocks), pathWeight('DISPLACEMENT', blocks)];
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

/** Bad arguments are refused at the call, not at the first member. */
function list<K extends Kind, Item>(
  set: AreaSet<K>,
  { from = 0n }: ListOptions,
  present: (member: Member<K>) => Item,
): Generator<Item> {
  requireLength(set.n);
  if (!(typeof from === 'bigint' || Number.isSafeInteger(from)) || from < 0) {
    throw badInput(
      `from must be a bigint or a safe whole number, of at least 0, but got ${quote(String(from))}.`,
    );
  }
  return (function* () {
    if (isEmpty(set)) return;
    const ranking = new Ranking(set);
    for (let rank = BigInt(from); rank < ranking.count; rank++) yield present(ranking.member(rank));
  })();
}
