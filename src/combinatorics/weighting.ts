// The triangles, and the sets that their entries count.
//
// A Motzkin path has n steps, each up, flat or down. It begins and ends at height 0 and never goes
// below it, and its area is the sum of its heights. The triangle M(n,A) counts the paths of area A.
// The triangle D(n,d) counts the permutations of total displacement 2d. It is a sum over the paths
// of area d, in which a path weighs the product of its steps' weights. M is the same sum with all
// weights 1, and other weights count a "family" of permutations, such as the derangements (see
// families/). So each algorithm is written once, over a `Weighting`.
//
// D and M are the two "basic" triangles. Only they have estimates, and samplers for large sets.
// Estimates and large samples draw random paths in proportion to their weights (walk/walk.ts). A
// "tilt" t multiplies each path's weight by exp(t·area), to make a chosen area typical. A "penalty"
// s > 0 is the tilt −s, which favours low paths.
import { badInput } from '../errors.js';
import { families, familyKinds } from './families/index.js';
import { factorial, logBinomial, motzkinNumber } from './integers.js';
import { logPermutationsBound, type Weighting } from './step-weights.js';

export const basicKinds = ['DISPLACEMENT', 'MOTZKIN_AREA'] as const;

export const kinds = [...basicKinds, ...familyKinds] as const;

/**
 * Which triangle of counts is meant.
 *
 * - `DISPLACEMENT`: entry (n, d) counts the permutations of n items whose total displacement
 *   Σ|i − π(i)| is 2d (OEIS A062869).
 * - `MOTZKIN_AREA`: entry (n, A) counts the Motzkin paths of n steps and area A (OEIS A129181).
 * - `DERANGEMENTS`, `INVOLUTIONS`, `CYCLIC` and `AVOIDING_321`: as `DISPLACEMENT`, for the
 *   permutations of one family.
 */
export type Kind = (typeof kinds)[number];

export type BasicKind = (typeof basicKinds)[number];

/** A triangle that counts permutations. */
export type PermutationKind = Exclude<Kind, 'MOTZKIN_AREA'>;

/**
 * What is known of a basic triangle besides. The last four members describe random paths, and are
 * approximations for large n. They give starting guesses, cost estimates and the range of heights
 * that is worth computing.
 */
interface BasicWeighting extends Weighting {
  /** The weight of an up step that ends at this height, and of a down step that starts there. */
  readonly slopeWeight: (height: number) => number;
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

const basicWeightings: Record<BasicKind, BasicWeighting> = {
  DISPLACEMENT: {
    symbol: 'D',
    title: 'Permutations by total displacement',
    noun: 'permutation',
    oeisId: 'A062869',
    slopeWeight: (height) => height,
    upWeight: (height) => height,
    downWeight: (height) => height,
    flatWeight: (height) => 2 * height + 1,
    rowSum: factorial,
    logBound: logPermutationsBound,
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
    title: 'Motzkin paths by area',
    noun: 'Motzkin path',
    oeisId: 'A129181',
    slopeWeight: () => 1,
    upWeight: () => 1,
    downWeight: () => 1,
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

export const weightings: Record<Kind, Weighting> = { ...basicWeightings, ...families };

/** Whether a triangle is D or M, and not that of a family. */
export function isBasic(kind: Kind): kind is BasicKind {
  return kind in basicWeightings;
}

/** Refuses a family for something that only D and M have. `what` names that thing. */
export function requireBasic(kind: Kind, what: string): asserts kind is BasicKind {
  if (isBasic(kind)) return;
  throw badInput(
    `The family ${kind} has no ${what}. It has exact counts, members and EXACT samples.`,
  );
}

/** The weighting of D or M. Callers have refused the families already, in words that suit them. */
export function basicWeighting(kind: Kind): BasicWeighting {
  requireBasic(kind, 'such method');
  return basicWeightings[kind];
}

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

/** The number of entries in row n of any triangle. */
export function rowLength(n: number): number {
  return maxArea(n) + 1;
}

/** The first column of row n whose entry is not 0. It is past the row if every entry is 0. */
export function firstArea(kind: Kind, n: number): number {
  return weightings[kind].firstArea?.(n) ?? 0;
}

/** Whether a set has no member. Every whole area from the first to the maximum has at least one. */
export function isEmpty({
  kind = 'MOTZKIN_AREA',
  n,
  area,
}: Omit<AreaSet, 'kind'> & { readonly kind?: Kind }): boolean {
  return !Number.isInteger(area) || area < firstArea(kind, n) || area > maxArea(n);
}

/** An upper bound on the bits of a nonempty set's size. One extra bit absorbs rounding. */
export function countBits({ kind, n, area }: AreaSet): number {
  return Math.ceil(weightings[kind].logBound(n, area) / Math.LN2) + 1;
}

/** A set's name in messages and cache keys, such as "D(10,12)". */
export function nameOf({ kind, n, area }: AreaSet): string {
  return `${weightings[kind].symbol}(${n},${area})`;
}
