// The fields that compare two rankings.
import { LIST_PASSES } from '../../compute/costs/constants.js';
import { mostExpensiveDistance } from '../../compute/costs/footrule.js';
import { objectSeconds } from '../../compute/costs/objects.js';
import { Distribution, planTest } from '../../compute/plans/footrule.js';
import { requireWithin } from '../../compute/refusals.js';
import { mapPlan } from '../../compute/run/plan.js';
import { costOf, localWork } from '../../compute/run/work.js';
import {
  compareGivenRanksTask,
  compareOrdersTask,
  compareScoresTask,
} from '../../compute/tasks/footrule.js';
import { requireInteger } from '../../errors.js';
import {
  hasTies,
  rankDoubled,
  untiedRanks,
  type RankPair,
} from '../../statistics/pairs/comparison.js';
import { MAX_BINS, type Moments } from '../../statistics/pairs/distribution.js';
import type { Field, Size } from '../field.js';
import { NO_OBJECT, oneObject, type Fields, type FieldsOf } from './types.js';

/** The preview of a test of two lists with these ties. Lists that do not match will be refused. */
function previewTest(ranks: RankPair): Size {
  const [x, y] = ranks;
  if (x.length === 0 || x.length !== y.length) return NO_OBJECT;
  const distance = mostExpensiveDistance(x.length);
  return oneObject({ distance, distribution: new Distribution(ranks, [distance]) });
}

/**
 * A list's doubled ranks in ascending order, which show its ties. The ties decide the price of a
 * test, and sorting the numbers without their items is quick enough for the gate to do.
 */
function sortedRanks(values: readonly number[], areRanks: boolean): Int32Array {
  const sorted = Float64Array.from(values).sort();
  if (areRanks) return Int32Array.from(sorted, (rank) => 2 * rank).sort();
  const ranks = new Int32Array(sorted.length);
  rankDoubled(sorted, ranks);
  return ranks.sort();
}

function exactPValueField(name: 'pValue' | 'log10PValue'): FieldsOf<'FootruleTest'>['pValue'] {
  return {
    plan: ({ distribution, distance }, { alternative }) =>
      mapPlan(distribution.exactSignificance(distance), (all) => all[alternative][name]),
    cost({ distribution, distance }) {
      // Without an exact method the field will be refused, and the rest of the operation goes on.
      if (distribution.method !== 'EXACT') return { seconds: 0 };
      return costOf(distribution.exactSignificance(distance));
    },
  };
}

function momentField(name: keyof Moments): Field<Distribution, unknown, number> {
  return { plan: (distribution) => mapPlan(distribution.moments(), (moments) => moments[name]) };
}

/** Distances run up to n²/2. They are even without ties, and go in halves with ties. */
function histogramBins(ranks: RankPair): number {
  const n = ranks[0].length;
  const step = hasTies(ranks) ? 0.5 : 2;
  return Math.min(MAX_BINS, n ** 2 / 2 / step + 1);
}

export const footruleFields: Fields = {
  Query: {
    compareRankings: {
      plan: (_, { x, y, asRanks }) =>
        planTest(asRanks ? compareGivenRanksTask : compareScoresTask, x, y),
      size: (_, { x, y, asRanks }) =>
        previewTest([sortedRanks(x, asRanks), sortedRanks(y, asRanks)]),
    },
    compareOrderings: {
      plan: (_, { x, y }) => planTest(compareOrdersTask, x, y),
      size: (_, { x }) => previewTest(untiedRanks(x.length)),
    },
    footruleDistribution: {
      work(_, { n }, { limits }) {
        requireInteger('n', n, 1);
        requireWithin(limits, 'objectLength', 'n', n);
        return localWork(objectSeconds(n), () => new Distribution(untiedRanks(n)));
      },
      size: (_, { n }) => ({
        objects: [new Distribution(untiedRanks(n))],
        memory: n * Int32Array.BYTES_PER_ELEMENT,
      }),
    },
  },
  FootruleTest: {
    pValue: exactPValueField('pValue'),
    log10PValue: exactPValueField('log10PValue'),
    significance: {
      plan: ({ distribution, distance }, { alternative, seed }) =>
        mapPlan(distribution.significance(distance, seed), (all) => all[alternative]),
      cost: ({ distribution, distance }, { seed }) =>
        costOf(distribution.significance(distance, seed)),
    },
  },
  FootruleDistribution: {
    method: {
      work(distribution) {
        const seconds = LIST_PASSES.findingTies * objectSeconds(distribution.ranks[0].length);
        return localWork(seconds, () => distribution.method);
      },
    },
    mean: momentField('mean'),
    variance: momentField('variance'),
    maximum: momentField('maximum'),
    criticalValue: {
      plan: (distribution, { level, alternative }) =>
        distribution.criticalValue(level, alternative),
    },
    histogram: {
      plan: (distribution) => distribution.histogram(),
      size: ({ ranks }) => ({ objects: [{}], times: histogramBins(ranks) }),
    },
  },
};
