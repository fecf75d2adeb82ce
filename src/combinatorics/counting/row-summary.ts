import { shareOf } from '../integers.js';
import { unpack, type Packed } from './packed.js';

/** The shape of a row of a triangle. */
export interface RowSummary {
  /** The columns that hold the largest entry. */
  readonly modes: number[];
  /** That entry. */
  readonly largest: bigint;
  /** The mean of the column, with the entries as weights. */
  readonly mean: number;
  /** The variance of the column, with the entries as weights. */
  readonly variance: number;
  /** Whether the entries never rise again once they have fallen. */
  readonly isUnimodal: boolean;
  /**
   * Whether each entry's square is at least the product of its neighbours. Both this and
   * `isUnimodal` are decided exactly, from the first entry that is not 0 to the last.
   */
  readonly isLogConcave: boolean;
}

function isUnimodal(entries: readonly bigint[]): boolean {
  const firstFall = entries.findIndex((entry, at) => at > 0 && entry < entries[at - 1]);
  return firstFall < 0 || entries.every((entry, at) => at <= firstFall || entry <= entries[at - 1]);
}

function isLogConcave(entries: readonly bigint[]): boolean {
  for (let at = 1; at < entries.length - 1; at++) {
    if (entries[at] ** 2n < entries[at - 1] * entries[at + 1]) return false;
  }
  return true;
}

/** Summarises a row, or gives null for a row of zeros. A row has zeros only at its start. */
export function summariseRow(row: Packed): RowSummary | null {
  const entries = unpack(row);
  let total = 0n;
  let columnSum = 0n;
  let squareSum = 0n;
  let largest = 0n;
  for (const [column, entry] of entries.entries()) {
    total += entry;
    columnSum += BigInt(column) * entry;
    squareSum += BigInt(column * column) * entry;
    if (entry > largest) largest = entry;
  }
  if (total === 0n) return null;

  const support = entries.slice(entries.findIndex((entry) => entry > 0n));
  return {
    modes: [...entries.keys()].filter((column) => entries[column] === largest),
    largest,
    mean: shareOf(columnSum, total),
    variance: shareOf(total * squareSum - columnSum ** 2n, total ** 2n),
    isUnimodal: isUnimodal(support),
    isLogConcave: isLogConcave(support),
  };
}
