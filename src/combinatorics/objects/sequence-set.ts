// Lists S(n,A), the building sequences of width n and area A, in lexicographic order. rooms.ts
// explains the terms: blocks, flats, peaks, levels and rooms.
import {
  areaOf,
  heightOf,
  isPeakIndex,
  widthOf,
  type BuildingSequence,
} from './building-sequence.js';
import {
  canFill,
  groundRoom,
  hasNoSequence,
  leastArea,
  roomAbove,
  type Room,
  type SequenceSet,
} from './rooms.js';

/** Whether a list of numbers belongs to a set. */
export function isSequenceOf({ n, area, height }: SequenceSet, blocks: readonly number[]): boolean {
  const isValidCount = (count: number, index: number): boolean =>
    Number.isInteger(count) && count >= (isPeakIndex(index) ? 1 : 0);
  const isSequence = blocks.length % 2 === 1 && blocks.every(isValidCount);
  const hasHeight = height === undefined || heightOf(blocks) === height;
  return isSequence && hasHeight && widthOf(blocks) === n && areaOf(blocks) === area;
}

/** Yields a set in lexicographic order, from the start or after a member. It never backtracks. */
export function* sequencesOf(
  set: SequenceSet,
  after?: BuildingSequence,
): Generator<BuildingSequence> {
  if (hasNoSequence(set)) return;
  const ground = groundRoom(set);
  let blocks = after ? successor(after, ground) : leastCompletion([], ground);
  while (blocks) {
    yield blocks;
    blocks = successor(blocks, ground);
  }
}

/** The first `size` sequences that `sequencesOf` yields, or as many as there are. */
export function sequencePage(
  set: SequenceSet,
  size: number,
  after?: BuildingSequence,
): BuildingSequence[] {
  const page: BuildingSequence[] = [];
  for (const blocks of sequencesOf(set, after)) {
    if (page.length === size) break;
    page.push(blocks);
  }
  return page;
}

/**
 * One peak on each level to come is needed, and at least one level is. Any further step that is not
 * a flat of this level encloses at least half a unit of the area that those peaks leave.
 */
function fewestFlats({ width, area, rise = 1 }: Room): number {
  const spareWidth = width - 2 * rise;
  const spareArea = area - leastArea(rise);
  return Math.max(0, spareWidth - 2 * spareArea);
}

/**
 * Fewer peaks than this would leave the next room less than its least area. More peaks only make
 * that room harder to fill.
 */
function fewestPeaks({ width, area, rise = 1 }: Room, flats: number): number {
  return Math.max(1, width - flats - area + leastArea(rise - 1));
}

/** Appends to `blocks` the lexicographically first way to fill a room. */
function leastCompletion(blocks: number[], start: Room): BuildingSequence {
  let room = start;
  while (room.area > 0) {
    const flats = fewestFlats(room);
    const peaks = fewestPeaks(room, flats);
    blocks.push(flats, peaks);
    room = roomAbove(room, flats, peaks);
  }
  blocks.push(room.width);
  return blocks;
}

/** The next sequence in lexicographic order, which changes the highest level that can change. */
function successor(blocks: BuildingSequence, ground: Room): BuildingSequence | undefined {
  // The top level is all flats, so only the levels below it have a choice.
  const top = (blocks.length - 1) / 2;
  const rooms = [ground];
  for (let level = 0; level < top - 1; level++) {
    rooms.push(roomAbove(rooms[level], blocks[2 * level], blocks[2 * level + 1]));
  }
  for (let level = top - 1; level >= 0; level--) {
    const room = rooms[level];
    const oldFlats = blocks[2 * level];
    const oldPeaks = blocks[2 * level + 1];
    const onePeakMore = { flats: oldFlats, peaks: oldPeaks + 1 };
    const oneFlatMore = { flats: oldFlats + 1, peaks: fewestPeaks(room, oldFlats + 1) };
    for (const { flats, peaks } of [onePeakMore, oneFlatMore]) {
      const above = roomAbove(room, flats, peaks);
      if (!canFill(above)) continue;
      return leastCompletion([...blocks.slice(0, 2 * level), flats, peaks], above);
    }
  }
  return undefined;
}
