import { factorial, logBinomial, logFactorial, motzkinNumber } from './integers.js';

export const kinds = ['DISPLACEMENT', 'MOTZKIN_AREA'] as const;
export type Kind = (typeof kinds)[number];

/** D and M both add up Motzkin paths, each weighing the product of its steps' weights. */
export interface Weighting {
  readonly symbol: string;
  readonly oeisId: string;
  /** The weight of a U that ends at this height, and of a D that starts there. */
  readonly slope: (height: number) => number;
  /** The weight of an H at this height. */
  readonly flat: (height: number) => number;
  readonly rowSum: (n: number) => bigint;
  /** An upper bound on the natural logarithm of entry (n, area). */
  readonly logBound: (n: number, area: number) => number;
  /** With each unit of area weighted by exp(−s), under 1e-40 of all weight is above this height. */
  readonly heightUnder: (s: number) => number;
  /** Roughly the s at which a long path has this mean height. */
  readonly penaltyFor: (meanHeight: number) => number;
  /** Roughly the most that the area varies, under any tilt. */
  readonly maxVariance: (n: number) => number;
  /** Under any tilt, all but a negligible share of paths keep within this many √n of their course. */
  readonly stray: number;
}

export const weightings: Record<Kind, Weighting> = {
  DISPLACEMENT: {
    symbol: 'D',
    oeisId: 'A062869',
    slope: (height) => height,
    flat: (height) => 2 * height + 1,
    rowSum: factorial,
    // The moves to the right and the moves to the left each share out d among n items.
    logBound: (n, area) => Math.min(logFactorial(n), 2 * logBinomial(n + area, n)),
    // The walk hovers where h·exp(−s·h) peaks, with a spread of 0.6/√s.
    heightUnder: (s) => 1 / s + 16 / Math.sqrt(s) + 2,
    penaltyFor: (meanHeight) => Math.log1p(1 / meanHeight),
    maxVariance: (n) => n ** 3 / 60,
    // A height's standard deviation is at most 0.3√n.
    stray: 4,
  },
  MOTZKIN_AREA: {
    symbol: 'M',
    oeisId: 'A129181',
    slope: () => 1,
    flat: () => 1,
    rowSum: motzkinNumber,
    // The n heights share out the area; their gaps to the highest path share out the rest.
    logBound: (n, area) =>
      Math.min(n * Math.log(3), logBinomial(n + Math.min(area, maxArea(n) - area), n)),
    // The height has the density of a squared Airy function, on the scale 1/∛(3s).
    heightUnder: (s) => 14 / Math.cbrt(s) + 2,
    penaltyFor: (meanHeight) => Math.log1p(1.27 / (meanHeight * (meanHeight + 1) ** 2)),
    // A path that is lifted off the axis is a random bridge.
    maxVariance: (n) => n ** 3 / 18,
    // It is 0.41√n, and a course taken from a shorter walk is up to 3√n too high.
    stray: 8,
  },
};

/** The permutations of n items with total displacement 2·area, or the paths of that area. */
export interface AreaSet<K extends Kind = Kind> {
  readonly kind: K;
  readonly n: number;
  readonly area: number;
}

export function maxArea(n: number): number {
  return Math.floor((n * n) / 4);
}

/** The greatest height of a path of this area. */
export function maxHeight(area: number): number {
  return Math.floor(Math.sqrt(area));
}

export function rowLength(n: number): number {
  return maxArea(n) + 1;
}

/** Every whole area from 0 to the maximum has a path. */
export function isEmpty({ n, area }: Omit<AreaSet, 'kind'>): boolean {
  return !Number.isInteger(area) || area < 0 || area > maxArea(n);
}

/** An upper bound on the bits of a nonempty set's size. The last bit absorbs rounding. */
export function countBits({ kind, n, area }: AreaSet): number {
  return Math.ceil(weightings[kind].logBound(n, area) / Math.LN2) + 1;
}

/** Such as "D(10,12)". */
export function nameOf({ kind, n, area }: AreaSet): string {
  return `${weightings[kind].symbol}(${n},${area})`;
}
