// The fields that compare two rankings.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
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
import type { Field, Forecast } from '../field.js';
import { BLANK_PREVIEW, NO_PREVIEW, onePreview, type Fields, type FieldsOf } from './types.js';

/** The forecast of a test of two lists with these ties. Empty or unequal lists will be refused. */
function forecastTest(ranks: RankPair): Forecast {
  const [x, y] = ranks;
  if (x.length === 0 || x.length !== y.length) return NO_PREVIEW;
  const distance = mostExpensiveDistance(x.length);
  return onePreview({ distance, distribution: new Distribution(ranks, [distance]) });
}

/**
 * A list's ranks in ascending order, doubled so that mid-ranks are integers. They show the list's
 * ties, which decide the price of a test. Sorting the numbers without their items is quick enough
 * for the gate to do.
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
      // Without an exact method the field will be refused, but the other fields still run.
      if (distribution.method !== 'EXACT') return { seconds: 0 };
      return costOf(distribution.exactSignificance(distance));
    },
  };
}

function momentField(name: keyof Moments): Field<Distribution, unknown, number> {
  return { plan: (distribution) => mapPlan(distribution.moments(), (moments) => moments[name]) };
}

/** Distances run up to n²/2. They are multiples of 2 without ties, and of 0.5 with ties. */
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
      forecast: (_, { x, y, asRanks }) =>
        forecastTest([sortedRanks(x, asRanks), sortedRanks(y, asRanks)]),
    },
    compareOrderings: {
      plan: (_, { x, y }) => planTest(compareOrdersTask, x, y),
      forecast: (_, { x }) => forecastTest(untiedRanks(x.length)),
    },
    footruleDistribution: {
      work(_, { n }, { limits }) {
        requireInteger('n', n, 1);
        requireWithin(limits, 'objectLength', 'n', n);
        return localWork(objectSeconds(n), () => new Distribution(untiedRanks(n)));
      },
      forecast: (_, { n }) => ({
        previews: [new Distribution(untiedRanks(n))],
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
      forecast: ({ ranks }) => ({ previews: [BLANK_PREVIEW], times: histogramBins(ranks) }),
    },
  },
};
