// Point masses and tails of the area, by discrete Fourier inversion under a tilt that makes the
// area in question typical. There the probabilities are not small, so tails keep their digits.
import { range } from '../integers.js';
import type { Tables } from '../tables.js';
import { maxArea, type AreaSet } from '../weighting.js';
import { walkTableAround, type WalkTable } from './table.js';
import { MAX_TILT, weighWalk } from './walk.js';

/** Up to this many cells times frequencies, about 10 ms, every frequency is taken. */
const EXHAUSTIVE_CELLS = 3e6;

/** These share the work of reading a compact table. */
const FREQUENCIES_PER_PASS = 6;

/**
 * The share of the result that may be lost to aliasing, and to each frequency left out. Where
 * frequencies are dear, it is a fiftieth of what the walk's rounding is allowed.
 */
function toleranceOf({ n, isCompact }: WalkTable): number {
  return isCompact ? Math.max(1e-14, 2e-16 * n) : 1e-14;
}

export interface Inversion {
  /** The natural logarithm of the set's size. */
  readonly logSize: number;
  /** The weight of all areas further to one side, as a multiple of the set's size. */
  readonly beyond: number;
}

/**
 * `side` is −1 for smaller areas and 1 for greater ones. It must point away from the untilted mean,
 * so that undoing the tilt shrinks each further term. Without it, `beyond` is 0.
 * `at` takes the set's own area, and with a side also those within a few deviations of it.
 */
export function invert(
  set: AreaSet,
  tables: Tables,
  side: -1 | 0 | 1 = 0,
): { at: (area: number) => Inversion; deviation: number } {
  const table = walkTableAround(set, tables);
  const [walk, tolerance] = [table.walk, toleranceOf(table)];
  const [below, above] = [reach(set, table, -1), reach(set, table, 1)];
  const period = (side === 0 ? Math.max(below, above) : below + above) | 1;
  const terms = side === 0 ? 1 : side < 0 ? below : above;

  // Near the greatest area the distribution is lumpy, like that of partitions, and high frequencies
  // come back around the roots of unity of low order.
  const last = (period - 1) / 2;
  const revivals = [last, last - 1, Math.round(period / 3), Math.round(period / 4)];
  const takesAll =
    last * table.cells <= EXHAUSTIVE_CELLS ||
    characteristicOf(table, set.area, period, revivals).some(
      (value) => Math.hypot(...value) > tolerance / 100,
    );
  // A frequency stands for its negative too.
  const spectrum: Complex[] = [[0.5, 0]];
  const isFaint = (value: Complex): boolean => Math.hypot(...value) < tolerance;
  while (spectrum.length <= last && (takesAll || !spectrum.slice(-3).every(isFaint))) {
    const frequencies = range(
      spectrum.length,
      Math.min(last + 1, spectrum.length + FREQUENCIES_PER_PASS),
    );
    spectrum.push(...characteristicOf(table, set.area, period, frequencies));
  }

  function at(area: number): Inversion {
    const shift = area - set.area;
    let [point, tail] = [0, 0];
    spectrum.forEach(([a, b], frequency) => {
      const turn = (-2 * Math.PI * ((shift * frequency) % period)) / period;
      const [real, imaginary] = [
        a * Math.cos(turn) - b * Math.sin(turn),
        a * Math.sin(turn) + b * Math.cos(turn),
      ];
      const angle = (-side * 2 * Math.PI * frequency) / period;
      const window = geometricSum(-side * walk.tilt, angle, terms - side * shift);
      point += real;
      tail += real * window[0] - imaginary * window[1];
    });
    const logSize = walk.logWeightAround(area) + Math.log((2 * point) / period);
    return { logSize, beyond: Math.max(0, tail / point - 1) };
  }
  return { at, deviation: Math.sqrt(walk.variance) };
}

