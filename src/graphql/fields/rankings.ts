// The fields that analyse a panel: several judges with their rankings of the same items.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { intListBytes } from '../../combinatorics/bounds.js';
import { sum } from '../../combinatorics/numbers.js';
import { MAIN_THREAD } from '../../compute/costs/constants.js';
import {
  judgeTestSeconds,
  measuringSeconds,
  readingRanksSeconds,
  thetaSeconds,
} from '../../compute/costs/panels.js';
import type { Limits } from '../../compute/limits.js';
import {
  Analysis,
  planIntervalOfFit,
  type Consensus as ConsensusResult,
} from '../../compute/plans/analysis.js';
import { requireWithin } from '../../compute/refusals.js';
import { mapPlan, type Plan } from '../../compute/run/plan.js';
import { localWork, requireAffordable } from '../../compute/run/work.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { toRankingData, type GivenRankings } from '../../statistics/panels/given.js';
import { givenRowsOf, rankJudgeByJudge, rowsOf } from '../../statistics/panels/ranks.js';
import type { Field } from '../field.js';
import type { Consensus } from '../models.js';
import { finishInSlices } from '../pacing.js';
import { BLANK_PREVIEW, onePreview, type Fields } from './types.js';

/** The memory for one judge's rank of one item, including its copies in the input and output. */
const BYTES_PER_RANK = 64;

/** With ties, a rank or a distance may end in ".5", which adds two bytes to the response. */
const POINT_FIVE_BYTES = 2;
/** The "[" and "]" around each row of a table in the response. */
const BRACKETS_BYTES = 2;

/** Turns the arguments into ranks. A table that is too large is refused before it is built. */
async function analyse(limits: Limits, given: GivenRankings): Promise<Analysis> {
  function requireRoom(judges: number, items: number): void {
    requireWithin(limits, 'objectLength', 'The number of judges', judges);
    const what = `Ranking ${items} items for ${judges} judges`;
    requireAffordable(limits, { what, seconds: 0, bytes: BYTES_PER_RANK * judges * items });
  }
  const ranks = await finishInSlices(rankJudgeByJudge(toRankingData(given, requireRoom)));
  requireWithin(limits, 'objectLength', 'The number of items', ranks.items.length);
  return new Analysis(ranks, limits.workers);
}

/** The length of a list of names in the response. */
export function namesBytes(names: readonly string[]): number {
  return Buffer.byteLength(JSON.stringify(names));
}

/** The length of the table of ranks in the response. */
function ranksBytes({ items, judges, doubled }: Ranks): number {
  const numbers = intListBytes(doubled.length, items.length) + POINT_FIVE_BYTES * doubled.length;
  return numbers + BRACKETS_BYTES * judges.length;
}

/** The same for the table that has null where a judge leaves an item out. */
function givenRanksBytes({ items, judges, doubled, rankedCounts }: Ranks): number {
  const given = sum(rankedCounts);
  const numbers = intListBytes(given, items.length) + POINT_FIVE_BYTES * given;
  return numbers + 'null,'.length * (doubled.length - given) + BRACKETS_BYTES * judges.length;
}

/**
 * The length of `count` distances in the response. A distance is at most n²/2 between whole
 * rankings, and at most n² between top-k lists.
 */
function distancesBytes(count: number, { items }: Ranks): number {
  return intListBytes(count, items.length ** 2) + POINT_FIVE_BYTES * count;
}

/** A field of the consensus. The consensus is computed once for all such fields. */
function consensusField<Name extends keyof ConsensusResult>(
  name: Name,
): Field<Consensus, unknown, ConsensusResult[Name]> {
  return {
    plan: ({ analysis, top }) => mapPlan(analysis.consensus(top), (consensus) => consensus[name]),
  };
}

