// Unranking: finds the member that has a given position, its "rank", in a fixed order of its set.
// That lists members, and unranking a uniform random rank is the sampling method EXACT.
//
// It uses the table F of counting/region.ts in big integers: F[k][h][j] is the weight of the path
// prefixes of k steps that end at height h and whose heights add up to (1 + 2 + … + h) + j. The
// number j is their "index". A path is two prefixes that meet in the middle, so only ⌈n/2⌉ steps of
// the table are needed, a fifth of the table that the paper retraces.
//
// The order is part of the API. Members go by the height at which their halves meet, then by the
// first half's index, then by the first half, then by the second. A half goes by its step nearest
// the middle (up, level, down: U, H, D), then by the rest of the half, then by that step's
// "choice": which of the w ways to realise a step of weight w is taken.
//
// The second half is mirrored, so its down steps are counted with the weights of up steps. Where
// those differ, as for involutions, a meeting has a "joining factor" times as many members, and
// that factor comes last in the order.
import { badInput, quote } from '../../errors.js';
import { MEGABYTE } from '../../units.js';
import { meetingRegion, regionSize } from '../counting/region.js';
import { firstPassing, range } from '../integers.js';
import { memberOf, type Member } from '../objects/member.js';
import { pathFromRises } from '../objects/motzkin-path.js';
import { arrivalsAt, mayMeetOnAxis, type Arrivals, type StepWeights } from '../step-weights.js';
import type { Tables } from '../tables.js';
import { countBits, nameOf, weightings, type AreaSet, type Kind } from '../weighting.js';
import { unmirrorChoices } from './unmirror.js';

// These constants model the table's memory. The default sampling method is chosen by that model, so
// changing them can change seeded samples.
const POLYNOMIAL_BYTES = 100;
const CELL_OVERHEAD_BYTES = 36;
/**
 * A cell has under half the bits of the set's count, and takes about one byte for this many bits of
 * the count.
 */
const COUNT_BITS_PER_CELL_BYTE = 20;

/**
 * With no method given, EXACT is used if its table is no larger than this. That holds for every d
 * up to n = 115. A seed's sample depends on the method, so do not change this bound.
 */
const MAX_SMALL_TABLE_BYTES = 48 * MEGABYTE;

/** F[k][h], from the index `start` on. */
interface Polynomial {
  readonly start: number;
  readonly values: bigint[];
}

/** F[k], from the height `lowest` on. */
interface Layer {
  readonly lowest: number;
  readonly polynomials: Polynomial[];
}

/** The position of F[steps][height][index]. */
interface Cell {
  readonly steps: number;
  readonly height: number;
  readonly index: number;
}

/** The members whose first half ends at this height with this index. */
interface Meeting {
  readonly height: number;
  readonly index: number;
  /** One past the rank of the last of these members. */
  readonly endRank: bigint;
}

type BigArrivals = Record<keyof Arrivals, bigint>;

const ZERO: Polynomial = { start: 0, values: [] };

/** A bijection from the ranks 0..count − 1 to the members of a nonempty set. */
export class UnrankingTable<K extends Kind = Kind> {
  readonly count: bigint;
  readonly bytes: number;
  private readonly layers: Layer[] = [{ lowest: 0, polynomials: [{ start: 0, values: [1n] }] }];
  /** In the order of their members. */
  private readonly meetings: Meeting[];
  private readonly weights: StepWeights;
  /** The weights of the steps that arrive at each height, as a first step and as a later one. */
  private readonly firstArrivals: BigArrivals[];
  private readonly laterArrivals: BigArrivals[];
  /** By the height of the meeting. */
  private readonly joiningFactors = [1n];

  constructor(private readonly set: AreaSet<K>) {
    const region = meetingRegion(set);
    const weights = weightings[set.kind];
    this.weights = weights;
    this.firstArrivals = [0, 1].map((h) => bigArrivals(weights, h, true));
    this.laterArrivals = range(0, region.height + 1).map((h) => bigArrivals(weights, h, false));
    for (let h = 1; h <= region.height; h++) {
      const withDown = this.joiningFactors[h - 1] * BigInt(weights.downWeight(h));
      this.joiningFactors.push(withDown / BigInt(weights.upWeight(h)));
    }
    for (let k = 1; k <= region.steps; k++) {
      const layer: Layer = { lowest: region.lowest(k), polynomials: [] };
      for (let h = layer.lowest; h <= region.highest(k); h++) {
        layer.polynomials.push(this.computePolynomial(k, h, region.start(k, h), region.end(k, h)));
      }
      this.layers.push(layer);
    }
    this.meetings = this.listMeetings();
    this.count = this.meetings[this.meetings.length - 1].endRank;
    this.bytes = unrankingTableBytes(set);
  }

  /** The member at a rank below `count`, in O(n) operations on big integers. */
  member(rank: bigint): Member<K> {
    const { kind, n, area } = this.set;
    const { meetings } = this;
    const at = firstPassing(0, meetings.length, (i) => meetings[i].endRank > rank);
    const { height, index } = meetings[at];
    const rankInMeeting = rank - (at > 0 ? meetings[at - 1].endRank : 0n);
    const factor = this.joiningFactors[height];
    const rankOfHalves = rankInMeeting / factor;

    const first = { steps: Math.floor(n / 2), height, index };
    const second = { steps: Math.ceil(n / 2), height, index: area - height * height - index };
    const secondCount = this.weightAt(second.steps, height, second.index);
    const rises = new Int8Array(n);
    const choices = new Int32Array(n);
    this.unrankPrefix(first, rankOfHalves / secondCount, (step, rise, choice) => {
      rises[step] = rise;
      choices[step] = choice;
    });
    // The second half is a prefix seen from the path's end, so it is mirrored.
    const mirroredWeights = new Int32Array(n);
    this.unrankPrefix(second, rankOfHalves % secondCount, (step, rise, choice, weight) => {
      rises[n - 1 - step] = -rise;
      choices[n - 1 - step] = choice;
      mirroredWeights[n - 1 - step] = weight;
    });
    const half = { firstStep: first.steps, height, rises, choices, mirroredWeights };
    unmirrorChoices(this.weights, half, rankInMeeting % factor);
    return memberOf(kind, pathFromRises(rises), choices);
  }

