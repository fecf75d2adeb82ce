// The time that it takes to make objects, to list them, and to print numbers.
import { unrankingTableBytes } from '../../combinatorics/sampling/unranking.js';
import { countBits, type AreaSet } from '../../combinatorics/weighting.js';
import { OBJECT, POOL, PRINTING, UNRANKING } from './constants.js';

/** Making one path or permutation of length n, or any other single pass over n items. */
export function objectSeconds(n: number): number {
  return OBJECT.fixed + n * OBJECT.perItem;
}

/** Printing some numbers in decimal on a worker, each of which has this many bits. */
export function printingSeconds(values: number, bits: number): number {
  const each = PRINTING.perValue + bits ** PRINTING.bitPower * PRINTING.perBitPower;
  return POOL.roundTrip + values * each;
}

/** Building the table from which a set's members are found by their ranks. */
export function unrankingTableSeconds(set: AreaSet): number {
  return POOL.roundTrip + unrankingTableBytes(set) * UNRANKING.perTableByte;
}

/** Finding one member from its rank, once that table is built. */
export function memberSeconds(set: AreaSet): number {
  const perItem = UNRANKING.memberPerItem + countBits(set) * UNRANKING.memberPerItemAndBit;
  return objectSeconds(set.n) + set.n * perItem;
}
