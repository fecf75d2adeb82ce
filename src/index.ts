// The library. Every function but createServer runs on the caller's thread, with no time limit.
import { termsOf, type Line } from './combinatorics/counting/line.js';
import { unpack } from './combinatorics/counting/packed.js';
import { computeRow, MAX_ROW } from './combinatorics/counting/rows.js';
import { spanOf } from './combinatorics/counting/span.js';
import { requireInteger, requireOneOf } from './combinatorics/errors.js';
import { MAX_MEMBER_LENGTH, type Member } from './combinatorics/objects/member.js';
import { freshSeed, requireSeed } from './combinatorics/sampling/random.js';
import { drawMembers } from './combinatorics/sampling/sampler.js';
import {
  chooseSource,
  describeSource,
  mallowsSource,
  type SamplingMethod,
  type Source,
} from './combinatorics/sampling/source.js';
import { pathSet, permutationSet } from './combinatorics/sets.js';
import { estimateSize, type Estimate } from './combinatorics/statistics/estimate.js';
import { alternatives, pValues, type Alternative } from './combinatorics/statistics/footrule.js';
import {
  mallowsModel,
  type MallowsModel,
  type MallowsParameters,
} from './combinatorics/statistics/mallows.js';
import {
  compareOrders,
  compareScores,
  type Comparison,
} from './combinatorics/statistics/rankings.js';
import { uncached } from './combinatorics/tables.js';
import {
  isEmpty,
  kinds,
  maxArea,
  weightings,
  type AreaSet,
  type Kind,
} from './combinatorics/weighting.js';
import { chooseRoute, chooseTail, followRoute } from './compute/routes.js';
import type { RunningServer, ServerOptions } from './server/options.js';

export { DisarrayError, type ErrorCode } from './combinatorics/errors.js';
export type {
  Alternative,
  Estimate,
  Kind as TriangleKind,
  Line,
  MallowsModel,
  MallowsParameters,
  RunningServer,
  SamplingMethod,
  ServerOptions,
};

export interface DrawOptions {
  /** The number of independent draws: 1 if left out. */
  readonly size?: number;
  /** With the same method, a seed gives the same sample here as over GraphQL. */
  readonly seed?: number;
}

export interface SampleOptions extends DrawOptions {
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

export interface FootruleTest {
  readonly n: number;
  readonly distance: number;
  readonly expectedDistance: number;
  readonly hasTies: boolean;
  readonly pValue: number;
  readonly log10PValue: number;
}

/** D(n,d): the permutations of n items whose total displacement is 2d. */
export function countPermutations(n: number, d: number): bigint {
  return count(permutationSet(n, { d }));
}

/** M(n,A): the Motzkin paths of width n and this area. */
export function countPaths(n: number, area: number): bigint {
  return count(pathSet(n, area));
}

/** The permutations of n items whose total displacement is 2d or less. */
export function countPermutationsAtMost(n: number, d: number): bigint {
  return countAtMost(permutationSet(n, { d }));
}

/** The Motzkin paths of width n and this area or less. */
export function countPathsAtMost(n: number, area: number): bigint {
  return countAtMost(pathSet(n, area));
}

/** A column, a diagonal or any other line. Outside its row an entry is 0. */
export function triangleLine(kind: Kind, line: Line): bigint[] {
  requireOneOf('kind', kind, kinds);
  return counts(kind, termsOf(kind, line));
}

/** Every entry of row n, for n up to 600. */
export function triangleRow(kind: Kind, n: number): bigint[] {
  requireOneOf('kind', kind, kinds);
  requireInteger('n', n, 0, MAX_ROW);
  return unpack(computeRow(kind, n));
}

/** D(n,d) in floating point, or null if it is 0. */
export function estimatePermutations(n: number, d: number): Estimate | null {
  return estimate(permutationSet(n, { d }));
}

/** M(n,A) in floating point, or null if it is 0. */
export function estimatePaths(n: number, area: number): Estimate | null {
  return estimate(pathSet(n, area));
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

/** Spearman's footrule test. x[i] and y[i] are the two ranks or scores of item i. */
export function compareRankings(
  x: readonly number[],
  y: readonly number[],
  alternative: Alternative = 'AGREEMENT',
): FootruleTest {
  return test(compareScores(x, y), alternative);
}

/** Spearman's footrule test of two lists that name the same items, best first. */
export function compareOrderings(
  x: readonly string[],
  y: readonly string[],
  alternative: Alternative = 'AGREEMENT',
): FootruleTest {
  return test(compareOrders(x, y), alternative);
}

/** The footrule Mallows model, from exactly one of theta, alpha and expectedDistance. */
export function mallows(parameters: MallowsParameters): MallowsModel {
  requireLength(parameters.n);
  return mallowsModel(parameters);
}

/** Independent rank vectors from that model, around `center` or the identity. */
export function sampleMallows(
  parameters: MallowsParameters,
  options: DrawOptions & { readonly center?: readonly number[] } = {},
): Sample<number[]> {
  return draw(mallowsSource(mallows(parameters), options.center), options, (values) => [...values]);
}

/** Starts what `disarray serve` does. Only this loads the database driver and the web server. */
export async function createServer(options: ServerOptions = {}): Promise<RunningServer> {
  return (await import('./server/server.js')).createServer(options);
}

function counts(kind: Kind, sets: readonly AreaSet[]): bigint[] {
  const spans = sets.filter((set) => !isEmpty(set)).map(spanOf);
  const values = followRoute(chooseRoute(kind, spans, 1), uncached).reverse();
  return sets.map((set) => (isEmpty(set) ? 0n : (values.pop() as bigint)));
}

function count(set: AreaSet): bigint {
  return counts(set.kind, [set])[0];
}

function countAtMost(set: AreaSet): bigint {
  if (set.area < 0) return 0n;
  const { route, isAbove } = chooseTail({ ...set, area: Math.min(set.area, maxArea(set.n)) }, 1);
  const [tail = 0n] = followRoute(route, uncached);
  return isAbove ? weightings[set.kind].rowSum(set.n) - tail : tail;
}

function estimate(set: AreaSet): Estimate | null {
  requireLength(set.n);
  return isEmpty(set) ? null : estimateSize(set, uncached);
}

function requireLength(n: number): void {
  requireInteger('n', n, 0, MAX_MEMBER_LENGTH);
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

function test(comparison: Comparison, alternative: Alternative): FootruleTest {
  const { n, distance, expectedDistance, hasTies } = comparison;
  requireLength(n);
  requireOneOf('alternative', alternative, alternatives);
  const { value, log10 } = pValues(comparison, uncached)[alternative];
  return { n, distance, expectedDistance, hasTies, pValue: value, log10PValue: log10 };
}
