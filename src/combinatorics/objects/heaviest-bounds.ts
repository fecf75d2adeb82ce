// For each partly filled building sequence, the weight of the heaviest way to finish it. rooms.ts
// explains the terms: blocks, flats, peaks, levels and rooms.
//
// A sequence's weight, m(a) or P(a), has one factor for each level. Suppose that p peaks reach a
// level, which holds m "pieces": u peaks of the next level, and m − u flats. The factor is
//
//   binomial(m + p − 1, m) · binomial(m, u) · flat^(m − u) · slope^(2u).
//
// The first part, the "groupings", shares the pieces out among the p peaks. The rest, the
// "fillings", does not depend on p. So for each room the best u is found once for each m, and then
// the best m for each p. The ground counts as reached by one peak. All weights are logarithms here.
import { overGrid } from '../counting/region.js';
import { firstPassing, logFactorial } from '../integers.js';
import { maxHeight, basicWeighting, type Kind } from '../weighting.js';
import { greatestArea, leastArea, leastWidth, type Room, type SequenceSet } from './rooms.js';

/** The numbers from `first` to `last`. There are none if `last` is below `first`. */
interface Range {
  readonly first: number;
  readonly last: number;
}

/** The rooms of one level that have one width. */
interface Shelf {
  readonly firstArea: number;
  /** The bound for area a and p peaks is at starts[a − firstArea] + p − 1. */
  readonly starts: Int32Array;
  readonly bounds: Float64Array;
}

/** What a shelf takes besides its numbers: two typed arrays, an object and a place in a map. */
const SHELF_BYTES = 500;

/** Which rooms the sequences of a set can meet, and how each can be filled. */
class Rooms {
  readonly topLevel: number;

  constructor(private readonly set: SequenceSet) {
    this.topLevel = set.height ?? maxHeight(set.area);
  }

  widths(level: number): Range {
    const { n, area } = this.set;
    if (level === 0) return { first: n, last: n };
    const last = Math.min(n - 2 * level, Math.floor((area - leastArea(level)) / level));
    // A narrower room holds less, while the levels below it can take up only part of the rest.
    const isWideEnough = (width: number): boolean =>
      this.leastAreaLeft(level, width) <= greatestArea(width, this.riseAt(level));
    return { first: firstPassing(0, last + 1, isWideEnough), last };
  }

  areas(level: number, width: number): Range {
    const rise = this.riseAt(level);
    return {
      first: Math.max(leastArea(rise), this.leastAreaLeft(level, width)),
      last: Math.min(greatestArea(width, rise), this.mostAreaLeft(level, width)),
    };
  }

  /** Each peak but the first that reaches a level takes two steps, and an area of 2·level − 1. */
  mostPeaksInto(level: number, width: number, area: number): number {
    if (level === 0) return 1;
    const spareWidth = this.set.n - width - 2 * level;
    const spareArea = this.mostAreaLeft(level, width) - area;
    return 1 + Math.floor(Math.min(spareWidth / 2, spareArea / (2 * level - 1)));
  }

  /** The numbers of pieces that fill a room whose area is not 0. */
  pieces(level: number, width: number, area: number): Range {
    const first = Math.max(1, width - area + leastArea(this.riseAt(level + 1)));
    const isTooMany = (pieces: number): boolean => this.mostPeaks(level, width, area, pieces) < 1;
    return { first, last: firstPassing(first, width, isTooMany) - 1 };
  }

  /** The most peaks among some pieces. They leave area − width + pieces to the next level. */
  mostPeaks(level: number, width: number, area: number, pieces: number): number {
    const widthAbove = leastWidth(area - width + pieces, this.riseAt(level + 1));
    return Math.min(pieces, width - pieces - widthAbove);
  }

  private riseAt(level: number): number | undefined {
    const { height } = this.set;
    return height === undefined ? undefined : height - level;
  }

  /**
   * The levels below take the least with one peak each, and all their other steps on the ground.
   */
  private mostAreaLeft(level: number, width: number): number {
    return this.set.area - level * width - leastArea(level);
  }

  /** They take the most if all their other steps are peaks that reach this level. */
  private leastAreaLeft(level: number, width: number): number {
    const spareWidth = this.set.n - width - 2 * level;
    return this.mostAreaLeft(level, width) - Math.floor(spareWidth * (level - 0.5));
  }
}

/** The bounds for one nonempty set. For DISPLACEMENT the weight is P(a), and otherwise m(a). */
export class HeaviestBounds {
  readonly bytes: number;
  private readonly rooms: Rooms;
  /** For each level, the shelves by their width. */
  private readonly levels: Map<number, Shelf>[] = [];
  private readonly logFactorials: Float64Array;
  private readonly logFlats: number[] = [];
  /** The weight of a peak that rises from each level. */
  private readonly logPeaks: number[] = [];

  constructor(
    readonly kind: Kind,
    readonly set: SequenceSet,
  ) {
    this.rooms = new Rooms(set);
    this.logFactorials = Float64Array.from({ length: set.n + 1 }, (_, i) => logFactorial(i));
    const { flatWeight, slopeWeight } = basicWeighting(kind);
    for (let level = 0; level <= this.rooms.topLevel; level++) {
      this.logFlats.push(Math.log(flatWeight(level)));
      this.logPeaks.push(2 * Math.log(slopeWeight(level + 1)));
      this.levels.push(new Map());
    }
    let bytes = this.logFactorials.byteLength;
    for (let level = this.rooms.topLevel; level >= 0; level--) bytes += this.fillLevel(level);
    this.bytes = bytes;
  }

