import { compareLists, Distribution, testOf } from '../../compute/footrule.js';
import { requireWithin } from '../../compute/limits.js';
import { objectSeconds } from '../../compute/objects.js';
import { costOf, mapPlan, workOf } from '../../compute/plans.js';
import { localWork, mapWork } from '../../compute/work.js';
import { requireInteger } from '../../errors.js';
import {
  hasTies,
  rankDoubled,
  untiedRanks,
  type RankPair,
} from '../../statistics/pairs/comparison.js';
import { MAX_BINS, type Moments } from '../../statistics/pairs/distribution.js';
import type { Field, Size } from '../field.js';
import { none, one, type Fields, type FieldsOf } from './types.js';

/** Lists that differ in length are refused at their field. */
function testLike(ranks: RankPair): Size {
  const [x, y] = ranks;
  if (x.length === 0 || x.length !== y.length) return none;
  const distance = x.length ** 2 / 3;
  return one({ distance, distribution: new Distribution(ranks, [distance]) });
}

/** The ties decide the price, and sorting numbers alone is quick enough for the gate. */
function sortedRanks(scores: readonly number[], asRanks: boolean): Int32Array {
  const sorted = Float64Array.from(scores).sort();
  const ranks = Int32Array.from(sorted, (rank) => 2 * rank);
  if (!asRanks) rankDoubled(sorted, ranks);
  return ranks.sort();
}

const exact = (name: 'pValue' | 'log10PValue'): FieldsOf<'FootruleTest'>['pValue'] => ({
  work: ({ distribution, distance }, { alternative }, service) =>
    workOf(
      service,
      mapPlan(distribution.exactSignificance(distance), (all) => all[alternative][name]),
    ),
  // Where no exact method is left, the field is refused without work.
  bound: ({ distribution, distance }) =>
    distribution.method === 'EXACT'
      ? costOf(distribution.exactSignificance(distance))
      : { seconds: 0 },
});

const moment = (name: keyof Moments): Field<Distribution, unknown, number> => ({
  work: (distribution, _, service) =>
    workOf(
      service,
      mapPlan(distribution.moments(), (all) => all[name]),
    ),
});

export const footruleFields: Fields = {
  Query: {
    compareRankings: {
      work: (_, { x, y, asRanks }, service) =>
        mapWork(
          compareLists(service, asRanks ? 'compareGivenRanks' : 'compareScores', [x, y]),
          testOf,
        ),
      size: (_, { x, y, asRanks }) => testLike([sortedRanks(x, asRanks), sortedRanks(y, asRanks)]),
    },
    compareOrderings: {
      work: (_, { x, y }, service) =>
        mapWork(compareLists(service, 'compareOrders', [x, y]), testOf),
      size: (_, { x }) => testLike(untiedRanks(x.length)),
    },
    footruleDistribution: {
      work(_, { n }, service) {
        requireInteger('n', n, 1);
        requireWithin(service.limits, 'objectLength', 'n', n);
        return localWork(objectSeconds(n), () => new Distribution(untiedRanks(n)));
      },
      size: (_, { n }) => ({ ...one(new Distribution(untiedRanks(n))), held: 4 * n }),
    },
  },
  FootruleTest: {
    pValue: exact('pValue'),
    log10PValue: exact('log10PValue'),
    significance: {
      work: ({ distribution, distance }, { alternative, seed }, service) =>
        workOf(
          service,
          mapPlan(distribution.significance(distance, seed), (all) => all[alternative]),
        ),
      bound: ({ distribution, distance }, { seed }) =>
        costOf(distribution.significance(distance, seed)),
    },
  },
  FootruleDistribution: {
    method: {
      work: (distribution) =>
        localWork(5 * objectSeconds(distribution.ranks[0].length), () => distribution.method),
    },
    mean: moment('mean'),
    variance: moment('variance'),
    maximum: moment('maximum'),
    criticalValue: {
      work: (distribution, { level, alternative }, service) =>
        workOf(service, distribution.criticalValue(level, alternative)),
    },
    histogram: {
      work: (distribution, _, service) => workOf(service, distribution.histogram()),
      size({ ranks }) {
        const distances = ranks[0].length ** 2 / (hasTies(ranks) ? 1 : 4) + 1;
        return { ...one({}), times: Math.min(MAX_BINS, distances) };
      },
    },
  },
};
