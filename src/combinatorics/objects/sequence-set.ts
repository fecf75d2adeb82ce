// S(n,A), level by level. Cut away what lies below a level: a width and an area remain. The level
// spends f flats and p peaks of them, which leaves width' = width − f − 2p and
// area' = area − p − width'. That can be completed if and only if 0 ≤ area' ≤ maxArea(width').
import { isEmpty, maxArea } from '../weighting.js';
import { areaOf, widthOf, type BuildingSequence } from './building-sequence.js';

interface Room {
  readonly width: number;
  readonly area: number;
}

export function isSequenceOf(n: number, area: number, blocks: readonly number[]): boolean {
  const isSequence =
    blocks.length % 2 === 1 &&
    blocks.every((count, i) => Number.isInteger(count) && count >= i % 2);
  return isSequence && widthOf(blocks) === n && areaOf(blocks) === area;
}

/** S(n,A) in lexicographic order, from the start or after a member. Meets no dead end. */
export function* sequencesOf(
  n: number,
  area: number,
  after?: BuildingSequence,
): Generator<BuildingSequence> {
  if (isEmpty({ n, area })) return;
  const whole = { width: n, area };
  let blocks = after ? successor(after, whole) : leastCompletion([], whole);
  for (; blocks; blocks = successor(blocks, whole)) yield blocks;
}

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
  const inner = width - flats - 2 * peaks;
  return { width: inner, area: area - peaks - inner };
}

function canComplete({ width, area }: Room): boolean {
  return width >= 0 && area >= 0 && area <= maxArea(width);
}

/** Fewer peaks would leave a negative area. More only make it harder to fit. */
function fewestPeaks({ width, area }: Room, flats: number): number {
  return Math.max(1, width - flats - area);
}

function leastCompletion(blocks: number[], start: Room): BuildingSequence {
  let room = start;
  while (room.area > 0) {
    // Without flats, a width encloses at least half as much area.
    const flats = Math.max(0, room.width - 2 * room.area);
    const peaks = fewestPeaks(room, flats);
    blocks.push(flats, peaks);
    room = roomAbove(room, flats, peaks);
  }
  blocks.push(room.width);
  return blocks;
}

function successor(blocks: BuildingSequence, whole: Room): BuildingSequence | undefined {
  const rooms = [whole];
  for (let index = 0; index + 3 < blocks.length; index += 2) {
    rooms.push(roomAbove(rooms[index / 2], blocks[index], blocks[index + 1]));
  }
  for (let index = blocks.length - 3; index >= 0; index -= 2) {
    const room = rooms[index / 2];
    const onePeakMore = [blocks[index], blocks[index + 1] + 1];
    const oneFlatMore = [blocks[index] + 1, fewestPeaks(room, blocks[index] + 1)];
    for (const [flats, peaks] of [onePeakMore, oneFlatMore]) {
      const above = roomAbove(room, flats, peaks);
      if (canComplete(above))
        return leastCompletion([...blocks.slice(0, index), flats, peaks], above);
    }
  }
  return undefined;
}

/** The counts for one width, from the area `first` up. Reading outside gives undefined, for zero. */
interface Column {
  readonly first: number;
  readonly all: bigint[];
  readonly flatless: bigint[];
}

/**
 * The columns of widths 0..width, up to an area and a deficit. With N(w,a) for all sequences and
 * Q(w,a) for those with f0 = 0: N(w,a) = N(w−1,a) + Q(w,a) and Q(w,a) = Q(w−2,a−1) + N(w−2,a−w+1).
 */
function* columnsUpTo(width: number, area: number, deficit: number): Generator<Column> {
  let older: Column = { first: 0, all: [], flatless: [] };
  let newer: Column = { ...older, all: [1n] };
  yield newer;
  for (let w = 1; w <= width; w++) {
    const column: Column = { first: Math.max(0, maxArea(w) - deficit), all: [], flatless: [] };
    for (let a = column.first; a <= Math.min(area, maxArea(w)); a++) {
      const flatless =
        (older.flatless[a - 1 - older.first] ?? 0n) + (older.all[a - w + 1 - older.first] ?? 0n);
      column.flatless.push(flatless);
      column.all.push(flatless + (newer.all[a - newer.first] ?? 0n));
    }
    [older, newer] = [newer, column];
    yield column;
  }
}

/** |S(n,A)|, in O(n·A) additions. */
export function countSequences(n: number, wholeArea: number): bigint {
  if (isEmpty({ n, area: wholeArea })) return 0n;
  const { width, area, deficit } = smallestAlike(n, wholeArea);
  let count = 0n;
  for (const { first, all } of columnsUpTo(width, area, deficit)) count = all[area - first];
  return count;
}

/**
 * A set with as many members, and how far its area falls short of the maximum. Width past 2A can
 * only be ground flats. A level wider than about twice the deficit can only be one bare peak.
 */
function smallestAlike(n: number, area: number): Room & { deficit: number } {
  const useful = Math.min(n, 2 * area);
  const deficit = maxArea(useful) - area;
  const width = Math.min(useful, 2 * deficit + 4 + (useful % 2));
  return { width, area: maxArea(width) - deficit, deficit };
}

/** About how many cells `countSequences` fills for a nonempty set. */
export function sequenceTableCells(n: number, wholeArea: number): number {
  const { width, area, deficit } = smallestAlike(n, wholeArea);
  const thickness = Math.min(area, deficit) + 1;
  return (width - Math.min(width, 2 * Math.sqrt(thickness)) / 1.5) * thickness;
}

/** Further than this from both ends of its row, a set has more than 100,000 sequences. */
const NEAR_END = 100;
/** Every set near an end is like one in these tables, which take a few milliseconds to fill. */
let nearEnds: Record<'low' | 'high', Column[]> | undefined;

/** |S(n,A)| by a look-up, or Infinity where it is known to exceed 100,000. */
export function countFewSequences(n: number, wholeArea: number): number {
  if (isEmpty({ n, area: wholeArea })) return 0;
  if (Math.min(wholeArea, maxArea(n) - wholeArea) > NEAR_END) return Infinity;
  nearEnds ??= {
    low: [...columnsUpTo(2 * NEAR_END, NEAR_END, Infinity)],
    high: [...columnsUpTo(2 * NEAR_END + 5, Infinity, NEAR_END)],
  };
  const { width, area } = smallestAlike(n, wholeArea);
  const { first, all } = nearEnds[area <= NEAR_END ? 'low' : 'high'][width];
  return Number(all[area - first]);
}
