// Turns a user's request for a sample into a `SampleSpec`: what to draw from, and by which method.
import { badInput, DisarrayError, requireInteger, requireOneOf } from '../../errors.js';
import { requireTopLevel, type TopLevel } from '../counting/top-down.js';
import { widthOf, type BuildingSequence } from '../objects/building-sequence.js';
import type { MotzkinPath } from '../objects/motzkin-path.js';
import { parsePermutation, type Permutation } from '../objects/permutation.js';
import { tiltOf } from '../walk/mallows.js';
import {
  firstArea,
  isBasic,
  isEmpty,
  maxArea,
  requireBasic,
  weightings,
  type AreaSet,
  type Kind,
} from '../weighting.js';
import { hasSmallTable } from './unranking.js';

export const samplingMethods = ['EXACT', 'TILTED', 'TWO_STAGE', 'MARKOV_CHAIN'] as const;

/**
 * How a sample is drawn. `EXACT` uses whole numbers alone, and is exactly uniform. `TILTED` and
 * `TWO_STAGE` are uniform up to floating-point rounding, and reach much larger sets. `MARKOV_CHAIN`
 * is the paper's chain, which only approaches uniformity as it takes more steps.
 */
export type SamplingMethod = (typeof samplingMethods)[number];

/** How a user wants the members of a set drawn. */
export interface SamplingOptions {
  readonly method?: SamplingMethod | null;
  /** The steps of the chain for each draw. */
  readonly steps?: number | null;
  /** Restricts the draws to the members whose paths have this highest level. */
  readonly top?: TopLevel | null;
}

/** What to draw from, and how. It is plain data, so that it can be sent to a worker. */
export type SampleSpec<K extends Kind = Kind> =
  /** A set, by drawing a random rank and finding the member that has it. */
  | { readonly from: 'unranking'; readonly set: AreaSet<K> }
  /** The members of a set that have a given highest level, from the paper's top-down table. */
  | { readonly from: 'top'; readonly set: AreaSet<K>; readonly top: TopLevel }
  | { readonly from: 'tilted'; readonly set: AreaSet<K> }
  | { readonly from: 'two-stage'; readonly set: AreaSet<K> }
  | { readonly from: 'chain'; readonly set: AreaSet<K>; readonly steps: number }
  /** A Mallows model, around `center` or else around the identity. */
  | {
      readonly from: 'mallows';
      readonly kind: K;
      readonly n: number;
      readonly tilt: number;
      readonly center?: Permutation;
    }
  /** The paths, or the permutations, that have one building sequence. */
  | { readonly from: 'sequence'; readonly kind: K; readonly blocks: BuildingSequence }
  /** The permutations that map to one path. */
  | { readonly from: 'path'; readonly kind: K; readonly path: MotzkinPath };

function requireConsistent({ method, steps, top }: SamplingOptions): void {
  if (method != null) requireOneOf('method', method, samplingMethods);
  if (steps != null) {
    requireInteger('steps', steps, 0);
    if (method !== 'MARKOV_CHAIN') {
      throw badInput(`steps needs method MARKOV_CHAIN, but method is ${method ?? 'left out'}.`);
    }
  }
  if (top) {
    requireTopLevel(top);
    if (method && method !== 'EXACT') {
      throw badInput(`top needs method EXACT, but method is ${method}.`);
    }
  }
}

function whyEmpty({ kind, n, area }: AreaSet): string {
  if (kind === 'MOTZKIN_AREA') {
    return `No Motzkin path of width ${n} has area ${area}: the possible areas are from 0 to ${maxArea(n)}.`;
  }
  const { noun } = weightings[kind];
  const first = firstArea(kind, n);
  if (first > maxArea(n)) return `There is no ${noun} of ${n} ${n === 1 ? 'item' : 'items'}.`;
  return `No ${noun} of ${n} items has total displacement ${2 * area}: the possible values are the even numbers from ${2 * first} to ${2 * maxArea(n)}.`;
}

/** Throws EMPTY_SET for a set without members. */
export function requireMembers(set: AreaSet): void {
  if (isEmpty(set)) throw new DisarrayError('EMPTY_SET', whyEmpty(set));
}

/**
 * Validates the options for a uniform sample of a set, and refuses an empty set. If no method is
 * given, it is EXACT for a family or a small set, and TILTED for any other.
 */
export function specOfSet<K extends Kind>(
  set: AreaSet<K>,
  options: SamplingOptions,
): SampleSpec<K> {
  if (options.steps != null) requireBasic(set.kind, 'Markov chain whose steps could be set');
  requireConsistent(options);
  if (options.top) requireBasic(set.kind, 'samples by top level');
  if (options.method && options.method !== 'EXACT') {
    requireBasic(set.kind, `sampling method ${options.method}`);
  }
  requireMembers(set);
  if (options.top) return { from: 'top', set, top: options.top };

  switch (options.method ?? automaticMethod(set)) {
    case 'EXACT':
      return { from: 'unranking', set };
    case 'TILTED':
      return { from: 'tilted', set };
    case 'TWO_STAGE':
      return { from: 'two-stage', set };
    case 'MARKOV_CHAIN':
      // The paper conjectures that the chain mixes in O(n³) steps. docs/mathematics.md has the
      // measurements for the default of 4n³.
      return { from: 'chain', set, steps: options.steps ?? 4 * set.n ** 3 };
  }
}

function automaticMethod(set: AreaSet): SamplingMethod {
  if (!isBasic(set.kind)) return 'EXACT';
  return hasSmallTable(set) ? 'EXACT' : 'TILTED';
}

/** Draws from a Mallows model. `center` gives the rank of each item in the central ranking. */
export function specOfMallows(
  { n, theta }: { n: number; theta: number },
  center?: readonly number[] | null,
): SampleSpec<'DISPLACEMENT'> {
  if (center && center.length !== n) {
    throw badInput(`center must rank all n = ${n} items, but has length ${center.length}.`);
  }
  const ranks = center ? parsePermutation(center, 'center') : undefined;
  return { from: 'mallows', kind: 'DISPLACEMENT', n, tilt: tiltOf(theta), center: ranks };
}

/**
 * The length n of the members that will be drawn, and the method and steps that the sample reports.
 */
export function describeSpec(spec: SampleSpec): {
  n: number;
  method: SamplingMethod;
  steps: number | null;
} {
  switch (spec.from) {
    case 'unranking':
    case 'top':
      return { n: spec.set.n, method: 'EXACT', steps: null };
    case 'tilted':
      return { n: spec.set.n, method: 'TILTED', steps: null };
    case 'two-stage':
      return { n: spec.set.n, method: 'TWO_STAGE', steps: null };
    case 'mallows':
      return { n: spec.n, method: 'TILTED', steps: null };
    case 'chain':
      return { n: spec.set.n, method: 'MARKOV_CHAIN', steps: spec.steps };
    case 'sequence':
      return { n: widthOf(spec.blocks), method: 'EXACT', steps: null };
    case 'path':
      return { n: spec.path.length, method: 'EXACT', steps: null };
  }
}
