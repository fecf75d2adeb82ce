// The entries of the triangles: what they are called, and what the server can say about one.
// Entry (n, k) of D counts the permutations of n items with total displacement 2k. The same entry
// of M counts the Motzkin paths of width n and area k. kinds.ts describes the other triangles.
import type { EstimateFieldsFragment, RequestOptions, TriangleKind } from '../../client/index.js';
import { api, type Page } from '../api.js';
import { formatGrouped } from '../format.js';
import { sleep } from '../sleep.js';
import { familyOf, triangles } from './kinds.js';

/** Longer than the usual gap between two keystrokes, and short enough to feel prompt. */
const TYPING_PAUSE_MILLISECONDS = 250;

/** The place of a count in a triangle: row n and column k. */
export interface Entry {
  readonly kind: TriangleKind;
  readonly n: number;
  readonly k: number;
}

/** The last column of row n in any triangle, ⌊n²/4⌋. Entries past it are 0. */
export function lastColumn(n: number): number {
  return Math.floor((n * n) / 4);
}

/** The first column of row n whose entry is not 0. It is past the row if every entry is 0. */
export function firstColumn({ kind, n }: Omit<Entry, 'k'>): number {
  return triangles[kind].firstColumn?.(n) ?? 0;
}

/** Whether an entry is above 0. */
export function hasMembers(entry: Entry): boolean {
  return entry.k >= firstColumn(entry) && entry.k <= lastColumn(entry.n);
}

/** Whether an entry lies within rows 0 to `lastRow`, and within the columns of its row. */
export function isInTriangle({ n, k }: Entry, lastRow: number): boolean {
  return n <= lastRow && k <= lastColumn(n);
}

/** Names an entry, such as "D(10, 12)". */
export function entryName({ kind, n, k }: Entry): string {
  return `${triangles[kind].symbol}(${n}, ${k})`;
}

/** Says what an entry counts, or with `atMost` what its row counts up to that entry. */
export function describeMembers({ kind, n, k }: Entry, { atMost = false } = {}): string {
  const bound = atMost ? 'at most ' : '';
  const size = formatGrouped(n);
  const { members } = triangles[kind];
  return kind === 'MOTZKIN_AREA'
    ? `${members} of width ${size} with area ${bound}${formatGrouped(k)}`
    : `${members} of ${size} items with total displacement ${bound}${formatGrouped(2 * k)}`;
}

/** A permutation or a Motzkin path, as a list of members has it. */
export type ListedMember = { values: number[] } | { steps: string };

/** The client's calls about one entry, under the same names for all triangles. */
interface EntryQueries {
  count(): Promise<bigint>;
  /** Null for an entry that is 0. Only D and M have estimates. */
  estimate(): Promise<EstimateFieldsFragment | null>;
  countAtMost(): Promise<bigint>;
  countByHeight(): Promise<bigint[]>;
  listMembers(first: number, after: string | null): Promise<Page<ListedMember>>;
}

/** Chooses the client's calls for permutations or those for paths, as the entry needs. */
export function queriesAbout({ kind, n, k }: Entry, options: RequestOptions): EntryQueries {
  const client = api();
  if (kind !== 'MOTZKIN_AREA') {
    const set = { n, d: k, family: familyOf(kind) };
    return {
      count: () => client.countPermutations(set, options),
      estimate: () => client.estimatePermutations({ n, d: k }, options),
      countAtMost: () => client.countPermutationsAtMost(set, options),
      countByHeight: () => client.countPermutationsByHeight(set, options),
      listMembers: (first, after) => client.listPermutations({ ...set, first, after }, options),
    };
  }
  const set = { n, area: k };
  return {
    count: () => client.countPaths(set, options),
    estimate: () => client.estimatePaths(set, options),
    countAtMost: () => client.countPathsAtMost(set, options),
    countByHeight: () => client.countPathsByHeight(set, options),
    listMembers: (first, after) => client.listPaths({ ...set, first, after }, options),
  };
}

/**
 * Waits briefly before a request, so that a half-typed number starts no slow computation. A
 * keystroke within that time changes the question and aborts the signal, and then this throws.
 */
export async function waitForTypingPause({ signal }: RequestOptions): Promise<void> {
  await sleep(TYPING_PAUSE_MILLISECONDS);
  signal?.throwIfAborted();
}
