// The table of the paper's last appendix, cut to one width and area.
//
// A state (h, p, r, a) weighs the ways to fill the levels below h so that p peaks reach level h,
// with a width r inside them and an area a still to enclose above h. The ground counts as one peak.
// Level h then holds m pieces, p' peaks of the next level and m − p' flats, in
//
//   binomial(m + p − 1, m) · binomial(m, p') · flat(h)^(m − p') · slope(h + 1)^(2p')
//
// ways, which leaves r' = r − m − p' and a' = a − (r − m). Only the first factor knows p and only
// the others know p', so the paper's nested sums become two single ones: O(n⁶) in place of O(n⁷).
import { DisarrayError, requireInteger } from '../../errors.js';
import { binomial, firstPassing } from '../integers.js';
import type { BuildingSequence } from '../objects/building-sequence.js';
import type { Random } from '../sampling/random.js';
import type { Tables } from '../tables.js';
import { countBits, maxArea, maxHeight, nameOf, weightings, type AreaSet } from '../weighting.js';
import { overGrid } from './region.js';

/** A path's greatest height and, optionally, its peaks and flats there. */
export interface TopLevel {
  readonly height: number;
  readonly peaks?: number | null;
  readonly flats?: number | null;
}

export function requireTopLevel({ height, peaks, flats }: TopLevel): void {
  requireInteger('top.height', height, 0);
  requireInteger('top.peaks', peaks ?? 0, 0);
  requireInteger('top.flats', flats ?? 0, 0);
}

interface Top {
  readonly height: number;
  readonly peaks: number;
  readonly flats: number;
  readonly count: bigint;
}

/** The weights by p, for each a, for each r. */
type Level = Map<number, Map<number, bigint[]>>;

export class TopDownTable {
  readonly bytes: number;
  private readonly levels: Level[] = [];
  private readonly tops: Top[] = [];
  private readonly groupings = memoized((pieces, peaks) => binomial(pieces + peaks - 1, pieces));
  private readonly fillings: ((pieces: number, rises: number) => bigint)[] = [];

  /** The set must not be empty. */
  constructor(private readonly set: AreaSet) {
    const { slope, flat } = weightings[set.kind];
    let level: Level = new Map([[set.n, new Map([[set.area, [0n, 1n]]])]]);
    for (let h = 0; level.size > 0; h++) {
      this.levels.push(level);
      this.fillings.push(
        memoized(
          (pieces, rises) =>
            binomial(pieces, rises) *
            BigInt(flat(h)) ** BigInt(pieces - rises) *
            BigInt(slope(h + 1)) ** BigInt(2 * rises),
        ),
      );
      level = this.levelAbove(h);
    }
    this.bytes = topDownSize(set).bytes;
  }

  count(top: TopLevel): bigint {
    return this.matching(top).reduce((sum, { count }) => sum + count, 0n);
  }

  countsByHeight(): bigint[] {
    const counts = new Array<bigint>(Math.floor(this.set.n / 2) + 1).fill(0n);
    for (const { height, count } of this.tops) counts[height] += count;
    return counts;
  }

  /** Draws a sequence with this top level, in proportion to its members. */
  sampler(top: TopLevel): (random: Random) => BuildingSequence {
    const tops = this.matching(top);
    if (tops.length === 0) {
      const level = JSON.stringify(top).replaceAll('"', '');
      throw new DisarrayError(
        'EMPTY_SET',
        `No member of ${nameOf(this.set)} has the top level ${level}.`,
      );
    }
    let total = 0n;
    const ends = tops.map(({ count }) => (total += count));
    return (random) => {
      const rank = random.belowBig(total);
      return this.descend(tops[firstPassing(0, tops.length, (i) => ends[i] > rank)], random);
    };
  }

  private matching({ height, peaks, flats }: TopLevel): Top[] {
    return this.tops.filter(
      (top) =>
        top.height === height &&
        top.peaks === (peaks ?? top.peaks) &&
        top.flats === (flats ?? top.flats),
    );
  }

  private levelAbove(h: number): Level {
    const above: Level = new Map();
    for (const [width, areas] of this.levels[h]) {
      for (const [area, weights] of areas) {
        if (area === 0) this.addTops(h, width, weights);
        else this.raise(h, width, area, weights, above);
      }
    }
    return above;
  }

  /** With no area left, the rest of the width is flats. */
  private addTops(height: number, flats: number, weights: bigint[]): void {
    weights.forEach((weight, peaks) => {
      const count = weight * this.groupings(flats, peaks) * this.fillings[height](flats, 0);
      if (count > 0n) this.tops.push({ height, peaks: height === 0 ? 0 : peaks, flats, count });
    });
  }

