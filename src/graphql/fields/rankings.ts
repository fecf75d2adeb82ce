// The fields that analyse a panel of judges.
import { intListBytes } from '../../combinatorics/bounds.js';
import { MAIN_THREAD } from '../../compute/costs/constants.js';
import {
  groupingSeconds,
  judgeTestSeconds,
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
import { ranksOf, rowsOf } from '../../statistics/panels/ranks.js';
import type { Field } from '../field.js';
import type { Consensus } from '../models.js';
import { oneObject, type Fields } from './types.js';

/** The memory of one rank, with its place in the lists that it is read from and printed to. */
const BYTES_PER_RANK = 64;

/** A rank or a distance may end in ".5", and each row of a table has two brackets. */
const HALF_BYTES = 2;
const BRACKETS_BYTES = 2;

/** Turns the arguments into ranks. A table that is too large is refused before it is built. */
function analyse(limits: Limits, given: GivenRankings): Analysis {
  function requireRoom(judges: number, items: number): void {
    requireWithin(limits, 'objectLength', 'The number of judges', judges);
    const what = `Ranking ${items} items for ${judges} judges`;
    requireAffordable(limits, { what, seconds: 0, bytes: BYTES_PER_RANK * judges * items });
  }
  const ranks = ranksOf(toRankingData(given, requireRoom));
  requireWithin(limits, 'objectLength', 'The number of items', ranks.items.length);
  return new Analysis(ranks, limits.workers);
}

function namesBytes(names: readonly string[]): number {
  return Buffer.byteLength(JSON.stringify(names));
}

function ranksBytes({ items, judges, doubled }: Ranks): number {
  const numbers = intListBytes(doubled.length, items.length) + HALF_BYTES * doubled.length;
  return numbers + BRACKETS_BYTES * judges.length;
}

/** A distance is at most n²/2 between whole rankings, and at most n² between top-k lists. */
function distancesBytes(count: number, { items }: Ranks): number {
  return intListBytes(count, items.length ** 2) + HALF_BYTES * count;
}

/** A field of the consensus. All of them share one solution. */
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
      value: (_, given, { limits }) => analyse(limits, given),
      cost: (_, { scores, orderings }) => ({
        seconds: readingRanksSeconds(scores ?? orderings ?? []),
      }),
      // Every price below depends on the ranks, so the gate computes them too.
      size(_, given, { limits }) {
        const analysis = analyse(limits, given);
        return { objects: [analysis], memory: BYTES_PER_RANK * analysis.ranks.doubled.length };
      },
    },
  },
  Rankings: {
    items: {
      value: ({ ranks }) => ranks.items as string[],
      size: ({ ranks }) => ({ bytes: namesBytes(ranks.items) }),
    },
    judges: {
      value: ({ ranks }) => ranks.judges as string[],
      size: ({ ranks }) => ({ bytes: namesBytes(ranks.judges) }),
    },
    ranks: {
      work: ({ ranks }) =>
        localWork(ranks.doubled.length * MAIN_THREAD.listPerRank, () => rowsOf(ranks)),
      size: ({ ranks }) => ({ bytes: ranksBytes(ranks) }),
    },
    agreement: { plan: (analysis, { seed }) => analysis.agreement(seed) },
    concentration: {
      plan: (analysis, { level, seed }) => analysis.concentration(level, seed),
      size: () => oneObject({ interval: {} }),
    },
    distances: {
      // The rows are typed arrays. The executor takes any iterable as a list, but its types do not.
      plan: (analysis) => analysis.distances() as Plan<never>,
      size({ ranks }) {
        const judges = ranks.judges.length;
        return { bytes: distancesBytes(judges ** 2, ranks) + BRACKETS_BYTES * judges };
      },
    },
    against: {
      work: (analysis, { judge }) =>
        localWork(groupingSeconds(analysis.ranks), () => analysis.against(judge)),
      size: (analysis, { judge }) => ({ objects: analysis.against(judge) }),
    },
    consensus: {
      work(analysis, { top }) {
        const consensus = { analysis, top: analysis.places(top) };
        const seconds = analysis.ranks.judges.length * MAIN_THREAD.placesPerJudge;
        return localWork(seconds, () => consensus);
      },
      size: (analysis, { top }) => oneObject({ analysis, top: analysis.places(top) }),
    },
    fit: {
      plan: (analysis, { center }) => analysis.fit(center),
      size: ({ ranks }) => oneObject(ranks),
    },
  },
  JudgeTest: {
    judge: { size: ({ judge }) => ({ bytes: namesBytes([judge]) }) },
    test: {
      value: ({ test }) => test(),
      cost: ({ test }) => ({ seconds: judgeTestSeconds(test().n) }),
    },
  },
  Consensus: {
    ordering: {
      ...consensusField('ordering'),
      size({ analysis, top }) {
        const longestFirst = analysis.ranks.items.toSorted((a, b) => b.length - a.length);
        return { bytes: namesBytes(longestFirst.slice(0, top)) };
      },
    },
    totalDistance: consensusField('totalDistance'),
    isUnique: consensusField('isUnique'),
    distances: {
      ...consensusField('distances'),
      size: ({ analysis: { ranks } }) => ({ bytes: distancesBytes(ranks.judges.length, ranks) }),
    },
    placeIntervals: {
      plan: ({ analysis, top }, resampling) => analysis.placeIntervals(top, resampling),
      size: ({ top }) => ({ objects: [{}], times: top }),
    },
  },
  MallowsFit: {
    // Theta is not known yet, and a model with theta = 0 is the most expensive to draw from.
    model: { size: ({ items }) => oneObject({ n: items.length, theta: 0 }) },
    center: { size: ({ items }) => ({ bytes: namesBytes(items) }) },
    interval: {
      plan: (fit, { level }) => planIntervalOfFit(fit, level),
      cost: ({ items }) => ({ seconds: thetaSeconds(items.length) }),
    },
  },
};