/** A distance from the area at which the mass beyond is negligible, by Chernoff's bound. */
function reach({ kind, n, area }: AreaSet, table: WalkTable, direction: 1 | -1): number {
  const { walk } = table;
  const deviation = Math.sqrt(walk.variance);
  const logAllowed = Math.log(toleranceOf(table) / (1 + 3 * deviation));
  let best = (direction > 0 ? maxArea(n) - area : area) + 1;
  // The bound holds for every extra tilt. This one is best for a normal tail, and less for a heavy one.
  for (
    let extra = Math.min(4, 8 / deviation), previous = Infinity;
    best > 10 * deviation + 10;
    extra /= 2
  ) {
    const far = weighWalk(
      kind,
      n,
      Math.min(MAX_TILT, Math.max(-MAX_TILT, walk.tilt + direction * extra)),
    );
    const logMoment = far.logWeightAround(area) - walk.logWeightAround(area);
    const distance = Math.ceil((logMoment - logAllowed) / Math.abs(far.tilt - walk.tilt));
    if (!(distance < previous)) break;
    previous = distance;
    best = Math.min(best, distance);
  }
  return best;
}

type Complex = [real: number, imaginary: number];

/** Σ exp(m·(rate + i·angle)) for m below `terms`. */
function geometricSum(rate: number, angle: number, terms: number): Complex {
  if (terms === 1 || (rate === 0 && angle === 0)) return [terms, 0];
  const expm1 = (x: number, y: number): Complex => [
    Math.expm1(x) * Math.cos(y) - 2 * Math.sin(y / 2) ** 2,
    Math.exp(x) * Math.sin(y),
  ];
  const [[a, b], [c, d]] = [expm1(terms * rate, terms * angle), expm1(rate, angle)];
  return [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)];
}

/** E exp(2πi·frequency·(A − area)/period) under the tilted walk, for some frequencies in one pass. */
function characteristicOf(
  table: WalkTable,
  area: number,
  period: number,
  frequencies: readonly number[],
): Complex[] {
  const { n, middle, steps, heights, arrivalsAt } = table;
  const waves = frequencies.map((frequency) => {
    // Reducing whole numbers first keeps the angle exact to rounding.
    const angleOf = (units: number): number =>
      (2 * Math.PI * (((units % period) * frequency) % period)) / period;
    const turns = new Float64Array(2 * heights);
    for (let h = 0; h < heights; h++) {
      turns[2 * h] = Math.cos(angleOf(h));
      turns[2 * h + 1] = Math.sin(angleOf(h));
    }
    // Real and imaginary parts by height + 1, of E exp(i·angle·(the sum of a prefix's heights)).
    const fronts = [0, 1].map(() => new Float64Array(2 * heights + 4));
    fronts[0][2] = 1;
    return { angleOf, turns, fronts };
  });
  for (let k = 0; k < steps; k++) {
    const { lowest, upAndDown } = arrivalsAt(k);
    for (const { turns, fronts } of waves)
      advance(lowest, upAndDown, turns, fronts[k & 1], fronts[1 - (k & 1)]);
  }
  return waves.map(({ angleOf, fronts }) => {
    const [first, second] = [fronts[Math.floor(n / 2) & 1], fronts[steps & 1]];
    const total: Complex = [0, 0];
    middle.shares.forEach((share, i) => {
      const h = middle.lowest + i;
      const [a, b, c, d] = [
        first[2 * h + 2],
        first[2 * h + 3],
        second[2 * h + 2],
        second[2 * h + 3],
      ];
      const [real, imaginary, angle] = [a * c - b * d, a * d + b * c, -angleOf(h + area)];
      total[0] += share * (real * Math.cos(angle) - imaginary * Math.sin(angle));
      total[1] += share * (real * Math.sin(angle) + imaginary * Math.cos(angle));
    });
    return total;
  });
}

function advance(
  lowest: number,
  upAndDown: Float64Array,
  turns: Float64Array,
  from: Float64Array,
  to: Float64Array,
): void {
  for (let i = 0, at = 2 * lowest; i < upAndDown.length; i += 2, at += 2) {
    const up = upAndDown[i];
    const down = upAndDown[i + 1];
    const flat = 1 - up - down;
    const real = up * from[at] + flat * from[at + 2] + down * from[at + 4];
    const imaginary = up * from[at + 1] + flat * from[at + 3] + down * from[at + 5];
    // Arithmetic on subnormal numbers is slow, and the added speck keeps values above them.
    to[at + 2] = real * turns[at] - imaginary * turns[at + 1] + 1e-100;
    to[at + 3] = real * turns[at + 1] + imaginary * turns[at];
  }
}
