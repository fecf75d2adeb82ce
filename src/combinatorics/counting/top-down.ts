// Counts and samples the members of one set by their top level: the greatest height of the path,
// and the peaks and flats there. This is the table of the paper's last appendix, cut to one set.
//
// A path's building sequence (f₀, p₁, f₁, p₂, …) counts its "blocks" at each height, or "level". A
// "flat" is a horizontal step. A "peak" is an up step to that height, with the down step that
// returns from it. flat(h) is the weight of a flat at height h, and slope(h) that of each step of a
// peak there.
//
// The table fills a building sequence (see objects/building-sequence.ts) level by level from the
// ground. A state (h, p, r, a) holds the total weight of the ways to fill the levels below h so
// that p peaks reach level h, with a width r inside them and an area a still to enclose above h.
// The ground counts as one peak. Level h then holds m "pieces": p' peaks of the next level, and
// m − p' flats. They weigh
//
//   binomial(m + p − 1, m) · binomial(m, p') · flat(h)^(m − p') · slope(h + 1)^(2p'),
//
// and leave r' = r − m − p' and a' = a − (r − m). The first factor, the "groupings", shares the
// pieces out among the p peaks. The others, the "fillings", choose and weigh the pieces. Only the
// groupings depend on p and only the fillings on p', so the paper's nested sums become two single
// ones: O(n⁶) in place of O(n⁷).
//
// A "width" is a number of steps. The width inside a peak is that of the steps between its up step
// and its down step.
import { DisarrayError, requireInteger } from '../../errors.js';
import { binomial, firstPassing } from '../integers.js';
import type { BuildingSequence } from '../objects/building-sequence.js';
import type { Random } from '../sampling/random.js';
import type { Tables } from '../tables.js';
import {
  countBits,
  maxArea,
  maxHeight,
  nameOf,
  basicWeighting,
  type AreaSet,
} from '../weighting.js';
import { overGrid } from './region.js';

// A weight takes about WEIGHT_BYTES + (bits of the set's size)/COUNT_BITS_PER_BYTE bytes of heap.
const WEIGHT_BYTES = 50;
const COUNT_BITS_PER_BYTE = 12;

/** A path's greatest height and, optionally, its peaks and flats there. */
export interface TopLevel {
  readonly height: number;
  readonly peaks?: number | null;
  readonly flats?: number | null;
}

/** Throws unless each given part of a user's top level is a whole number, and not negative. */
export function requireTopLevel({ height, peaks, flats }: TopLevel): void {
  requireInteger('top.height', height, 0);
  requireInteger('top.peaks', peaks ?? 0, 0);
  requireInteger('top.flats', flats ?? 0, 0);
}

/** One top level, with the number of members that have it. */
interface Top {
  readonly height: number;
  readonly peaks: number;
  readonly flats: number;
  readonly count: bigint;
}

/** The p, r and a of a state. */
interface State {
  readonly peaks: number;
  readonly width: number;
  readonly area: number;
}

/**
 * The states of one level: `level.get(width).get(area)[peaks]` is a weight. The lists have holes.
 */
type Level = Map<number, Map<number, bigint[]>>;

/** The number of members of one set for each top level, and a way to sample them. */
export class TopDownTable {
  readonly bytes: number;
  private readonly levels: Level[] = [];
  private readonly tops: Top[] = [];
  private readonly groupings = memoized((pieces, peaks) => binomial(pieces + peaks - 1, pieces));
  /**
   * For each level, the fillings for a number of `pieces`, of which `nextPeaks` are peaks of the
   * next level.
   */
  private readonly fillings: ((pieces: number, nextPeaks: number) => bigint)[] = [];

  /** The set must not be empty. */
  constructor(private readonly set: AreaSet) {
    const { slopeWeight, flatWeight } = basicWeighting(set.kind);
    // The ground has one state: one peak, with the whole width and area.
    let level: Level = new Map();
    weightsIn(level, set.n, set.area)[1] = 1n;
    for (let h = 0; level.size > 0; h++) {
      this.levels.push(level);
      this.fillings.push(
        memoized(
          (pieces, nextPeaks) =>
            binomial(pieces, nextPeaks) *
            BigInt(flatWeight(h)) ** BigInt(pieces - nextPeaks) *
            BigInt(slopeWeight(h + 1)) ** BigInt(2 * nextPeaks),
        ),
      );
      level = this.fillLevel(h);
    }
    this.bytes = topDownSize(set).bytes;
  }

