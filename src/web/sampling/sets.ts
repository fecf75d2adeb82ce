// A set is either the permutations of n items with total displacement 2d, all of them or those of
// one family, or the Motzkin paths of width n and area d. The functions here let the views treat
// all kinds alike.
import type {
  PermutationQuery,
  RequestOptions,
  SamplingMethod,
  TriangleKind,
} from '../../client/index.js';
import { api } from '../api.js';
import type { Range } from '../inputs.js';
import { entryName, type Entry } from '../triangle/entries.js';
import { familyOf } from '../triangle/kinds.js';

/** A seed may be any of GraphQL's Ints, negative ones included. */
export const SEED_RANGE: Range = { min: -(2 ** 31) };

/** A new seed has up to nine digits, so that it is an Int and is easy to copy. */
const RANDOM_SEED_BOUND = 1e9;

/** The set that a view is about. */
export interface ChosenSet {
  readonly kind: TriangleKind;
  readonly n: number;
  /** Half the total displacement, or the area. */
  readonly d: number;
}

/** The entry of a triangle that counts a set. */
export function entryOfSet({ kind, n, d }: ChosenSet): Entry {
  return { kind, n, k: d };
}

/** Names the size of a set, such as "D(10, 12)". */
export function sizeName(set: ChosenSet): string {
  return entryName(entryOfSet(set));
}

/** What the page tells of a drawn permutation besides its total displacement. */
export type Statistics = Pick<
  PermutationQuery['permutation'],
  'inversions' | 'fixedPoints' | 'excedances' | 'largestMove'
>;

/** A member of a set, with its path and building sequence, and how it was drawn. */
export interface Member {
  /** The permutation in one-line notation. A member of a set of paths has none. */
  readonly values?: number[];
  /** Only a permutation has these. */
  readonly statistics?: Statistics;
  readonly path: { steps: string; buildingSequence: { blocks: number[] } };
  /** `steps` counts the Markov chain's steps, and is null for any other method. */
  readonly sample: { method: SamplingMethod; seed: number; steps: number | null };
}

/** Draws one member. With null as the method, the server chooses one. */
export async function drawMember(
  { kind, n, d }: ChosenSet,
  draw: { seed: number; method: SamplingMethod | null },
  options: RequestOptions,
): Promise<Member> {
  if (kind === 'MOTZKIN_AREA') {
    const sample = await api().samplePaths({ n, area: d, ...draw }, options);
    const path = await api().motzkinPath(sample.paths[0], options);
    return { path, sample };
  }
  const sample = await api().samplePermutations({ n, d, family: familyOf(kind), ...draw }, options);
  const { values, path, ...statistics } = await api().permutation(sample.permutations[0], options);
  return { values, statistics, path, sample };
}

/** The sum of |π(i) − i| for a permutation π in one-line notation over 1..n. */
export function totalDisplacement(values: readonly number[]): number {
  return values.reduce((sum, value, index) => sum + Math.abs(value - (index + 1)), 0);
}

/** Makes a seed for a new draw. It goes into the URL, so that a link repeats the draw. */
export function randomSeed(): number {
  return Math.floor(Math.random() * RANDOM_SEED_BOUND);
}
