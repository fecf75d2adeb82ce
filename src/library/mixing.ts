// How fast the paper's Markov chain mixes. The chain walks over the building sequences of a set.
// The total variation is its distance from the stationary distribution, from 0 to 1.
import { DEFAULT_EPSILON } from '../combinatorics/sampling/mixing.js';
import { requireMembers } from '../combinatorics/sampling/sample-spec.js';
import { pathSet, permutationSet } from '../combinatorics/sets.js';
import type { AreaSet } from '../combinatorics/weighting.js';
import { resolveLimits, type Limits } from '../compute/limits.js';
import { planMixingTime } from '../compute/plans/mixing.js';
import { planVariation } from '../compute/plans/variation.js';
import { ONE_WORKER, runHere } from '../compute/run/here.js';
import { badInput, describeValue } from '../errors.js';
import { requireRightCall } from '../signatures/check-call.js';
import { BOOLEAN, isList, LIST, NUMBER, objectWith, optionsWith } from '../signatures/shapes.js';
import { requireLength } from './length.js';

const MIXING_OPTIONS = optionsWith({ epsilon: NUMBER, lazy: BOOLEAN });
const VARIATION_OPTIONS = objectWith({ steps: LIST, lazy: BOOLEAN, runs: NUMBER, seed: NUMBER });

/** Which mixing time is wanted. */
export interface MixingOptions {
  /** The total variation must fall below this. The default is 0.05. */
  readonly epsilon?: number;
  /** Whether the chain rests on half of its steps, as it does by default. */
  readonly lazy?: boolean;
}

/** When the total variation is wanted, and how it is found. */
export interface VariationOptions {
  /** The numbers of steps after which it is wanted. */
  readonly steps: readonly number[];
  /** Whether the chain rests on half of its steps, as it does by default. */
  readonly lazy?: boolean;
  /** How many chains to simulate. Without it, the result is exact. A simulation reads too high. */
  readonly runs?: number;
  /** The seed that repeats a simulation. */
  readonly seed?: number;
}

/**
 * The mixing time of the chain for the permutations of n items with total displacement 2d, found
 * exactly.
 *
 * @param n - The length, up to 65,535.
 * @param d - Half the total displacement.
 * @param options - `epsilon`, and whether the chain is `lazy`.
 * @returns The first number of steps after which the total variation is below `epsilon`.
 * @throws {DisarrayError} `EMPTY_SET` if the set is empty, and `LIMIT_EXCEEDED` if it has more than
 *   20,000 building sequences.
 * @example
 * ```js
 * import { mixingTimeOfPermutations } from 'disarray';
 *
 * console.log(mixingTimeOfPermutations(8, 9, { lazy: false })); // 377
 * ```
 */
export function mixingTimeOfPermutations(
  n: number,
  d: number,
  options: MixingOptions = {},
): number {
  requireRightCall(arguments, { n: NUMBER, d: NUMBER, options: MIXING_OPTIONS });
  return findMixingTime(permutationSet(n, { d }), options);
}

/**
 * The total variation of the chain for the permutations of n items with total displacement 2d.
 *
 * @param n - The length, up to 65,535.
 * @param d - Half the total displacement.
 * @param options - The `steps`, whether the chain is `lazy`, and the `runs` and `seed` of a
 *   simulation.
 * @returns The total variation after each number of steps.
 * @throws {DisarrayError} `EMPTY_SET` if the set is empty. `LIMIT_EXCEEDED` if it has more than
 *   20,000 building sequences, unless `runs` is given.
 * @example
 * ```js
 * import { totalVariationOfPermutations } from 'disarray';
 *
 * const [distance] = totalVariationOfPermutations(8, 9, { steps: [400], lazy: false });
 * console.log(distance.toFixed(2)); // 0.04
 * ```
 */
export function totalVariationOfPermutations(
  n: number,
  d: number,
  options: VariationOptions,
): number[] {
  requireRightCall(arguments, { n: NUMBER, d: NUMBER, options: VARIATION_OPTIONS });
  return findVariation(permutationSet(n, { d }), options);
}

/**
 * The mixing time of the chain for the Motzkin paths of width n with this area, found exactly.
 *
 * @param n - The length, up to 65,535.
 * @param area - The area.
 * @param options - `epsilon`, and whether the chain is `lazy`.
 * @returns The first number of steps after which the total variation is below `epsilon`.
 * @throws {DisarrayError} `EMPTY_SET` if the set is empty, and `LIMIT_EXCEEDED` if it has more than
 *   20,000 building sequences.
 * @example
 * ```js
 * import { mixingTimeOfPaths } from 'disarray';
 *
 * console.log(mixingTimeOfPaths(8, 9, { lazy: false })); // 347
 * ```
 */
export function mixingTimeOfPaths(n: number, area: number, options: MixingOptions = {}): number {
  requireRightCall(arguments, { n: NUMBER, area: NUMBER, options: MIXING_OPTIONS });
  return findMixingTime(pathSet(n, area), options);
}

/**
 * The total variation of the chain for the Motzkin paths of width n with this area.
 *
 * @param n - The length, up to 65,535.
 * @param area - The area.
 * @param options - The `steps`, whether the chain is `lazy`, and the `runs` and `seed` of a
 *   simulation.
 * @returns The total variation after each number of steps.
 * @throws {DisarrayError} `EMPTY_SET` if the set is empty. `LIMIT_EXCEEDED` if it has more than
 *   20,000 building sequences, unless `runs` is given.
 * @example
 * ```js
 * import { totalVariationOfPaths } from 'disarray';
 *
 * const [distance] = totalVariationOfPaths(8, 9, { steps: [400], lazy: false });
 * console.log(distance.toFixed(2)); // 0.03
 * ```
 */
export function totalVariationOfPaths(
  n: number,
  area: number,
  options: VariationOptions,
): number[] {
  requireRightCall(arguments, { n: NUMBER, area: NUMBER, options: VARIATION_OPTIONS });
  return findVariation(pathSet(n, area), options);
}

/** The library applies no limit. A plan reads these only to choose the advice in an error. */
function limitsForAdvice(): Limits {
  return resolveLimits({ workers: ONE_WORKER });
}

function findMixingTime(set: AreaSet, options: MixingOptions): number {
  requireLength(set.n);
  requireMembers(set);
  const request = { epsilon: options.epsilon ?? DEFAULT_EPSILON, lazy: options.lazy ?? true };
  return runHere(planMixingTime(set, request, limitsForAdvice()));
}

function findVariation(set: AreaSet, options: VariationOptions): number[] {
  requireLength(set.n);
  requireMembers(set);
  if (!isList(options.steps)) {
    throw badInput(`steps must be an array, but got ${describeValue(options.steps)}.`);
  }
  const request = { ...options, steps: [...options.steps], lazy: options.lazy ?? true };
  return runHere(planVariation(set, request, limitsForAdvice()));
}
