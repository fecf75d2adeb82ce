// What the two triangles call their entries, and the questions that can be asked about one.
import type { RequestOptions, TriangleKind } from '../../client/index.js';
import { api } from '../api.js';
import { grouped } from '../figures.js';
import { sleep } from '../sleep.js';

export interface Entry {
  readonly kind: TriangleKind;
  readonly n: number;
  readonly k: number;
}

export const facts = {
  DISPLACEMENT: {
    symbol: 'D',
    column: 'd',
    about:
      'D(n,d) counts the permutations π of n items whose total displacement Σ|π(i) − i| is 2d.',
    members: (n: string, k: number, bound = ''): string =>
      `permutations of ${n} items with total displacement ${bound}${grouped(2 * k)}`,
    oeisId: 'A062869',
    files: ['b062869.txt', 'displacement.csv'],
  },
  MOTZKIN_AREA: {
    symbol: 'M',
    column: 'A',
    about: 'M(n,A) counts the Motzkin paths of width n with area A beneath them.',
    members: (n: string, k: number, bound = ''): string =>
      `Motzkin paths of width ${n} with area ${bound}${grouped(k)}`,
    oeisId: 'A129181',
    files: ['b129181.txt', 'motzkin-area.csv'],
  },
};

export const lastColumn = (n: number): number => Math.floor((n * n) / 4);
export const nameOf = ({ kind, n, k }: Entry): string => `${facts[kind].symbol}(${n}, ${k})`;
export const membersOf = ({ kind, n, k }: Entry, bound?: string): string =>
  facts[kind].members(grouped(n), k, bound);

interface Questions {
  count: () => Promise<bigint>;
  estimate: () => Promise<{ scientific: string; relativeError: number } | null>;
  atMost: () => Promise<bigint>;
  byHeight: () => Promise<bigint[]>;
  members: (
    first: number,
    after: string | null,
  ) => Promise<{
    nodes: ({ values: number[] } | { steps: string })[];
    pageInfo: { hasNextPage: boolean; endCursor: string | null };
  }>;
}

export function about({ kind, n, k }: Entry, options: RequestOptions): Questions {
  const client = api();
  if (kind === 'DISPLACEMENT') {
    const set = { n, d: k };
    return {
      count: () => client.countPermutations(set, options),
      estimate: () => client.estimatePermutations(set, options),
      atMost: () => client.countPermutationsAtMost(set, options),
      byHeight: () => client.countPermutationsByHeight(set, options),
      members: (first, after) => client.listPermutations({ ...set, first, after }, options),
    };
  }
  const set = { n, area: k };
  return {
    count: () => client.countPaths(set, options),
    estimate: () => client.estimatePaths(set, options),
    atMost: () => client.countPathsAtMost(set, options),
    byHeight: () => client.countPathsByHeight(set, options),
    members: (first, after) => client.listPaths({ ...set, first, after }, options),
  };
}

/** Waits for the next key, so that a half-typed number starts no long computation. */
export async function pause({ signal }: RequestOptions): Promise<void> {
  await sleep(250);
  signal?.throwIfAborted();
}
