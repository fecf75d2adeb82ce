// Lists building sequences by their weight, m(a) or P(a), the heaviest first. Equal weights go in
// lexicographic order. rooms.ts explains the terms: blocks, flats, peaks, levels and rooms.
//
// The search is branch and bound. It fills the levels depth first, and keeps the heaviest sequences
// that it has met. heaviest-bounds.ts tells how heavy each unfinished sequence can become, so the
// search never enters a branch that could not beat the lightest of those. Logarithms guide it, and
// exact integers settle the order of two sequences whose logarithms are close.
import { badInput } from '../../errors.js';
import type { Tables } from '../tables.js';
import type { Kind } from '../weighting.js';
import {
  logPathCount,
  logPathWeight,
  memberCount,
  type BuildingSequence,
} from './building-sequence.js';
import { HeaviestBounds } from './heaviest-bounds.js';
import { groundRoom, hasNoSequence, roomAbove, type Room, type SequenceSet } from './rooms.js';

/**
 * Logarithms that differ by no more than this are too close to trust. The largest ones, at n =
 * 65,535, are about 7·10⁵ and add up 33,000 terms, so their rounding error stays far below this.
 */
const LOG_TOLERANCE = 1e-5;

/** A lazy listing searches for batches that grow from `first` sequences to `mostBlocks` numbers. */
const BATCH = { first: 100, growth: 4, mostBlocks: 4e6 };

/** Where a listing goes on. */
export interface Position {
  /** The last sequence that has been listed. */
  readonly blocks: BuildingSequence;
  /** How many sequences have been listed, with that one. */
  readonly listed: number;
}

/** A sequence whose levels below `level` are filled. */
interface Branch {
  readonly parent?: Branch;
  readonly level: number;
  /** The flats of the level below, and the peaks that rise from there. */
  readonly flats: number;
  readonly peaks: number;
  readonly room: Room;
  /** The logarithm of the filled levels' weight. */
  readonly logSoFar: number;
  /** The logarithm of the weight of the heaviest sequence that begins like this. */
  readonly logBest: number;
}

/** A whole sequence. Its blocks and its exact weight are found only if they are needed. */
class Candidate {
  private knownBlocks?: BuildingSequence;
  private knownWeight?: bigint;

  constructor(
    readonly log: number,
    private readonly findBlocks: () => BuildingSequence,
  ) {}

  get blocks(): BuildingSequence {
    this.knownBlocks ??= this.findBlocks();
    return this.knownBlocks;
  }

  weight(kind: Kind): bigint {
    this.knownWeight ??= memberCount(kind, this.blocks);
    return this.knownWeight;
  }
}

/** The blocks of a branch whose room has no area left, and so holds only flats. */
function blocksOf(top: Branch): BuildingSequence {
  const backwards = [top.room.width];
  for (let branch = top; branch.parent; branch = branch.parent) {
    backwards.push(branch.peaks, branch.flats);
  }
  return backwards.reverse();
}

/** Negative if `a` is listed before `b`. */
function compare(kind: Kind, a: Candidate, b: Candidate): number {
  if (Math.abs(a.log - b.log) > LOG_TOLERANCE) return b.log - a.log;
  if (a.weight(kind) !== b.weight(kind)) return a.weight(kind) > b.weight(kind) ? -1 : 1;
  // Two sequences of one width differ before either of them ends.
  const index = a.blocks.findIndex((count, i) => count !== b.blocks[i]);
  return index < 0 ? 0 : a.blocks[index] - b.blocks[index];
}

/** The branches that fill one more level and can still reach `leastLog`, the best one last. */
function branchesAbove(bounds: HeaviestBounds, parent: Branch, leastLog: number): Branch[] {
  const { level, room } = parent;
  const branches: Branch[] = [];
  bounds.forEachFilling(level, parent.peaks, room, (flats, peaks, factor, rest) => {
    const logSoFar = parent.logSoFar + factor;
    const logBest = logSoFar + rest;
    if (logBest < leastLog) return;
    const above = roomAbove(room, flats, peaks);
    branches.push({ parent, level: level + 1, flats, peaks, room: above, logSoFar, logBest });
  });
  return branches.sort((a, b) => a.logBest - b.logBest);
}

/**
 * The first `size` sequences after a position, or as many as there are. The search also passes
 * every sequence before that position, so its time grows with `listed` + `size`.
 */
function search(bounds: HeaviestBounds, size: number, after?: Position): BuildingSequence[] {
  const { kind, set } = bounds;
  const inOrder = (a: Candidate, b: Candidate): number => compare(kind, a, b);
  const last =
    after &&
    new Candidate(
      logPathCount(after.blocks) + logPathWeight(kind, after.blocks),
      () => after.blocks,
    );
  let leftToPass = after?.listed ?? 0;
  let kept: Candidate[] = [];
  let leastLog = -Infinity;

  function consider(candidate: Candidate): void {
    if (last && inOrder(candidate, last) <= 0) {
      leftToPass--;
      // A made-up position could otherwise start a search of any length.
      if (leftToPass < 0) throw badInput('after must be an endCursor that a server has given.');
      return;
    }
    kept.push(candidate);
    if (kept.length < 2 * size) return;
    kept = kept.sort(inOrder).slice(0, size);
    leastLog = kept[size - 1].log - LOG_TOLERANCE;
  }

  const room = groundRoom(set);
  const stack: Branch[] = [{ level: 0, flats: 0, peaks: 1, room, logSoFar: 0, logBest: 0 }];
  while (stack.length > 0) {
    const branch = stack.pop()!;
    if (branch.logBest < leastLog) continue;
    if (branch.room.area === 0) consider(new Candidate(branch.logBest, () => blocksOf(branch)));
    else for (const above of branchesAbove(bounds, branch, leastLog)) stack.push(above);
  }
  return kept
    .sort(inOrder)
    .slice(0, size)
    .map(({ blocks }) => blocks);
}

/** The key under which a worker keeps a set's bounds. */
export function boundsKey(kind: Kind, { n, area, height }: SequenceSet): string {
  return `heaviest ${kind} ${n} ${area} ${height}`;
}

/** A page of a nonempty set. For DISPLACEMENT the weight is P(a), and otherwise m(a). */
export function heaviestPage(
  kind: Kind,
  set: SequenceSet,
  size: number,
  after: Position | undefined,
  tables: Tables,
): BuildingSequence[] {
  const bounds = tables.get(boundsKey(kind, set), () => new HeaviestBounds(kind, set));
  return search(bounds, size, after);
}

/** Yields a whole set, the heaviest first. Its memory stays bounded however many are taken. */
export function* heaviestFirst(kind: Kind, set: SequenceSet): Generator<BuildingSequence> {
  if (hasNoSequence(set)) return;
  const bounds = new HeaviestBounds(kind, set);
  let size = BATCH.first;
  let after: Position | undefined;
  while (true) {
    const batch = search(bounds, size, after);
    yield* batch;
    if (batch.length < size) return;
    const blocks = batch[size - 1];
    after = { blocks, listed: (after?.listed ?? 0) + size };
    size = Math.min(BATCH.growth * size, Math.ceil(BATCH.mostBlocks / blocks.length));
  }
}