  /** The weight of the top level, whose room has the area 0 and so holds only flats. */
  private topFactor(level: number, peaks: number, flats: number): number {
    return this.logGroupings(peaks, flats) + flats * this.logFlats[level];
  }

  /**
   * Calls `visit` for each way to fill a room whose area is not 0. It gets the level's flats, the
   * peaks that rise from it, the level's factor, and the weight of the heaviest rest above it.
   */
  forEachFilling(
    level: number,
    peaks: number,
    { width, area }: Room,
    visit: (flats: number, rising: number, factor: number, rest: number) => void,
  ): void {
    const { first, last } = this.rooms.pieces(level, width, area);
    for (let pieces = first; pieces <= last; pieces++) {
      const groupings = this.logGroupings(peaks, pieces);
      const mostPeaks = this.rooms.mostPeaks(level, width, area, pieces);
      for (let rising = 1; rising <= mostPeaks; rising++) {
        const rest = this.boundOf(
          level + 1,
          rising,
          width - pieces - rising,
          area - width + pieces,
        );
        visit(pieces - rising, rising, groupings + this.logFillings(level, pieces, rising), rest);
      }
    }
  }

  private boundOf(level: number, peaks: number, width: number, area: number): number {
    const { firstArea, starts, bounds } = this.levels[level].get(width)!;
    return bounds[starts[area - firstArea] + peaks - 1];
  }

  private logGroupings(peaks: number, pieces: number): number {
    const logs = this.logFactorials;
    return logs[pieces + peaks - 1] - logs[pieces] - logs[peaks - 1];
  }

  private logFillings(level: number, pieces: number, rising: number): number {
    const logs = this.logFactorials;
    const flats = pieces - rising;
    const orders = logs[pieces] - logs[rising] - logs[flats];
    return orders + flats * this.logFlats[level] + rising * this.logPeaks[level];
  }

  /** Gives the bytes that the level takes. */
  private fillLevel(level: number): number {
    const widths = this.rooms.widths(level);
    let bytes = 0;
    for (let width = widths.first; width <= widths.last; width++) {
      const { first, last } = this.rooms.areas(level, width);
      if (last < first) continue;
      const starts = new Int32Array(last - first + 2);
      for (let i = 0; i <= last - first; i++) {
        starts[i + 1] = starts[i] + this.rooms.mostPeaksInto(level, width, first + i);
      }
      const bounds = new Float64Array(starts[last - first + 1]);
      for (let i = 0; i <= last - first; i++) {
        this.fillRoom(level, width, first + i, bounds.subarray(starts[i], starts[i + 1]));
      }
      this.levels[level].set(width, { firstArea: first, starts, bounds });
      bytes += SHELF_BYTES + starts.byteLength + bounds.byteLength;
    }
    return bytes;
  }

  /** Writes the room's bound for p peaks at the index p − 1. No weight is below 1, or its log 0. */
  private fillRoom(level: number, width: number, area: number, bounds: Float64Array): void {
    if (area === 0) {
      for (let i = 0; i < bounds.length; i++) bounds[i] = this.topFactor(level, i + 1, width);
      return;
    }
    const { first, last } = this.rooms.pieces(level, width, area);
    for (let pieces = first; pieces <= last; pieces++) {
      const mostPeaks = this.rooms.mostPeaks(level, width, area, pieces);
      let best = 0;
      for (let rising = 1; rising <= mostPeaks; rising++) {
        const rest = this.boundOf(
          level + 1,
          rising,
          width - pieces - rising,
          area - width + pieces,
        );
        best = Math.max(best, this.logFillings(level, pieces, rising) + rest);
      }
      for (let i = 0; i < bounds.length; i++) {
        bounds[i] = Math.max(bounds[i], this.logGroupings(i + 1, pieces) + best);
      }
    }
  }
}

/** The size of a nonempty set's bounds. */
export interface BoundsSize {
  readonly bytes: number;
  readonly shelves: number;
  readonly rooms: number;
  /** How many sums are compared to find all the bounds. */
  readonly comparisons: number;
  /** How many ways there are to fill an average room. */
  readonly fillingsPerRoom: number;
}

/** Estimates the size from a grid of rooms, in a time that does not depend on the set. */
export function boundsSize(set: SequenceSet): BoundsSize {
  const all = new Rooms(set);
  let shelves = 0;
  let rooms = 0;
  let bounds = 0;
  let fillings = 0;
  let groupings = 0;

  function addRooms(level: number, width: number, area: number, count: number): void {
    const peaks = all.mostPeaksInto(level, width, area);
    rooms += count;
    bounds += count * peaks;
    if (area === 0) return;
    const { first, last } = all.pieces(level, width, area);
    const ways = last - first + 1;
    groupings += count * ways * peaks;
    fillings += count * ways * all.mostPeaks(level, width, area, Math.floor((first + last) / 2));
  }

  overGrid(0, all.topLevel, (level, levels) => {
    const widths = all.widths(level);
    overGrid(widths.first, widths.last, (width, count) => {
      shelves += levels * count;
      const { first, last } = all.areas(level, width);
      if (last < first) return;
      const middle = Math.floor((first + last) / 2);
      addRooms(level, width, middle, levels * count * (last - first + 1));
    });
  });
  const numbers = rooms * Int32Array.BYTES_PER_ELEMENT + bounds * Float64Array.BYTES_PER_ELEMENT;
  return {
    bytes: shelves * SHELF_BYTES + numbers,
    shelves,
    rooms,
    comparisons: fillings + groupings,
    fillingsPerRoom: fillings / Math.max(1, rooms),
  };
}