  /** The weights with which step k arrives at height h. */
  private arrivals(k: number, h: number): BigArrivals {
    return k === 1 ? this.firstArrivals[h] : this.laterArrivals[h];
  }

  private polynomial(k: number, h: number): Polynomial {
    const { lowest, polynomials } = this.layers[k];
    return h >= lowest && h - lowest < polynomials.length ? polynomials[h - lowest] : ZERO;
  }

  private weightAt(k: number, h: number, j: number): bigint {
    return coefficient(this.polynomial(k, h), j);
  }

  /** F[k][h] for the indices from `start` up to `end`, by the recurrence of counting/region.ts. */
  private computePolynomial(k: number, h: number, start: number, end: number): Polynomial {
    const below = this.polynomial(k - 1, h - 1);
    const same = this.polynomial(k - 1, h);
    const above = this.polynomial(k - 1, h + 1);
    const { up, flat, down } = this.arrivals(k, h);
    const values = new Array<bigint>(end - start);
    for (let j = start; j < end; j++) {
      values[j - start] =
        up * coefficient(below, j) +
        flat * coefficient(same, j - h) +
        down * coefficient(above, j - 2 * h - 1);
    }
    return { start, values };
  }

  /** Pairs each cell of the first half with the cell of the second half that completes the area. */
  private listMeetings(): Meeting[] {
    const { n, area } = this.set;
    const { lowest, polynomials } = this.layers[Math.floor(n / 2)];
    const meetings: Meeting[] = [];
    let endRank = 0n;
    polynomials.forEach(({ start, values }, heightOffset) => {
      const height = lowest + heightOffset;
      if (height === 0 && !mayMeetOnAxis(this.weights, n)) return;
      values.forEach((firstCount, indexOffset) => {
        const index = start + indexOffset;
        const secondCount = this.weightAt(Math.ceil(n / 2), height, area - height * height - index);
        endRank += firstCount * secondCount * this.joiningFactors[height];
        meetings.push({ height, index, endRank });
      });
    });
    return meetings;
  }

  /**
   * Finds the prefix with a given rank among those of one cell, and reports its steps, last first.
   */
  private unrankPrefix(
    cell: Cell,
    rankInCell: bigint,
    report: (step: number, rise: number, choice: number, weight: number) => void,
  ): void {
    let h = cell.height;
    let j = cell.index;
    let rank = rankInCell;
    for (let k = cell.steps - 1; k >= 0; k--) {
      // The prefixes that end in U come first, then those that end in H, and the rest end in D.
      const { up, flat, down } = this.arrivals(k + 1, h);
      let rise = 1;
      let weight = up;
      const endingInUp = weight * this.weightAt(k, h - 1, j);
      if (rank >= endingInUp) {
        rank -= endingInUp;
        const endingInFlat = flat * this.weightAt(k, h, j - h);
        if (rank < endingInFlat) {
          rise = 0;
          weight = flat;
          j -= h;
        } else {
          rank -= endingInFlat;
          rise = -1;
          weight = down;
          j -= 2 * h + 1;
        }
      }
      report(k, rise, Number(rank % weight), Number(weight));
      rank /= weight;
      h -= rise;
    }
  }
}

function bigArrivals(weights: StepWeights, h: number, isFirstStep: boolean): BigArrivals {
  const { up, flat, down } = arrivalsAt(weights, h, isFirstStep);
  return { up: BigInt(up), flat: BigInt(flat), down: BigInt(down) };
}

function coefficient({ start, values }: Polynomial, j: number): bigint {
  return j >= start && j - start < values.length ? values[j - start] : 0n;
}

/** About how much heap a nonempty set's table takes. */
export function unrankingTableBytes(set: AreaSet): number {
  const { polynomials, cells } = regionSize(meetingRegion(set));
  const cellBytes = CELL_OVERHEAD_BYTES + countBits(set) / COUNT_BITS_PER_CELL_BYTE;
  return Math.ceil(POLYNOMIAL_BYTES * polynomials + cells * cellBytes);
}

/** Whether a nonempty set's table is small enough for EXACT to be chosen unasked. */
export function hasSmallTable(set: AreaSet): boolean {
  return unrankingTableBytes(set) <= MAX_SMALL_TABLE_BYTES;
}

/** A nonempty set's table, from the cache if it is there. */
export function unrankingTableOf<K extends Kind>(
  set: AreaSet<K>,
  tables: Tables,
): UnrankingTable<K> {
  return tables.get(`unranking ${nameOf(set)}`, () => new UnrankingTable(set));
}

/** The members from the rank `first` on: `size` of them, or as many as there are. */
export function membersFrom<K extends Kind>(
  set: AreaSet<K>,
  first: bigint,
  size: number,
  tables: Tables,
): Member<K>[] {
  const table = unrankingTableOf(set, tables);
  const members: Member<K>[] = [];
  for (let rank = first; rank < table.count && members.length < size; rank++) {
    members.push(table.member(rank));
  }
  return members;
}

/** Throws if a user's rank is negative. */
export function requireRank(rank: bigint): void {
  if (rank < 0n) throw badInput(`rank must be at least 0, but got ${quote(String(rank))}.`);
}
