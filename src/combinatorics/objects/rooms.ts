// How a building sequence is filled in, level by level from the ground.
//
// A path's building sequence (f₀, p₁, f₁, p₂, …) counts its "blocks" at each height, or "level". A
// "flat" is a horizontal step. A "peak" is an up step to that height, with the down step that
// returns from it. Index 2i holds the flats of level i, and index 2i + 1 the peaks that rise from
// it.
//
// With everything below a level cut away, a width and an area remain: the level's "room". If the
// level has f flats, and p peaks rise from it, the room of the next level is
//
//   width' = width − f − 2p   and   area' = area − p − width'.
import { maxArea } from '../weighting.js';

/** S(n,A), the building sequences of width n and area A, or the part of it that has one height. */
export interface SequenceSet {
  readonly n: number;
  readonly area: number;
  readonly height?: number;
}

export interface Room {
  readonly width: number;
  readonly area: number;
  /** If the sequence's height is prescribed, the number of levels that are still to come. */
  readonly rise?: number;
}

/** The room of the ground level, which is the whole of a set's width and area. */
export function groundRoom({ n, area, height }: SequenceSet): Room {
  return { width: n, area, rise: height };
}

/** The room that is left for the next level. */
export function roomAbove({ width, area, rise }: Room, flats: number, peaks: number): Room {
  const innerWidth = width - flats - 2 * peaks;
  return {
    width: innerWidth,
    area: area - peaks - innerWidth,
    rise: rise === undefined ? undefined : rise - 1,
  };
}

/** The least area of a room: that of one peak on each level to come, 1 + 3 + 5 + …. */
export function leastArea(rise = 0): number {
  return rise * rise;
}

/** The greatest area of a room: that of a path which rises at once, and stays there. */
export function greatestArea(width: number, rise?: number): number {
  if (rise === undefined) return maxArea(width);
  return width < 2 * rise ? -1 : rise * (width - rise);
}

/** The least width of a room that has this area. It is Infinity if no width will do. */
export function leastWidth(area: number, rise?: number): number {
  if (area === 0) return 0;
  return rise === undefined ? Math.ceil(2 * Math.sqrt(area)) : Math.ceil(area / rise) + rise;
}

/**
 * Whether any blocks fill a room. Every whole area from the least to the greatest can be filled.
 */
export function canFill({ width, area, rise }: Room): boolean {
  const isWhole = width >= 0 && Number.isInteger(area);
  return isWhole && area >= leastArea(rise) && area <= greatestArea(width, rise);
}

/** Whether a set has no sequence. */
export function hasNoSequence(set: SequenceSet): boolean {
  return !canFill(groundRoom(set));
}
