// The size of a set, and of the tail beyond it, by discrete Fourier inversion.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
//
// The walk of walk.ts is tilted so that the set's area is typical. The area's probability is then
// not small, so it is computed accurately however unlikely the area is without the tilt. With φ(f)
// for the mean of exp(2πi·f·(A − area)/N) over the paths' areas A,
//
//   P(A = area) ≈ Σ φ(f)/N,   over the N frequencies f from −(N − 1)/2 to (N − 1)/2.
//
// The sum also counts the areas that differ by a multiple of N (aliasing), so the "period" N is
// chosen to make those negligible. φ mostly fades fast, and then only low frequencies are computed.
//
// The "spectrum" is the list of the values φ(f). They are computed from the walk's "table" of step
// probabilities (table.ts), which has a "cell" for each step and height. A "compact" table saves
// memory, and is slower to read.
import { range } from '../integers.js';
import { clamp } from '../numbers.js';
import type { Tables } from '../tables.js';
import { maxArea, type AreaSet } from '../weighting.js';
import { characteristicFunction } from './characteristic.js';
import { geometricSum, magnitude, multiply, unitAt, type Complex } from './complex.js';
import { walkTableAround, type WalkTable } from './table.js';
import { MAX_TILT, weighWalk } from './walk.js';

/**
 * The fraction of the result that may be lost to aliasing, and to each frequency that is left out.
 */
const TOLERANCE = 1e-14;
/**
 * Frequencies are expensive in a compact table (see table.ts), so there the tolerance grows by this
 * much with each step. That is a fiftieth of what estimate.ts allows for the rounding of a step.
 */
const COMPACT_TOLERANCE_PER_STEP = 2e-16;

/** Up to this many cells times frequencies, which take about 10 ms, every frequency is computed. */
const MAX_EXHAUSTIVE_CELLS = 3e6;
/** This many frequencies are computed together, and share the work of reading a compact table. */
const FREQUENCIES_PER_PASS = 6;
/** The spectrum has faded once this many frequencies in a row are below the tolerance. */
const FADED_RUN = 3;
/** A spot check may miss the top of a peak, so it must be this many times below the tolerance. */
const SPOT_CHECK_MARGIN = 100;

/**
 * The first extra tilt for Chernoff's bound is this number divided by the area's standard
 * deviation, which is best for a normal tail.
 */
const CHERNOFF_DEVIATIONS = 8;
/** The limit on that first extra tilt, for a very small deviation. */
const MAX_EXTRA_TILT = 4;
/**
 * A bound of at most GOOD_REACH·(standard deviation + 1) is not worth another walk to improve.
 */
const GOOD_REACH = 10;

/** −1 for the areas below a given one, 1 for those above it, and 0 for neither. */
type TailSide = -1 | 0 | 1;

/** What an inversion tells about one area. */
export interface Mass {
  /** The natural logarithm of the number of members with this area. */
  readonly logSize: number;
  /** The members with areas further to the chosen side, as a multiple of that number. */
  readonly beyond: number;
}

export interface Inversion {
  /**
   * Accepts the set's own area. If a side was chosen, it also accepts areas within a few standard
   * deviations of that area.
   */
  readonly at: (area: number) => Mass;
  /** The area's standard deviation under the tilt. */
  readonly deviation: number;
}

/**
 * Inverts around a nonempty set's area. The `side` must point away from the untilted mean, so that
 * undoing the tilt shrinks each further term of the tail. Without a side, `beyond` is 0.
 */
