import { requireSeed } from '../../combinatorics/sampling/random.js';
import {
  compareLists,
  findCriticalValue,
  findHistogram,
  findMoments,
  findPValues,
  findSignificances,
  tailsCost,
} from '../../compute/footrule.js';
import { requireWithin } from '../../compute/limits.js';
import { objectSeconds } from '../../compute/objects.js';
import {
  localWork,
  mapWork,
  paidOnce,
  sharedOnce,
  type Compute,
  type Cost,
  type Work,
} from '../../compute/work.js';
import { requireInteger } from '../../errors.js';
import {
  hasTies,
  rankDoubled,
  untiedRanks,
  type Comparison,
  type RankPair,
} from '../../statistics/pairs/comparison.js';
import { MAX_BINS, type Moments } from '../../statistics/pairs/distribution.js';
import { methodOf } from '../../statistics/pairs/footrule.js';
import { exactSignificances, type Significances } from '../../statistics/pairs/significance.js';
import type { Field, Size } from '../field.js';
import type { FootruleDistribution, FootruleTest, Foreknown } from '../models.js';
import { none, one, type Fields } from './types.js';

export function testOf(compute: Compute, comparison: Comparison): FootruleTest {
  const bySeed: Partial<Record<number, () => Work<Significances>>> = {};
  const pValues = sharedOnce(() => findPValues(compute, comparison));
  function significances(seed: number): Work<Significances> {
    requireSeed(seed);
    if (methodOf(comparison.ranks) !== 'simulated') return mapWork(pValues(), exactSignificances);
    return (bySeed[seed] ??= sharedOnce(() => findSignificances(compute, comparison, seed)))();
  }
  return { ...comparison, pValues, significances };
}

const tested = (compute: Compute, comparing: Work<Comparison>): Work<FootruleTest> =>
  mapWork(comparing, (comparison) => testOf(compute, comparison));

/** Lists that differ in length are refused at their field. */
export function testLike(ranks: RankPair): Size {
  const [x, y] = ranks;
  if (x.length === 0 || x.length !== y.length) return none;
  const isExact = methodOf(ranks) !== 'simulated';
  return one({ ranks, isExact, seconds: tailsCost(ranks).seconds, key: crypto.randomUUID() });
}

/** The ties decide the price, and sorting numbers alone is quick enough for the gate. */
function sortedRanks(scores: readonly number[], asRanks: boolean): Int32Array {
  const sorted = Float64Array.from(scores).sort();
  const ranks = Int32Array.from(sorted, (rank) => 2 * rank);
  if (!asRanks) rankDoubled(sorted, ranks);
  return ranks.sort();
}

/** Where no exact method is left, the field is refused without work. */
function pValuesBound({ isExact, seconds, key }: Foreknown['FootruleTest']): Cost {
  return paidOnce(key, isExact ? seconds : 0);
}

function distributionOf(compute: Compute, ranks: RankPair): FootruleDistribution {
  return { ranks, moments: sharedOnce(() => findMoments(compute, ranks)) };
}

const moment = (name: keyof Moments): Field<FootruleDistribution, unknown, number> => ({
  work: ({ moments }) => mapWork(moments(), (all) => all[name]),
});

export const footruleFields: Fields = {
  Query: {
    compareRankings: {
      work: (_, { x, y, asRanks }, service) =>
        tested(
          service,
          compareLists(service, asRanks ? 'compareGivenRanks' : 'compareScores', [x, y]),
        ),
      size: (_, { x, y, asRanks }) => testLike([sortedRanks(x, asRanks), sortedRanks(y, asRanks)]),
    },
    compareOrderings: {
      work: (_, { x, y }, service) =>
        tested(service, compareLists(service, 'compareOrders', [x, y])),
      size: (_, { x }) => testLike(untiedRanks(x.length)),
    },
    footruleDistribution: {
      work(_, { n }, service) {
        requireInteger('n', n, 1);
        requireWithin(service.limits, 'objectLength', 'n', n);
        return localWork(objectSeconds(n), () => distributionOf(service, untiedRanks(n)));
      },
      size: (_, { n }, service) => ({
        ...one(distributionOf(service, untiedRanks(n))),
        held: 4 * n,
      }),
    },
  },
  FootruleTest: {
    pValue: {
      work: ({ pValues }, { alternative }) => mapWork(pValues(), (all) => all[alternative].value),
      bound: pValuesBound,
    },
    log10PValue: {
      work: ({ pValues }, { alternative }) => mapWork(pValues(), (all) => all[alternative].log10),
      bound: pValuesBound,
    },
    significance: {
      work: ({ significances }, { alternative, seed }) =>
        mapWork(significances(seed), (all) => all[alternative]),
      bound: ({ isExact, seconds, key }, { seed }) =>
        paidOnce(isExact ? key : `${key} ${seed}`, seconds),
    },
    distribution: {
      value: ({ ranks }, _, service) => distributionOf(service, ranks),
      size: ({ ranks }, _, service) => one(distributionOf(service, ranks)),
    },
  },
  FootruleDistribution: {
    method: {
      work: ({ ranks }) =>
        localWork(5 * objectSeconds(ranks[0].length), () =>
          methodOf(ranks) === 'simulated' ? 'SIMULATED' : 'EXACT',
        ),
    },
    mean: moment('mean'),
    variance: moment('variance'),
    maximum: moment('maximum'),
    criticalValue: { work: ({ ranks }, args, service) => findCriticalValue(service, ranks, args) },
    histogram: {
      work: ({ ranks }, _, service) => findHistogram(service, ranks),
      size({ ranks }) {
        const distances = ranks[0].length ** 2 / (hasTies(ranks) ? 1 : 4) + 1;
        return { ...one({}), times: Math.min(MAX_BINS, distances) };
      },
    },
  },
};
