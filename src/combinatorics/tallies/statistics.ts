// Splits a count of permutations by a second statistic, such as the number of cycles.
//
// Give each permutation the weight xˢ, where s is its statistic. The total weight is then a
// polynomial in x, whose coefficients are the counts. For the statistics here, that weight is still
// a product over the steps of the permutation's Motzkin path. So one sweep evaluates the polynomial
// at one x modulo a prime, and enough values of x give its coefficients by interpolation.
import { checkFailed } from '../checks.js';
import { CEILING_FOR_ANY_WEIGHTS, inverseModulo } from '../counting/primes.js';
import { quickSumBits } from '../counting/quotient.js';
import { spanOf } from '../counting/span.js';
import { range } from '../integers.js';
import { kernelWith } from '../kernel/kernel.js';
import type { StepWeights } from '../step-weights.js';
import type { AreaSet } from '../weighting.js';
import { interpolate } from './interpolation.js';
import { prepareSweep, regionOfTarget, type Tallier } from './tallier.js';

export const permutationStatistics = [
  'FIXED_POINTS',
  'CYCLES',
  'EXCEDANCES',
  'INVERSIONS',
] as const;

/**
 * A number that a permutation π has besides its total displacement.
 *
 * - `FIXED_POINTS`: the places i with π(i) = i.
 * - `CYCLES`: its cycles, fixed points included.
 * - `EXCEDANCES`: the places i with π(i) > i.
 * - `INVERSIONS`: the pairs of items that stand in the wrong order.
 */
export type PermutationStatistic = (typeof permutationStatistics)[number];

/** Its numbers are the counts for the values of `valuesOf`. The set must not be empty. */
export interface StatisticTally {
  readonly by: 'statistic';
  readonly set: AreaSet<'DISPLACEMENT' | 'DERANGEMENTS'>;
  readonly statistic: PermutationStatistic;
}

/** The weights at one height. */
interface Marked {
  readonly fixedPoint: number;
  /** All the other ways to make a flat step together. */
  readonly otherFlats: number;
  /** A step up to this height, with its step down. */
  readonly peak: number;
}

/** The weights at each height from 0 up to `heights`, modulo a prime. */
function markedWeights(
  statistic: PermutationStatistic,
  x: number,
  heights: number,
  prime: number,
): Marked[] {
  const times = (a: number, b: number): number => (a * b) % prime;
  // At the index h, these hold xʰ and [h] = 1 + x + … + xʰ⁻¹.
  const powers = [1];
  const series = [0];
  for (let h = 1; h < heights; h++) {
    powers.push(times(powers[h - 1], x));
    series.push((series[h - 1] + powers[h - 1]) % prime);
  }

  function weightsAt(h: number): Marked {
    switch (statistic) {
      case 'FIXED_POINTS':
        return { fixedPoint: x, otherFlats: 2 * h, peak: times(h, h) };
      case 'CYCLES':
        return { fixedPoint: x, otherFlats: 2 * h, peak: times(h, h - 1 + x) };
      case 'EXCEDANCES':
        return { fixedPoint: 1, otherFlats: times(h, 1 + x), peak: times(x, times(h, h)) };
      case 'INVERSIONS': {
        // A fixed point weighs x²ʰ, the other flats 2xʰ·[h], and a peak x²ʰ⁻¹·[h]².
        const passing = times(powers[h], series[h]);
        const peak = h === 0 ? 0 : times(passing, times(powers[h - 1], series[h]));
        return { fixedPoint: times(powers[h], powers[h]), otherFlats: 2 * passing, peak };
      }
    }
  }

  return range(0, heights).map(weightsAt);
}

/** Bounds on the values that the statistic takes in a set. */
export function valuesOf({ set, statistic }: StatisticTally): { least: number; most: number } {
  const { kind, n, area } = set;
  if (statistic === 'INVERSIONS') {
    // These are the inequalities of Diaconis and Graham.
    return { least: area, most: Math.min(Math.max(0, 2 * area - 1), (n * (n - 1)) / 2) };
  }
  // Each excedance adds at least 1 to the area.
  if (statistic === 'EXCEDANCES') return { least: 0, most: Math.min(n, area) };
  if (kind === 'DERANGEMENTS') {
    return { least: 0, most: statistic === 'CYCLES' ? Math.floor(n / 2) : 0 };
  }
  // At most 2·area items move.
  return { least: Math.max(0, n - 2 * area), most: n };
}

/** Each prime takes a sweep for each value of the statistic, and one more as a check. */
export function statisticTallier(tally: StatisticTally): Tallier {
  const { set, statistic } = tally;
  const { least, most } = valuesOf(tally);
  const length = most - least + 1;
  const region = regionOfTarget(set.kind, set);

  function weightsFor(x: number, prime: number): StepWeights {
    // A step can come down to the region's greatest height from one level higher.
    const marked = markedWeights(statistic, x, region.height + 2, prime);
    const fixedPoints = set.kind === 'DERANGEMENTS' ? 0 : 1;
    return {
      upWeight: () => 1,
      downWeight: (h) => marked[h].peak,
      flatWeight: (h) => (fixedPoints * marked[h].fixedPoint + marked[h].otherFlats) % prime,
    };
  }

  function prepare(): (prime: number) => number[] {
    const sweep = prepareSweep(set.kind, set);
    return (prime) => {
      // Dividing by x to the power `least` leaves a polynomial with only `length` coefficients.
      const values = range(1, length + 2).map((x) => {
        const [total] = sweep(weightsFor(x, prime), prime);
        // The kernel needs no memory for a power, so this leaves the sweep's cells alone.
        const lowestTerm = kernelWith(0).modPow(x, least, prime);
        return (total * Number(inverseModulo(BigInt(lowestTerm), prime))) % prime;
      });
      const coefficients = interpolate(values, prime);
      if (coefficients.pop() === 0) return coefficients;
      throw checkFailed('The counts by a statistic do not fit a polynomial of their degree');
    };
  }

  return {
    length,
    bits: quickSumBits(set.kind, spanOf(set)),
    primeCeiling: CEILING_FOR_ANY_WEIGHTS,
    region,
    sweeps: length + 1,
    prepare,
  };
}