export const rankingFields: Fields = {
  Query: {
    rankings: {
      work(_, given, { limits }) {
        const seconds = readingRanksSeconds(given.scores ?? given.orderings ?? []);
        return localWork(seconds, () => analyse(limits, given));
      },
      // The prices of all the subfields depend on the ranks. The gate therefore builds the real
      // analysis as its preview, and the resolver later builds it again.
      async forecast(_, given, { limits }) {
        const analysis = await analyse(limits, given);
        return { previews: [analysis], memory: BYTES_PER_RANK * analysis.ranks.doubled.length };
      },
    },
  },
  Rankings: {
    items: {
      value: ({ ranks }) => ranks.items as string[],
      forecast: ({ ranks }) => ({ bytes: namesBytes(ranks.items) }),
    },
    judges: {
      value: ({ ranks }) => ranks.judges as string[],
      forecast: ({ ranks }) => ({ bytes: namesBytes(ranks.judges) }),
    },
    ranks: {
      work: ({ ranks }) =>
        localWork(ranks.doubled.length * MAIN_THREAD.listPerRank, () => rowsOf(ranks)),
      forecast: ({ ranks }) => ({ bytes: ranksBytes(ranks) }),
    },
    givenRanks: {
      work: ({ ranks }) =>
        localWork(ranks.doubled.length * MAIN_THREAD.listPerRank, () => givenRowsOf(ranks)),
      forecast: ({ ranks }) => ({ bytes: givenRanksBytes(ranks) }),
    },
    homogeneity: { plan: (analysis, { seed }) => analysis.homogeneity(seed) },
    agreement: { plan: (analysis, { seed }) => analysis.agreement(seed) },
    concentration: {
      plan: (analysis, { level, seed }) => analysis.concentration(level, seed),
      forecast: () => onePreview({ interval: BLANK_PREVIEW }),
    },
    distances: {
      // The rows are typed arrays. The executor takes any iterable as a list, but its types do not.
      plan: (analysis) => analysis.distances() as Plan<never>,
      forecast({ ranks }) {
        const judges = ranks.judges.length;
        return { bytes: distancesBytes(judges ** 2, ranks) + BRACKETS_BYTES * judges };
      },
    },
    against: {
      work: (analysis, { judge }) =>
        localWork(measuringSeconds(analysis.ranks), () => analysis.against(judge)),
      forecast: (analysis, { judge }) => ({ previews: analysis.against(judge) }),
    },
    consensus: {
      work(analysis, { top }) {
        const consensus = { analysis, top: analysis.placeCount(top) };
        const seconds = analysis.ranks.judges.length * MAIN_THREAD.placesPerJudge;
        return localWork(seconds, () => consensus);
      },
      forecast: (analysis, { top }) => onePreview({ analysis, top: analysis.placeCount(top) }),
    },
    fit: {
      plan: (analysis, { center }) => analysis.fit(center),
      forecast: ({ ranks }) => onePreview(ranks),
    },
  },
  JudgeTest: {
    judge: { forecast: ({ judge }) => ({ bytes: namesBytes([judge]) }) },
    test: {
      value: ({ setUpTest }) => setUpTest(),
      cost: ({ setUpTest }) => ({ seconds: judgeTestSeconds(setUpTest().n) }),
    },
  },
  Consensus: {
    ordering: {
      ...consensusField('ordering'),
      forecast({ analysis, top }) {
        // The gate does not know which items will be on the list, so it assumes the longest names.
        const longestFirst = analysis.ranks.items.toSorted((a, b) => b.length - a.length);
        return { bytes: namesBytes(longestFirst.slice(0, top)) };
      },
    },
    totalDistance: consensusField('totalDistance'),
    isUnique: consensusField('isUnique'),
    distances: {
      ...consensusField('distances'),
      forecast: ({ analysis: { ranks } }) => ({
        bytes: distancesBytes(ranks.judges.length, ranks),
      }),
    },
    placeIntervals: {
      plan: ({ analysis, top }, resampling) => analysis.placeIntervals(top, resampling),
      forecast: ({ top }) => ({ previews: [BLANK_PREVIEW], times: top }),
    },
  },
  MallowsFit: {
    // The gate prices this before the fit has found theta. It assumes theta = 0, which is the most
    // expensive model to draw from.
    model: { forecast: ({ items }) => onePreview({ n: items.length, theta: 0 }) },
    center: { forecast: ({ items }) => ({ bytes: namesBytes(items) }) },
    interval: {
      plan: (fit, { level }) => planIntervalOfFit(fit, level),
      cost: ({ items }) => ({ seconds: thetaSeconds(items.length) }),
    },
  },
};