export function invert(set: AreaSet, tables: Tables, side: TailSide = 0): Inversion {
  const table = walkTableAround(set, tables);
  const { walk } = table;
  const below = reachOfTail(set, table, -1);
  const above = reachOfTail(set, table, 1);
  // One area must be free of aliases from either side, and for a tail all likely areas must be.
  // `| 1` makes the period odd.
  const period = (side === 0 ? Math.max(below, above) : below + above) | 1;
  let tailLength = 1;
  if (side !== 0) tailLength = side < 0 ? below : above;
  const spectrum = computeSpectrum(table, set.area, period);

  function at(area: number): Mass {
    const shift = area - set.area;
    let point = 0;
    let tail = 0;
    spectrum.forEach((value, frequency) => {
      const shifted = multiply(
        value,
        unitAt((-2 * Math.PI * ((shift * frequency) % period)) / period),
      );
      // Each further area of the tail rotates the phase once more, and undoes one more unit of
      // tilt.
      const angle = (-side * 2 * Math.PI * frequency) / period;
      const overTail = geometricSum(-side * walk.tilt, angle, tailLength - side * shift);
      point += shifted.real;
      tail += multiply(shifted, overTail).real;
    });
    const probability = (2 * point) / period;
    return {
      logSize: walk.logWeightAround(area) + Math.log(probability),
      beyond: Math.max(0, tail / point - 1),
    };
  }
  return { at, deviation: Math.sqrt(walk.variance) };
}

function toleranceOf({ n, isCompact }: WalkTable): number {
  return isCompact ? Math.max(TOLERANCE, COMPACT_TOLERANCE_PER_STEP * n) : TOLERANCE;
}

/**
 * φ(f) from f = 0 on, as far as it matters. φ(−f) is the conjugate of φ(f), so the caller doubles
 * the real parts. To make up for that, φ(0) is given as ½ in place of 1.
 */
function computeSpectrum(table: WalkTable, area: number, period: number): Complex[] {
  const tolerance = toleranceOf(table);
  const lastFrequency = (period - 1) / 2;
  const isCheap = lastFrequency * table.cells <= MAX_EXHAUSTIVE_CELLS;
  const takesAll = isCheap || hasHighPeaks(table, area, period);
  const spectrum: Complex[] = [{ real: 0.5, imaginary: 0 }];
  while (spectrum.length <= lastFrequency) {
    const hasFaded = spectrum.slice(-FADED_RUN).every((value) => magnitude(value) < tolerance);
    if (hasFaded && !takesAll) break;
    const end = Math.min(lastFrequency + 1, spectrum.length + FREQUENCIES_PER_PASS);
    spectrum.push(...characteristicFunction(table, area, period, range(spectrum.length, end)));
  }
  return spectrum;
}

/**
 * Whether φ rises again after it has faded. Near the greatest area the distribution is uneven, like
 * that of partitions, and φ has peaks at the roots of unity of low order. Three are spot-checked.
 */
function hasHighPeaks(table: WalkTable, area: number, period: number): boolean {
  const nearHalf = (period - 1) / 2;
  const frequencies = [nearHalf, nearHalf - 1, Math.round(period / 3), Math.round(period / 4)];
  const values = characteristicFunction(table, area, period, frequencies);
  return values.some((value) => magnitude(value) > toleranceOf(table) / SPOT_CHECK_MARGIN);
}

/**
 * A distance from the set's area beyond which the tilted probability is negligible, to one side.
 * It uses Chernoff's bound: for any extra tilt s, P(A − area ≥ x) ≤ E[exp(s·(A − area))]·exp(−s·x).
 */
function reachOfTail({ kind, n, area }: AreaSet, table: WalkTable, direction: 1 | -1): number {
  const { walk } = table;
  const deviation = Math.sqrt(walk.variance);
  // The area itself has a probability of about 1/(1 + 3·deviation).
  const logAllowed = Math.log(toleranceOf(table) / (1 + 3 * deviation));
  const toEndOfRow = direction > 0 ? maxArea(n) - area : area;
  let best = toEndOfRow + 1;

  // A heavy tail wants a smaller extra tilt than a normal one, so it is halved while that helps.
  let extraTilt = Math.min(MAX_EXTRA_TILT, CHERNOFF_DEVIATIONS / deviation);
  let previous = Infinity;
  while (best > GOOD_REACH * deviation + GOOD_REACH) {
    const far = weighWalk(kind, n, clamp(walk.tilt + direction * extraTilt, -MAX_TILT, MAX_TILT));
    const logMoment = far.logWeightAround(area) - walk.logWeightAround(area);
    const distance = Math.ceil((logMoment - logAllowed) / Math.abs(far.tilt - walk.tilt));
    const hasImproved = distance < previous;
    if (!hasImproved) break;
    previous = distance;
    best = Math.min(best, distance);
    extraTilt /= 2;
  }
  return best;
}
