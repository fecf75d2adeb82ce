import { uncached } from '../../src/combinatorics/tables.js';
import { significancesAt } from '../../src/statistics/pairs/significance.js';

/** Each alternative's exact p-value at each of some distances. */
export function pValuesAt(ranks, distances) {
  return significancesAt(ranks, distances, 0, uncached).map((all) =>
    Object.fromEntries(
      Object.entries(all).map(([alternative, { method, pValue, log10PValue }]) => {
        if (method !== 'EXACT') throw new Error('These ties have no exact p-value.');
        return [alternative, { value: pValue, log10: log10PValue }];
      }),
    ),
  );
}

export const pValues = ({ ranks, distance }) => pValuesAt(ranks, [distance])[0];
