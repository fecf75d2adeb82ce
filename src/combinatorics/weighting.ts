// The two triangles, and the sets that their entries count.
//
// A Motzkin path has n steps, each up, flat or down. It begins and ends at height 0 and never goes
// below it, and its area is the sum of its heights. The triangle M(n,A) counts the paths of area A.
// The triangle D(n,d) counts the permutations of total displacement 2d. It is a sum over the paths
// of area d, in which a path weighs the product of its steps' weights. M is the same sum with all
// weights 1, so each algorithm is written once, over a `Weighting`.
//
// Estimates and large samples draw random paths in proportion to their weights (walk/walk.ts). A
// "tilt" t multiplies each path's weight by exp(t·area), to make a chosen area typical. A "penalty"
// s > 0 is the tilt −s, which favours low paths.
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
 * The weights of a triangle's steps, and what is known of the paths under those weights. The last
 * four members describe random paths, and are approximations for large n. They give starting
 * guesses, cost estimates and the range of heights that is worth computing.
 */
export interface Weighting {
  /** The triangle's letter, D or M. */
  readonly symbol: string;
  readonly oeisId: string;
  /** The weight of an up step that ends at this height, and of a down step that starts there. */
  readonly slopeWeight: (height: number) => number;
  /** The weight of a flat step at this height. */
  readonly flatWeight: (height: number) => number;
  /** The total weight of all paths of n steps. */
  readonly rowSum: (n: number) => bigint;
  /** An upper bound on the natural logarithm of entry (n, area). */
  readonly logBound: (n: number, area: number) => number;
  /** Under this penalty, less than 1e-40 of all weight lies above the returned height. */
  readonly heightCutoff: (penalty: number) => number;
  /** Roughly the penalty under which a long path has this mean height. */
  readonly penaltyFor: (meanHeight: number) => number;
  /** Roughly the greatest variance of the area under any tilt. */
  readonly maxVariance: (n: number) => number;
  /**
   * Under any tilt, nearly all paths stay within corridorRadius·√n of the typical height at each
   * step. walk/corridor.ts skips the heights outside that range.
   */
  readonly corridorRadius: number;
}

export const weightings: Record<Kind, Weighting> = {
  DISPLACEMENT: {
    symbol: 'D',
    oeisId: 'A062869',
    slopeWeight: (height) => height,
    flatWeight: (height) => 2 * height + 1,
    rowSum: factorial,
    // The items' moves to the right are n numbers that add up to d, and so are their moves to the
    // left. Each list can be chosen in at most binomial(n + d, n) ways.
    logBound: (n, area) => Math.min(logFactorial(n), 2 * logBinomial(n + area, n)),
    // The three steps from height h weigh 4h + 2 together, and the penalty s multiplies that by
    // exp(−s·h). Paths stay near the height 1/s, where the product peaks, with a standard deviation
    // of 0.6/√s. The 16 is a safety margin of about 27 standard deviations.
    heightCutoff: (penalty) => 1 / penalty + 16 / Math.sqrt(penalty) + 2,
    // For high paths this is about 1/meanHeight, the inverse of the height 1/s above.
    penaltyFor: (meanHeight) => Math.log1p(1 / meanHeight),
    // Without a tilt, the variance is about n³/90. The 60 is a rough figure that allows for tilts.
    maxVariance: (n) => n ** 3 / 60,
    // A height's standard deviation is at most 0.3√n, so this is 13 standard deviations.
    corridorRadius: 4,
  },
  MOTZKIN_AREA: {
    symbol: 'M',
    oeisId: 'A129181',
    slopeWeight: () => 1,
    flatWeight: () => 1,
    rowSum: motzkinNumber,
    // A path is determined by its n heights, which add up to the area. It is also determined by how
    // far each height lies below that of the highest path, and those n numbers add up to maxArea(n)
    // − area. The binomial counts the lists with the smaller sum. Also, each step is one of three.
    logBound: (n, area) =>
      Math.min(n * Math.log(3), logBinomial(n + Math.min(area, maxArea(n) - area), n)),
    // Under the penalty s, a long path is like a Brownian motion that is pulled towards the axis.
    // Its height h then has a density in proportion to Ai(h·∛(3s) − 2.34)², where Ai is the Airy
    // function. At h = 14/∛s, that density has fallen below 1e-40 of its peak.
    heightCutoff: (penalty) => 14 / Math.cbrt(penalty) + 2,
    // The mean of that density is 1.56/∛(3s), which gives s ≈ 1.26/meanHeight³. This formula is
    // close to that for high paths, and stays usable as a guess for low ones.
    penaltyFor: (meanHeight) => Math.log1p(1.27 / (meanHeight * (meanHeight + 1) ** 2)),
    // A path that stays clear of the axis is like a Brownian bridge: a random walk with both ends
    // fixed. The area of a bridge has the variance σ²·n³/12, and a step of −1, 0 or 1 has σ² = 2/3.
    maxVariance: (n) => n ** 3 / 18,
    // A height's standard deviation is at most 0.41√n, and 12 of those make 5√n. The other 3√n
    // allow for walk/corridor.ts, whose estimate of the typical heights may be that much too high.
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
