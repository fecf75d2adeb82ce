import { badInput, DisarrayError, requireInteger, requireOneOf } from '../../errors.js';
import { requireTopLevel, type TopLevel } from '../counting/top-down.js';
import { widthOf, type BuildingSequence } from '../objects/building-sequence.js';
import type { MotzkinPath } from '../objects/motzkin-path.js';
import { parsePermutation, type Permutation } from '../objects/permutation.js';
import { tiltOf } from '../walk/mallows.js';
import { isEmpty, maxArea, type AreaSet, type Kind } from '../weighting.js';
import { rankingBytes } from './ranking.js';

export const samplingMethods = ['EXACT', 'TILTED', 'TWO_STAGE', 'MARKOV_CHAIN'] as const;
export type SamplingMethod = (typeof samplingMethods)[number];

/** With no method given, a set is ranked if its table is this small: every d up to n = 115. */
const SMALL_TABLE_BYTES = 48 * 2 ** 20;

export interface SamplingOptions {
  readonly method?: SamplingMethod | null;
  readonly steps?: number | null;
  readonly top?: TopLevel | null;
}

/** What to draw from, and how. Plain data, so that it can be sent to a worker. */
export type Source<K extends Kind = Kind> =
  | { readonly from: 'ranking'; readonly set: AreaSet<K> }
  | { readonly from: 'top'; readonly set: AreaSet<K>; readonly top: TopLevel }
  | { readonly from: 'tilted'; readonly set: AreaSet<K>; readonly isAutomatic?: boolean }
  | { readonly from: 'two-stage'; readonly set: AreaSet<K> }
  | {
      readonly from: 'mallows';
      readonly kind: K;
      readonly n: number;
      readonly tilt: number;
      readonly center?: Permutation;
    }
  | { readonly from: 'chain'; readonly set: AreaSet<K>; readonly steps: number }
  | { readonly from: 'sequence'; readonly kind: K; readonly blocks: BuildingSequence }
  | { readonly from: 'path'; readonly kind: K; readonly path: MotzkinPath };

export function chooseSource<K extends Kind>(set: AreaSet<K>, options: SamplingOptions): Source<K> {
  const { method, steps, top } = options;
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
  if (isEmpty(set)) throw new DisarrayError('EMPTY_SET', whyEmpty(set));
  if (top) return { from: 'top', set, top };
  if (method === 'MARKOV_CHAIN') return { from: 'chain', set, steps: steps ?? 4 * set.n ** 3 };
  if (method === 'TWO_STAGE') return { from: 'two-stage', set };
  const isExact = method ? method === 'EXACT' : rankingBytes(set) <= SMALL_TABLE_BYTES;
  return isExact ? { from: 'ranking', set } : { from: 'tilted', set, isAutomatic: !method };
}

export function mallowsSource(
  { n, theta }: { n: number; theta: number },
  center?: readonly number[] | null,
): Source<'DISPLACEMENT'> {
  if (center && center.length !== n) {
    throw badInput(`center must rank all n = ${n} items, but has length ${center.length}.`);
  }
  const ranks = center ? parsePermutation(center, 'center') : undefined;
  return { from: 'mallows', kind: 'DISPLACEMENT', n, tilt: tiltOf(theta), center: ranks };
}

function whyEmpty({ kind, n, area }: AreaSet): string {
  return kind === 'DISPLACEMENT'
    ? `No permutation of ${n} items has total displacement ${2 * area}: it is even, from 0 to ${2 * maxArea(n)}.`
    : `No Motzkin path of width ${n} has area ${area}: it is from 0 to ${maxArea(n)}.`;
}

/** The length of a source's members, and what a sample reports of its making. */
export function describeSource(source: Source): {
  n: number;
  method: SamplingMethod;
  steps: number | null;
} {
  switch (source.from) {
    case 'ranking':
    case 'top':
      return { n: source.set.n, method: 'EXACT', steps: null };
    case 'tilted':
      return { n: source.set.n, method: 'TILTED', steps: null };
    case 'two-stage':
      return { n: source.set.n, method: 'TWO_STAGE', steps: null };
    case 'mallows':
      return { n: source.n, method: 'TILTED', steps: null };
    case 'chain':
      return { n: source.set.n, method: 'MARKOV_CHAIN', steps: source.steps };
    case 'sequence':
      return { n: widthOf(source.blocks), method: 'EXACT', steps: null };
    case 'path':
      return { n: source.path.length, method: 'EXACT', steps: null };
  }
}