  /** The number of members with this top level. */
  count(top: TopLevel): bigint {
    return this.matching(top).reduce((sum, { count }) => sum + count, 0n);
  }

  /** The number of members for each greatest height from 0 to ⌊n/2⌋. */
  countsByHeight(): bigint[] {
    const counts = new Array<bigint>(Math.floor(this.set.n / 2) + 1).fill(0n);
    for (const { height, count } of this.tops) counts[height] += count;
    return counts;
  }

  /** A function that draws sequences with this top level, each in proportion to its members. */
  sampler(top: TopLevel): (random: Random) => BuildingSequence {
    const tops = this.matching(top);
    if (tops.length === 0) {
      const level = JSON.stringify(top).replaceAll('"', '');
      throw new DisarrayError(
        'EMPTY_SET',
        `No member of ${nameOf(this.set)} has the top level ${level}.`,
      );
    }
    const cumulative: bigint[] = [];
    let total = 0n;
    for (const { count } of tops) {
      total += count;
      cumulative.push(total);
    }
    return (random) => {
      const rank = random.belowBig(total);
      const chosen = firstPassing(0, tops.length, (i) => cumulative[i] > rank);
      return this.drawLevelsBelow(tops[chosen], random);
    };
  }

  private matching({ height, peaks, flats }: TopLevel): Top[] {
    return this.tops.filter(
      (top) =>
        top.height === height &&
        (peaks == null || top.peaks === peaks) &&
        (flats == null || top.flats === flats),
    );
  }

  /** Fills level h in every way, records the ways that end there, and returns the next level. */
  private fillLevel(h: number): Level {
    const above: Level = new Map();
    for (const [width, areas] of this.levels[h]) {
      for (const [area, weights] of areas) {
        if (area === 0) this.addTops(h, width, weights);
        else this.addStatesAbove(h, width, area, weights, above);
      }
    }
    return above;
  }

  /** With no area left to enclose, the rest of the width is flats, and this level is the top. */
  private addTops(height: number, flats: number, weights: bigint[]): void {
    weights.forEach((weight, peaks) => {
      const count = weight * this.groupings(flats, peaks) * this.fillings[height](flats, 0);
      // The table counts the ground as a peak, but the result must not.
      if (count > 0n) this.tops.push({ height, peaks: height === 0 ? 0 : peaks, flats, count });
    });
  }

  /** Adds to the next level every state that the states with this width and area lead to. */
  private addStatesAbove(
    h: number,
    width: number,
    area: number,
    weights: bigint[],
    above: Level,
  ): void {
    // `enclosed` is r − m: the area between this level and the next.
    for (let enclosed = Math.min(area, width - 1); enclosed >= 1; enclosed--) {
      const pieces = width - enclosed;
      const remainingArea = area - enclosed;
      if (remainingArea > maxArea(enclosed - 1)) break;
      let grouped = 0n;
      weights.forEach((weight, peaks) => {
        grouped += weight * this.groupings(pieces, peaks);
      });
      for (let nextPeaks = 1; nextPeaks <= Math.min(pieces, enclosed); nextPeaks++) {
        const remainingWidth = enclosed - nextPeaks;
        if (remainingArea > maxArea(remainingWidth)) break;
        const next = weightsIn(above, remainingWidth, remainingArea);
        next[nextPeaks] = (next[nextPeaks] ?? 0n) + grouped * this.fillings[h](pieces, nextPeaks);
      }
    }
  }

  /** Completes a top level to a random sequence, by retracing the table down to the ground. */
  private drawLevelsBelow(top: Top, random: Random): BuildingSequence {
    const reversed = [top.flats];
    let state: State = { peaks: top.peaks, width: top.flats, area: 0 };
    for (let h = top.height - 1; h >= 0; h--) {
      const below = this.drawStateBelow(h, state, random);
      const flats = below.width - state.width - 2 * state.peaks;
      reversed.push(state.peaks, flats);
      state = below;
    }
    return reversed.reverse();
  }

