import { badInput, quote } from '../../errors.js';
import { meetingRegion, regionSize } from '../counting/region.js';
import { firstPassing } from '../integers.js';
import { memberOf, type Member } from '../objects/member.js';
import { pathFromRises } from '../objects/motzkin-path.js';
import type { Tables } from '../tables.js';
import { countBits, nameOf, weightings, type AreaSet, type Kind } from '../weighting.js';

interface Polynomial {
  readonly start: number;
  readonly values: bigint[];
}

interface Layer {
  readonly lowest: number;
  readonly polynomials: Polynomial[];
}

/** The members whose first half ends at this height with this index, and the rank after them. */
interface Meeting {
  readonly height: number;
  readonly index: number;
  readonly endRank: bigint;
}

const ZERO: Polynomial = { start: 0, values: [] };

/**
 * A bijection from 0..count − 1 to a nonempty set, from the exact prefix table of region.ts. It
 * needs prefixes of up to ⌈n/2⌉ steps only, a fifth of the table that the paper retraces.
 *
 * The order is part of the API: by the height and index at which the halves meet, then by the
 * first half, then by the second. A half is ordered by its step nearest the middle (U, H, D), then
 * by the rest of it, then by that step's choice.
 */
export class Ranking<K extends Kind = Kind> {
  readonly count: bigint;
  readonly bytes: number;
  private readonly layers: Layer[] = [{ lowest: 0, polynomials: [{ start: 0, values: [1n] }] }];
  private readonly meetings: Meeting[] = [];
  private readonly slopes: bigint[] = [];
  private readonly flats: bigint[] = [];

  constructor(private readonly set: AreaSet<K>) {
    const region = meetingRegion(set.n, set.area);
    for (let h = 0; h <= region.height + 1; h++) {
      this.slopes.push(BigInt(weightings[set.kind].slope(h)));
      this.flats.push(BigInt(weightings[set.kind].flat(h)));
    }
    for (let k = 1; k <= region.steps; k++) {
      const layer: Layer = { lowest: region.lowest(k), polynomials: [] };
      for (let h = layer.lowest; h <= region.highest(k); h++) {
        layer.polynomials.push(this.extend(k, h, region.start(k, h), region.end(k, h)));
      }
      this.layers.push(layer);
    }

    const first = Math.floor(set.n / 2);
    const { lowest, polynomials } = this.layers[first];
    let endRank = 0n;
    polynomials.forEach(({ start, values }, offset) => {
      const height = lowest + offset;
      values.forEach((value, i) => {
        endRank += value * this.cell(region.steps, height, set.area - height * height - start - i);
        this.meetings.push({ height, index: start + i, endRank });
      });
    });
    this.count = endRank;
    this.bytes = rankingBytes(set);
  }

  /** The member at a rank below `count`, in O(n) operations. */
  member(rank: bigint): Member<K> {
    const { kind, n, area } = this.set;
    const { meetings } = this;
    const at = firstPassing(0, meetings.length, (i) => meetings[i].endRank > rank);
    const { height, index } = meetings[at];
    const [first, second] = [Math.floor(n / 2), Math.ceil(n / 2)];
    const secondIndex = area - height * height - index;
    const secondCount = this.cell(second, height, secondIndex);
    const offset = rank - (at > 0 ? meetings[at - 1].endRank : 0n);

    const rises = new Int8Array(n);
    const choices = new Int32Array(n);
    this.retrace(first, height, index, offset / secondCount, (step, rise, choice) => {
      rises[step] = rise;
      choices[step] = choice;
    });
    this.retrace(second, height, secondIndex, offset % secondCount, (step, rise, choice) => {
      rises[n - 1 - step] = -rise;
      choices[n - 1 - step] = choice;
    });
    return memberOf[kind](pathFromRises(rises), choices);
  }

  private polynomial(k: number, h: number): Polynomial {
    const { lowest, polynomials } = this.layers[k];
    return h >= lowest && h - lowest < polynomials.length ? polynomials[h - lowest] : ZERO;
  }

  private cell(k: number, h: number, j: number): bigint {
    return coefficient(this.polynomial(k, h), j);
  }

  private extend(k: number, h: number, start: number, end: number): Polynomial {
    const [below, level, above] = [h - 1, h, h + 1].map((from) => this.polynomial(k - 1, from));
    const [up, flat, down] = [this.slopes[h], this.flats[h], this.slopes[h + 1]];
    const values = new Array<bigint>(end - start);
    for (let j = start; j < end; j++) {
      values[j - start] =
        up * coefficient(below, j) +
        flat * coefficient(level, j - h) +
        down * coefficient(above, j - 2 * h - 1);
    }
    return { start, values };
  }

  /** Reports the steps, last first, of the prefix at a rank among those of cell (steps, h, j). */
  private retrace(
    steps: number,
    h: number,
    j: number,
    rank: bigint,
    report: (step: number, rise: number, choice: number) => void,
  ): void {
    for (let k = steps - 1; k >= 0; k--) {
      for (let rise = 1; ; rise--) {
        const weight = rise === 0 ? this.flats[h] : this.slopes[rise > 0 ? h : h + 1];
        const shift = rise > 0 ? 0 : rise === 0 ? h : 2 * h + 1;
        const share = weight * this.cell(k, h - rise, j - shift);
        if (rank < share || rise < 0) {
          report(k, rise, Number(rank % weight));
          [h, j, rank] = [h - rise, j - shift, rank / weight];
          break;
        }
        rank -= share;
      }
    }
  }
}

function coefficient({ start, values }: Polynomial, j: number): bigint {
  return j >= start && j - start < values.length ? values[j - start] : 0n;
}

/** About the heap that a set's Ranking takes. A cell has under half the bits of the count. */
export function rankingBytes(set: AreaSet): number {
  const { polynomials, cells } = regionSize(meetingRegion(set.n, set.area));
  return Math.ceil(100 * polynomials + cells * (36 + countBits(set) / 20));
}

export function rankingOf<K extends Kind>(set: AreaSet<K>, tables: Tables): Ranking<K> {
  return tables.get(`ranking ${nameOf(set)}`, () => new Ranking(set));
}

/** The members from a rank on: `size` of them, or as many as there are. */
export function membersFrom<K extends Kind>(
  set: AreaSet<K>,
  first: bigint,
  size: number,
  tables: Tables,
): Member<K>[] {
  const ranking = rankingOf(set, tables);
  const members: Member<K>[] = [];
  for (let rank = first; rank < ranking.count && members.length < size; rank++) {
    members.push(ranking.member(rank));
  }
  return members;
}

export function requireRank(rank: bigint): void {
  if (rank < 0n) throw badInput(`rank must be at least 0, but got ${quote(String(rank))}.`);
}
