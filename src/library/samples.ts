import { parseSequence } from '../combinatorics/objects/building-sequence.js';
import type { Member } from '../combinatorics/objects/member.js';
import { parsePath } from '../combinatorics/objects/motzkin-path.js';
import { freshSeed, requireSeed } from '../combinatorics/sampling/random.js';
import { drawMembers } from '../combinatorics/sampling/sampler.js';
import {
  chooseSource,
  describeSource,
  mallowsSource,
  type SamplingMethod,
  type Source,
} from '../combinatorics/sampling/source.js';
import { pathSet, permutationSet } from '../combinatorics/sets.js';
import { uncached } from '../combinatorics/tables.js';
import type { MallowsParameters } from '../combinatorics/walk/mallows.js';
import type { Kind } from '../combinatorics/weighting.js';
import { requireInteger } from '../errors.js';
import { requireLength } from './length.js';
import { mallows } from './mallows.js';

export interface DrawOptions {
  /** The number of independent draws: 1 if left out. */
  readonly size?: number;
  /** With the same method, a seed gives the same sample here as over GraphQL. */
  readonly seed?: number;
}

export interface SampleOptions extends DrawOptions {
  /** EXACT or TILTED if left out. Past a few hundred items, TWO_STAGE is far quicker. */
  readonly method?: SamplingMethod;
  /** For MARKOV_CHAIN: 4n³ if left out. */
  readonly steps?: number;
}

export interface Sample<Item> {
  readonly members: Item[];
  readonly method: SamplingMethod;
  readonly seed: number;
  readonly steps: number | null;
}

/** Uniform permutations of 1..n whose total displacement is 2d. */
export function samplePermutations(
  n: number,
  d: number,
  options: SampleOptions = {},
): Sample<number[]> {
  return draw(chooseSource(permutationSet(n, { d }), options), options, (values) => [...values]);
}

/** Uniform Motzkin paths of width n and this area, written with U, H and D. */
export function samplePaths(n: number, area: number, options: SampleOptions = {}): Sample<string> {
  return draw(chooseSource(pathSet(n, area), options), options, (path) => path);
}

/** Uniform among the permutations that map to this path. */
export function samplePermutationsOfPath(
  steps: string,
  options: DrawOptions = {},
): Sample<number[]> {
  const path = parsePath(steps);
  return draw({ from: 'path', kind: 'DISPLACEMENT', path }, options, (values) => [...values]);
}

/** Uniform among the m(a) paths of a building sequence. */
export function samplePathsOfSequence(
  blocks: readonly number[],
  options: DrawOptions = {},
): Sample<string> {
  parseSequence(blocks);
  return draw({ from: 'sequence', kind: 'MOTZKIN_AREA', blocks }, options, (path) => path);
}

/** Uniform among the P(a) permutations of a building sequence. */
export function samplePermutationsOfSequence(
  blocks: readonly number[],
  options: DrawOptions = {},
): Sample<number[]> {
  parseSequence(blocks);
  return draw({ from: 'sequence', kind: 'DISPLACEMENT', blocks }, options, (values) => [...values]);
}

/** Independent rank vectors from a Mallows model, around `center` or the identity. */
export function sampleMallows(
  parameters: MallowsParameters,
  options: DrawOptions & { readonly center?: readonly number[] } = {},
): Sample<number[]> {
  return draw(mallowsSource(mallows(parameters), options.center), options, (values) => [...values]);
}

function draw<K extends Kind, Item>(
  source: Source<K>,
  { size = 1, seed = freshSeed() }: DrawOptions,
  present: (member: Member<K>) => Item,
): Sample<Item> {
  const { n, method, steps } = describeSource(source);
  requireLength(n);
  requireInteger('size', size, 0);
  requireSeed(seed);
  return {
    members: drawMembers(source, seed, 0, size, uncached).map(present),
    method,
    seed,
    steps,
  };
}
