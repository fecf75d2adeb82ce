// The fields whose counts no stored triangle holds: paths under a user's weights, and permutations
// by a second statistic.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { bigIntBytes, countBytes, smoothListBytes } from '../../combinatorics/bounds.js';
import { MAX_ROW } from '../../combinatorics/counting/rows.js';
import { logBoundOfWeighted } from '../../combinatorics/tallies/polynomials.js';
import { valuesOf, type PermutationStatistic } from '../../combinatorics/tallies/statistics.js';
import { isEmpty, rowLength, type AreaSet } from '../../combinatorics/weighting.js';
import {
  planCountsBy,
  planWeightedCount,
  planWeightedRow,
  statisticTally,
  weightedPaths,
  type WeightedPaths,
} from '../../compute/plans/tallies.js';
import type { Fields } from './types.js';

function countsByBytes(set: AreaSet, statistic: PermutationStatistic): number {
  if (isEmpty(set)) return 0;
  const { least, most } = valuesOf(statisticTally(set, statistic));
  return least * bigIntBytes(0) + (most - least + 1) * countBytes(set);
}

function weightBytes(paths: WeightedPaths, area: number): number {
  const log = isEmpty({ n: paths.n, area }) ? 0 : logBoundOfWeighted({ ...paths, area });
  return '-'.length + bigIntBytes(log);
}

export const tallyFields: Fields = {
  Query: { weightedPaths: { value: (_, { n, ...weights }) => weightedPaths(n, weights) } },
  WeightedPaths: {
    count: {
      plan: (paths, { area }, { limits }) => planWeightedCount(paths, area, limits.workers),
      forecast: (paths, { area }) => ({ bytes: weightBytes(paths, area) }),
    },
    countsByArea: {
      plan: (paths, _, { limits }) => planWeightedRow(paths, limits.workers),
      forecast(paths) {
        // A longer row is refused by its plan, whose error says more than one about the size would.
        const length = paths.n <= MAX_ROW ? rowLength(paths.n) : 0;
        return { bytes: smoothListBytes(length, (area) => weightBytes(paths, area)) };
      },
    },
  },
  PermutationSet: {
    countsBy: {
      plan: (set, { statistic }, { limits }) => planCountsBy(set, statistic, limits.workers),
      forecast: (set, { statistic }) => ({ bytes: countsByBytes(set, statistic) }),
    },
  },
};
