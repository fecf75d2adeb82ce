// Lists and counts S(n,A): the building sequences of width n and area A.
//
// A path's building sequence (f₀, p₁, f₁, p₂, …) counts its "blocks" at each height, or "level". A
// "flat" is a horizontal step. A "peak" is an up step to that height, with the down step that
// returns from it. Index 2i holds the flats of level i, and index 2i + 1 the peaks that rise from
// it.
//
// Listing and counting both go level by level. With everything below a level cut away, a width and
// an area remain: the level's "room". If the level has f flats, and p peaks rise from it, the room
// of the next level is
//
//   width' = width − f − 2p   and   area' = area − p − width'.
//
// A room can be filled if and only if 0 ≤ area ≤ maxArea(width). The "deficit" of a room is the
// amount by which its area falls short of that maximum.
import { isEmpty, maxArea } from '../weighting.js';
import { areaOf, isPeakIndex, widthOf, type BuildingSequence } from './building-sequence.js';

interface Room {
  readonly width: number;
  readonly area: number;
}

/** Whether a list of numbers belongs to S(n,A). */
export function isSequenceOf(n: number, area: number, blocks: readonly number[]): boolean {
  const isValidCount = (count: number, index: number): boolean =>
    Number.isInteger(count) && count >= (isPeakIndex(index) ? 1 : 0);
  const isSequence = blocks.length % 2 === 1 && blocks.every(isValidCount);
  return isSequence && widthOf(blocks) === n && areaOf(blocks) === area;
}

/** Yields S(n,A) in lexicographic order, from the start or after a member. It never backtracks. */
export function* sequencesOf(
  n: number,
  area: number,
  after?: BuildingSequence,
): Generator<BuildingSequence> {
  if (isEmpty({ n, area })) return;
  const whole = { width: n, area };
  let blocks = after ? successor(after, whole) : leastCompletion([], whole);
  while (blocks) {
    yield blocks;
    blocks = successor(blocks, whole);
  }
}

/** The first `size` sequences that `sequencesOf` yields, or as many as there are. */
export function sequencePage(
  n: number,
  area: number,
  size: number,
  after?: BuildingSequence,
): BuildingSequence[] {
  const page: BuildingSequence[] = [];
  for (const blocks of sequencesOf(n, area, after)) {
    if (page.length === size) break;
    page.push(blocks);
  }
  return page;
}

function roomAbove({ width, area }: Room, flats: number, peaks: number): Room {
  const innerWidth = width - flats - 2 * peaks;
  return { width: innerWidth, area: area - peaks - innerWidth };
}

function canFill({ width, area }: Room): boolean {
  return width >= 0 && area >= 0 && area <= maxArea(width);
}

/**
 * Fewer peaks than this would leave a negative area. More peaks only make the next room harder to
 * fill.
 */
function fewestPeaks({ width, area }: Room, flats: number): number {
  return Math.max(1, width - flats - area);
}

/** Appends to `blocks` the lexicographically first way to fill a room. */
function leastCompletion(blocks: number[], start: Room): BuildingSequence {
  let room = start;
  while (room.area > 0) {
    // Steps that are not flats enclose at least half a unit of area each.
    const flats = Math.max(0, room.width - 2 * room.area);
    const peaks = fewestPeaks(room, flats);
    blocks.push(flats, peaks);
    room = roomAbove(room, flats, peaks);
  }
  blocks.push(room.width);
  return blocks;
}

