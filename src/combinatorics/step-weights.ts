// What a triangle has to say about itself, so that the one engine can count, list and sample it.
//
// Entry (n, area) of a triangle is the total weight of the Motzkin paths of n steps with that area.
// A path weighs the product of its steps' weights. Height 0 is called the axis.
import { logBinomial, logFactorial } from './integers.js';

/** The weight of each step, by its height. */
export interface StepWeights {
  /** An up step that ends at this height. */
  readonly upWeight: (height: number) => number;
  /**
   * A down step that starts at this height. The product of these weights from height 1 to any
   * height must be a multiple of the product of the up steps' weights.
   */
  readonly downWeight: (height: number) => number;
  readonly flatWeight: (height: number) => number;
  /** Whether the only paths that count are those whose first step alone starts on the axis. */
  readonly leavesAxisOnce?: boolean;
}

/** The weights of a triangle's steps, and what is known of the paths under those weights. */
export interface Weighting extends StepWeights {
  /** The triangle's name in a formula, such as the D of D(n,d). */
  readonly symbol: string;
  readonly title: string;
  /** What one of the counted objects is called. */
  readonly noun: string;
  /** It is empty for a triangle that the OEIS lacks. */
  readonly oeisId: string;
  /**
   * The total weight of all paths of n steps, from a formula that is independent of the weights.
   */
  readonly rowSum: (n: number) => bigint;
  /**
   * An upper bound on the natural logarithm of entry (n, area). It also bounds the sum of the
   * entries from there to the nearer end of the row.
   */
  readonly logBound: (n: number, area: number) => number;
  /**
   * For a triangle whose rows begin with zeros, the first column that is not 0. Each column of such
   * a triangle ends in zeros, so it has no closed form as a polynomial in n.
   */
  readonly firstArea?: (n: number) => number;
}

/** The weights of the steps that arrive at one height. */
export interface Arrivals {
  readonly up: number;
  readonly flat: number;
  readonly down: number;
}

/** The weights with which a path arrives at a height, by its first step or by a later one. */
export function arrivalsAt(weights: StepWeights, height: number, isFirstStep: boolean): Arrivals {
  const mayLeaveAxis = isFirstStep || !weights.leavesAxisOnce;
  return {
    up: height > 1 || (height === 1 && mayLeaveAxis) ? weights.upWeight(height) : 0,
    flat: height > 0 || mayLeaveAxis ? weights.flatWeight(height) : 0,
    down: weights.downWeight(height + 1),
  };
}

/** Whether the path of no steps counts. It has no first step with which to leave the axis. */
export function countsEmptyPath({ leavesAxisOnce }: StepWeights): boolean {
  return !leavesAxisOnce;
}

/** Whether the two halves of a path of n steps may meet on the axis. */
export function mayMeetOnAxis({ leavesAxisOnce }: StepWeights, n: number): boolean {
  return !leavesAxisOnce || n === 1;
}

/**
 * An upper bound on the logarithm of the number of permutations with half the total displacement
 * `area`. The items' moves to the right are n numbers that add up to the area, and so are their
 * moves to the left. Each list can be chosen in at most binomial(n + area, n) ways.
 */
export function logPermutationsBound(n: number, area: number): number {
  return Math.min(logFactorial(n), 2 * logBinomial(n + area, n));
}
