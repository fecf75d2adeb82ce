// The two triangles, and the sets that their entries count.
//
// A Motzkin path has n steps, each up (U), level (H) or down (D). It begins and ends at height 0
// and never goes below it, and its area is the sum of its heights. M(n,A) counts the paths of area
// A. D(n,d) counts the permutations of total displacement 2d, and is a sum over the paths of area
// d, in which a path weighs the product of its steps' weights. M is the same sum with all weights
// 1, so each algorithm is written once, over a `Weighting`.
import { factorial, logBinomial, logFactorial, motzkinNumber } from './integers.js';

export const kinds = ['DISPLACEMENT', 'MOTZKIN_AREA'] as const;

/**
 * Which triangle of counts is meant.
 *
 * - `DISPLACEMENT`: entry (n, d) counts the permutations of n items whose total displacement
 *   Σ|i − π(i)| is 2d (OEIS A062869).
 * - `MOTZKIN_AREA`: entry (n, A) counts the Motzkin paths of n steps and area A (OEIS A129181).
 */
export type Kind = (typeof kinds)[number];

/**
 * The weights of a triangle's steps, and what is known of the paths under those weights. A
 * "penalty" s multiplies each path's weight by exp(−s·area): it is a negative tilt of walk/walk.ts.
 */
export interface Weighting {
  /** The triangle's letter, D or M. */
  readonly symbol: string;
  readonly oeisId: string;
  /** The weight of a U that ends at this height, and of a D that starts there. */
  readonly slope: (height: number) => number;
  /** The weight of an H at this height. */
  readonly flat: (height: number) => number;
  /** The total weight of all paths of n steps. */
  readonly rowSum: (n: number) => bigint;
  /** An upper bound on the natural logarithm of entry (n, area). */
  readonly logBound: (n: number, area: number) => number;
  /** Under this penalty, less than 1e-40 of all weight lies above the returned height. */
  readonly heightUnder: (penalty: number) => number;
  /** Roughly the penalty under which a long path has this mean height. */
  readonly penaltyFor: (meanHeight: number) => number;
  /** Roughly the greatest variance of the area under any tilt. */
  readonly maxVariance: (n: number) => number;
  /**
   * Under any tilt, nearly all paths stay within this many √n of the typical height at each step.
   */
  readonly corridorRadius: number;
}

export const weightings: Record<Kind, Weighting> = {
  DISPLACEMENT: {
    symbol: 'D',
    oeisId: 'A062869',
    slope: (height) => height,
    flat: (height) => 2 * height + 1,
    rowSum: factorial,
    // The items' moves to the right are n numbers that add up to d, and so are their moves to the
    // left. Each list can be chosen in at most binomial(n + d, n) ways.
    logBound: (n, area) => Math.min(logFactorial(n), 2 * logBinomial(n + area, n)),
    // Paths stay near the height 1/s, where h·exp(−s·h) peaks, with a spread of 0.6/√s.
    heightUnder: (penalty) => 1 / penalty + 16 / Math.sqrt(penalty) + 2,
    penaltyFor: (meanHeight) => Math.log1p(1 / meanHeight),
    maxVariance: (n) => n ** 3 / 60,
    // A height's standard deviation is at most 0.3√n.
    corridorRadius: 4,
  },
  MOTZKIN_AREA: {
    symbol: 'M',
    oeisId: 'A129181',
    slope: () => 1,
    flat: () => 1,
    rowSum: motzkinNumber,
    // The n heights add up to the area, and their gaps to the highest path add up to maxArea(n) −
    // area. Either list determines the path.
    logBound: (n, area) =>
      Math.min(n * Math.log(3), logBinomial(n + Math.min(area, maxArea(n) - area), n)),
    // The height has the density of a squared Airy function, on the scale 1/∛(3s).
    heightUnder: (penalty) => 14 / Math.cbrt(penalty) + 2,
    penaltyFor: (meanHeight) => Math.log1p(1.27 / (meanHeight * (meanHeight + 1) ** 2)),
    // A path that is lifted off the axis is a random bridge, whose area has this variance.
    maxVariance: (n) => n ** 3 / 18,
    // A height's standard deviation is at most 0.41√n. The typical heights are taken from a shorter
    // walk, and may be up to 3√n too high.
    corridorRadius: 8,
  },
};

/** The permutations of n items with total displacement 2·area, or the paths of that area. */
export interface AreaSet<K extends Kind = Kind> {
  readonly kind: K;
  readonly n: number;
  readonly area: number;
}

/** The area of the highest path of n steps, which is the last column of row n. */
export function maxArea(n: number): number {
  return Math.floor((n * n) / 4);
}

/** The greatest height of a path of this area. */
export function maxHeight(area: number): number {
  return Math.floor(Math.sqrt(area));
}

/** The number of entries in row n of either triangle. */
export function rowLength(n: number): number {
  return maxArea(n) + 1;
}

/** Whether a set has no member. Every whole area from 0 to the maximum has at least one. */
export function isEmpty({ n, area }: Omit<AreaSet, 'kind'>): boolean {
  return !Number.isInteger(area) || area < 0 || area > maxArea(n);
}

/** An upper bound on the bits of a nonempty set's size. One extra bit absorbs rounding. */
export function countBits({ kind, n, area }: AreaSet): number {
  return Math.ceil(weightings[kind].logBound(n, area) / Math.LN2) + 1;
}

/** A set's name in messages and cache keys, such as "D(10,12)". */
export function nameOf({ kind, n, area }: AreaSet): string {
  return `${weightings[kind].symbol}(${n},${area})`;
}
