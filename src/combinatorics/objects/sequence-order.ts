import type { Kind } from '../weighting.js';

export const sequenceOrders = ['BLOCKS', 'PATH_COUNT', 'PERMUTATION_COUNT'] as const;

/**
 * The order in which building sequences are listed.
 *
 * - `BLOCKS`: lexicographic order of the blocks.
 * - `PATH_COUNT`: the largest m(a) first, and equal ones in order of their blocks.
 * - `PERMUTATION_COUNT`: the largest P(a) first, and equal ones in order of their blocks.
 */
export type SequenceOrder = (typeof sequenceOrders)[number];

/** Whose members an order counts: m(a) is a sequence's paths, and P(a) its permutations. */
export function kindCountedBy(order: Exclude<SequenceOrder, 'BLOCKS'>): Kind {
  return order === 'PATH_COUNT' ? 'MOTZKIN_AREA' : 'DISPLACEMENT';
}