/** The next sequence in lexicographic order, which changes the highest level that can change. */
function successor(blocks: BuildingSequence, whole: Room): BuildingSequence | undefined {
  // The top level is all flats, so only the levels below it have a choice.
  const top = (blocks.length - 1) / 2;
  const rooms = [whole];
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

/**
 * The numbers of sequences of one width, by area. An area outside the lists counts as having none.
 */
interface CountsByArea {
  /** The area at index 0 of both lists. */
  readonly firstArea: number;
  readonly all: bigint[];
  /** Only the sequences that have no flat on the ground. */
  readonly flatless: bigint[];
}

/**
 * Yields the counts for the widths from 0 on, up to an area and a deficit. With N(w,a) for all
 * sequences of width w and area a, and Q(w,a) for those that have no flat on the ground,
 *
 *   N(w,a) = N(w−1,a) + Q(w,a)   and   Q(w,a) = Q(w−2,a−1) + N(w−2,a−w+1).
 */
function* countsByWidth(
  lastWidth: number,
  lastArea: number,
  maxDeficit: number,
): Generator<CountsByArea> {
  let twoBack: CountsByArea = { firstArea: 0, all: [], flatless: [] };
  let oneBack: CountsByArea = { firstArea: 0, all: [1n], flatless: [] };
  yield oneBack;
  for (let width = 1; width <= lastWidth; width++) {
    const firstArea = Math.max(0, maxArea(width) - maxDeficit);
    const counts: CountsByArea = { firstArea, all: [], flatless: [] };
    for (let area = firstArea; area <= Math.min(lastArea, maxArea(width)); area++) {
      const withSeveralPeaks = twoBack.flatless[area - 1 - twoBack.firstArea] ?? 0n;
      const withOnePeak = twoBack.all[area - width + 1 - twoBack.firstArea] ?? 0n;
      const withFlat = oneBack.all[area - oneBack.firstArea] ?? 0n;
      const flatless = withSeveralPeaks + withOnePeak;
      counts.flatless.push(flatless);
      counts.all.push(flatless + withFlat);
    }
    twoBack = oneBack;
    oneBack = counts;
    yield counts;
  }
}

/** The size of S(n,A), in O(n·A) additions. */
export function countSequences(n: number, wholeArea: number): bigint {
  if (isEmpty({ n, area: wholeArea })) return 0n;
  const { width, area, deficit } = smallestEquivalent(n, wholeArea);
  let count = 0n;
  // The count of the last width is the answer.
  for (const counts of countsByWidth(width, area, deficit)) {
    count = counts.all[area - counts.firstArea];
  }
  return count;
}

/**
 * A smaller set with as many sequences as S(n,A). Any width past 2A can only be flats on the
 * ground. A level that is wider than about twice the deficit can only be a single peak.
 */
function smallestEquivalent(n: number, area: number): Room & { deficit: number } {
  const usefulWidth = Math.min(n, 2 * area);
  const deficit = maxArea(usefulWidth) - area;
  // Taking a single peak away takes two steps away, so the width keeps its parity.
  const width = Math.min(usefulWidth, 2 * deficit + 4 + (usefulWidth % 2));
  return { width, area: maxArea(width) - deficit, deficit };
}

/** About how many cells `countSequences` fills for a nonempty set. */
export function sequenceTableCells(n: number, wholeArea: number): number {
  const { width, area, deficit } = smallestEquivalent(n, wholeArea);
  const cellsPerWidth = Math.min(area, deficit) + 1;
  // A width w has only w²/4 areas, so the narrow widths lack two thirds of their cells on average.
  const narrowWidths = Math.min(width, 2 * Math.sqrt(cellsPerWidth));
  return (width - narrowWidths / 1.5) * cellsPerWidth;
}

/** A set that is further than this from both ends of its row has more than 100,000 sequences. */
const NEAR_END = 100;

/**
 * Every set near an end of its row is equivalent to one in these tables, which are quick to fill.
 */
let nearEndCounts: Record<'smallArea' | 'smallDeficit', CountsByArea[]> | undefined;

/** The size of S(n,A) by a look-up, or Infinity where the size is known to exceed 100,000. */
export function countFewSequences(n: number, wholeArea: number): number {
  if (isEmpty({ n, area: wholeArea })) return 0;
  if (Math.min(wholeArea, maxArea(n) - wholeArea) > NEAR_END) return Infinity;
  // These widths are the greatest that `smallestEquivalent` gives.
  nearEndCounts ??= {
    smallArea: [...countsByWidth(2 * NEAR_END, NEAR_END, Infinity)],
    smallDeficit: [...countsByWidth(2 * NEAR_END + 5, Infinity, NEAR_END)],
  };
  const { width, area } = smallestEquivalent(n, wholeArea);
  const table = area <= NEAR_END ? nearEndCounts.smallArea : nearEndCounts.smallDeficit;
  const { firstArea, all } = table[width];
  return Number(all[area - firstArea]);
}