  /** Draws a state of level h, in proportion to what it adds to a given state of level h + 1. */
  private drawStateBelow(h: number, state: State, random: Random): State {
    if (h === 0) return { peaks: 1, width: this.set.n, area: this.set.area };
    const enclosed = state.width + state.peaks;
    const area = state.area + enclosed;
    let rank = random.belowBig(this.weightsAt(h + 1, state.width, state.area)[state.peaks]);
    for (let pieces = state.peaks; enclosed + pieces <= this.set.n; pieces++) {
      const width = enclosed + pieces;
      const weights = this.weightsAt(h, width, area);
      for (let peaks = 1; peaks < weights.length; peaks++) {
        const grouped = (weights[peaks] ?? 0n) * this.groupings(pieces, peaks);
        rank -= grouped * this.fillings[h](pieces, state.peaks);
        if (rank < 0n) return { peaks, width, area };
      }
    }
    throw new Error(`The top-down table of ${nameOf(this.set)} does not add up.`);
  }

  private weightsAt(h: number, width: number, area: number): bigint[] {
    return this.levels[h].get(width)?.get(area) ?? [];
  }
}

/** A level's weights for one width and area, by peaks. The list is made if the level lacks it. */
function weightsIn(level: Level, width: number, area: number): bigint[] {
  const areas = getOrCreate(level, width, () => new Map<number, bigint[]>());
  return getOrCreate(areas, area, () => []);
}

function getOrCreate<Value>(map: Map<number, Value>, key: number, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

function memoized(compute: (a: number, b: number) => bigint): (a: number, b: number) => bigint {
  const known = new Map<number, bigint[]>();
  return (a, b) => {
    const results = getOrCreate(known, a, () => []);
    results[b] ??= compute(a, b);
    return results[b];
  };
}

/** A nonempty set's table, from the cache if it is there. */
export function topDownTableOf(set: AreaSet, tables: Tables): TopDownTable {
  return tables.get(`top-down ${nameOf(set)}`, () => new TopDownTable(set));
}

/**
 * About how many products of big integers a nonempty set's table takes, and how much heap. It is a
 * rough model, summed over a grid of levels and widths.
 */
export function topDownSize(set: AreaSet): { products: number; bytes: number } {
  const { n, area } = set;
  const deficit = maxArea(n) - area;
  let products = 1;
  let weights = 1;
  overGrid(1, maxHeight(area), (h, heightShare) => {
    // Reaching level h takes 2h steps. Any further steps below that level are "spare".
    const canReachArea = (spare: number): boolean =>
      h * (n - h) + maxArea(n - 2 * h - spare) >= area;
    const mostSpare = firstPassing(0, n - 2 * h + 1, (spare) => !canReachArea(spare)) - 1;
    const leastSpare = Math.max(0, n - 2 * h - Math.floor((area - h * h) / h));
    overGrid(leastSpare, mostSpare, (spare, spareShare) => {
      const width = n - 2 * h - spare;
      // A spare step encloses from 0, on the ground, to h − ½, as half of a peak of level h.
      const areaIfNoneEnclosed = area - h * width - h * h;
      const leastArea = Math.max(0, areaIfNoneEnclosed - (h - 1) * spare - spare / 2);
      const mostArea = Math.min(areaIfNoneEnclosed, maxArea(width));
      const areas = Math.max(0, Math.floor(mostArea - leastArea) + 1);
      const states = heightShare * spareShare * areas;

      // How many values p and m take, for a state with the middle one of those areas.
      const middleArea = (leastArea + mostArea) / 2;
      const peaks = 1 + Math.min(spare / 2, (areaIfNoneEnclosed - middleArea) / (h - 0.5)) / 2;
      const leastEnclosed = 2 * Math.sqrt(middleArea);
      const mostEnclosed = Math.min(middleArea, width, deficit + leastEnclosed);
      const pieces = 1 + Math.max(0, mostEnclosed - leastEnclosed);
      weights += states * (peaks + 2);
      products += states * pieces * (peaks + 1 + pieces / 4);
    });
  });
  return { products, bytes: weights * (WEIGHT_BYTES + countBits(set) / COUNT_BITS_PER_BYTE) };
}
