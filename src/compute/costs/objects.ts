// The time that it takes to make and list permutations and paths, and to convert to decimal.
import { unrankingTableBytes } from '../../combinatorics/sampling/unranking.js';
import { countBits, type AreaSet } from '../../combinatorics/weighting.js';
import { OBJECT, POOL, TO_DECIMAL, UNRANKING } from './constants.js';

/** The memory of a typed array: its handle, and four bytes for each item. */
const TYPED_ARRAY_BYTES = { fixed: 200, perItem: 4 };

/** The memory of one path or permutation of length n, or of any other list of n integers. */
export function objectBytes(n: number): number {
  return TYPED_ARRAY_BYTES.fixed + n * TYPED_ARRAY_BYTES.perItem;
}

/** Making one path or permutation of length n, or any other single pass over n items. */
export function objectSeconds(n: number): number {
  return OBJECT.fixed + n * OBJECT.perItem;
}

/** Converting `values` numbers of `bits` bits each to decimal, on a worker. */
export function toDecimalSeconds(values: number, bits: number): number {
  const each = TO_DECIMAL.perValue + bits ** TO_DECIMAL.bitPower * TO_DECIMAL.perBitPower;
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