  private raise(h: number, width: number, area: number, weights: bigint[], above: Level): void {
    // `covered` is r − m: the area between this level and the next.
    for (let covered = Math.min(area, width - 1); covered >= 1; covered--) {
      const [pieces, areaLeft] = [width - covered, area - covered];
      if (areaLeft > maxArea(covered - 1)) break;
      let grouped = 0n;
      weights.forEach((weight, peaks) => (grouped += weight * this.groupings(pieces, peaks)));
      for (let rises = 1; rises <= Math.min(pieces, covered); rises++) {
        if (areaLeft > maxArea(covered - rises)) break;
        const areas = entryOf(above, covered - rises, () => new Map<number, bigint[]>());
        const raised = entryOf(areas, areaLeft, () => []);
        raised[rises] = (raised[rises] ?? 0n) + grouped * this.fillings[h](pieces, rises);
      }
    }
  }

  /** Retraces the table from a top level to the ground. */
  private descend(top: Top, random: Random): BuildingSequence {
    const reversed = [top.flats];
    let state: State = { peaks: top.peaks, width: top.flats, area: 0 };
    for (let h = top.height - 1; h >= 0; h--) {
      const below = this.drawStateBelow(h, state, random);
      reversed.push(state.peaks, below.width - state.width - 2 * state.peaks);
      state = below;
    }
    return reversed.reverse();
  }

  private drawStateBelow(h: number, state: State, random: Random): State {
    if (h === 0) return { peaks: 1, width: this.set.n, area: this.set.area };
    const covered = state.width + state.peaks;
    const area = state.area + covered;
    let rank = random.belowBig(this.weightsAt(h + 1, state.width, state.area)[state.peaks]);
    for (let pieces = state.peaks; covered + pieces <= this.set.n; pieces++) {
      const weights = this.weightsAt(h, covered + pieces, area);
      for (let peaks = 1; peaks < weights.length; peaks++) {
        const grouped = (weights[peaks] ?? 0n) * this.groupings(pieces, peaks);
        rank -= grouped * this.fillings[h](pieces, state.peaks);
        if (rank < 0n) return { peaks, width: covered + pieces, area };
      }
    }
    throw new Error(`The top-down table of ${nameOf(this.set)} does not add up.`);
  }

  private weightsAt(h: number, width: number, area: number): bigint[] {
    return this.levels[h].get(width)?.get(area) ?? [];
  }
}

interface State {
  readonly peaks: number;
  readonly width: number;
  readonly area: number;
}

function entryOf<Value>(map: Map<number, Value>, key: number, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

function memoized(compute: (a: number, b: number) => bigint): (a: number, b: number) => bigint {
  const known = new Map<number, bigint[]>();
  return (a, b) => (entryOf(known, a, () => [])[b] ??= compute(a, b));
}

export function topDownTableOf(set: AreaSet, tables: Tables): TopDownTable {
  return tables.get(`top-down ${nameOf(set)}`, () => new TopDownTable(set));
}

/** About how many products a nonempty set's table takes, and how much heap. */
export function topDownSize(set: AreaSet): { products: number; bytes: number } {
  const { n, area } = set;
  const deficit = maxArea(n) - area;
  let [products, weights] = [1, 1];
  overGrid(1, maxHeight(area), (h, heightShare) => {
    // The blocks below level h take the least width, 2h, and `spare` more. That costs area.
    const fits = (spare: number): boolean => h * (n - h) + maxArea(n - 2 * h - spare) >= area;
    const mostSpare = firstPassing(0, n - 2 * h + 1, (spare) => !fits(spare)) - 1;
    const leastSpare = Math.max(0, n - 2 * h - Math.floor((area - h * h) / h));
    overGrid(leastSpare, mostSpare, (spare, spareShare) => {
      const width = n - 2 * h - spare;
      const most = area - h * width - h * h;
      const [low, high] = [
        Math.max(0, most - (h - 1) * spare - spare / 2),
        Math.min(most, maxArea(width)),
      ];
      const states = heightShare * spareShare * Math.max(0, Math.floor(high - low) + 1);
      const peaks = 1 + Math.min(spare / 2, (most - (low + high) / 2) / (h - 0.5)) / 2;
      const left = (low + high) / 2;
      const pieces =
        1 + Math.max(0, Math.min(left, width, deficit + 2 * Math.sqrt(left)) - 2 * Math.sqrt(left));
      weights += states * (peaks + 2);
      products += states * pieces * (peaks + 1 + pieces / 4);
    });
  });
  return { products, bytes: weights * (50 + countBits(set) / 12) };
}
