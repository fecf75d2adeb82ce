// A building sequence a = (f0, p1, f1, …) counts the blocks of a Motzkin path: its flat steps and
// its peaks at each height. This file writes such sequences for the page and for the URL.
import type { SequenceFieldsFragment } from '../../client/index.js';
import { readWholeNumber } from '../inputs.js';

/** S(n, A): the building sequences of width n and area A. */
export interface SequenceSet {
  readonly n: number;
  readonly area: number;
  /** If it is given, the set has only the sequences of this height. */
  readonly height?: number;
}

/** The orders of the table, each with the heading that says what it is. */
export const ORDERS = {
  BLOCKS: 'In their order',
  PATH_COUNT: 'The most paths first',
  PERMUTATION_COUNT: 'The most permutations first',
};

export type Order = keyof typeof ORDERS;

/** A set, and the order in which it is listed. */
export interface Listing extends SequenceSet {
  readonly orderBy: Order;
}

/**
 * m(a) paths have the sequence a, perm(a) permutations map to each of those paths, and P(a) =
 * m(a)·perm(a).
 */
export const COUNT_COLUMNS: readonly {
  heading: string;
  field: Exclude<keyof SequenceFieldsFragment, 'blocks'>;
  order?: Order;
}[] = [
  { heading: 'm(a)', field: 'pathCount', order: 'PATH_COUNT' },
  { heading: 'perm(a)', field: 'pathWeight' },
  { heading: 'P(a)', field: 'permutationCount', order: 'PERMUTATION_COUNT' },
];

/**
 * How many numbers a shortened sequence keeps before and after its ellipsis. Most are from the
 * end, because that is where neighbours in the table's order differ.
 */
const KEPT = { head: 5, tail: 19 };

/** Writes a sequence, without its middle if it would not fit in a row of the table. */
export function shortenBlocks(blocks: readonly number[]): string {
  const shortenedLength = KEPT.head + 1 + KEPT.tail;
  if (blocks.length <= shortenedLength) return blocks.join(' ');
  return [...blocks.slice(0, KEPT.head), '…', ...blocks.slice(-KEPT.tail)].join(' ');
}

/** Writes a sequence for the URL, such as 1-1-0. */
export function blocksToUrl(blocks: readonly number[]): string {
  return blocks.join('-');
}

/** Reads a sequence from the URL. It throws unless each part is a whole number. */
export function blocksFromUrl(text: string): number[] {
  return text.split('-').map((part) => readWholeNumber('Each of blocks', part));
}
