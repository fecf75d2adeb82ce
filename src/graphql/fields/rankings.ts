import { intListBytes } from '../../combinatorics/bounds.js';
import { Analysis, intervalOfFit, type Consensus as Found } from '../../compute/analysis.js';
import { requireWithin, type Limits } from '../../compute/limits.js';
import { fittingSeconds, groupingSeconds } from '../../compute/panel-costs.js';
import { mapPlan, workOf } from '../../compute/plans.js';
import { localWork, requireAffordable, type Work } from '../../compute/work.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { dataOf, type GivenRankings } from '../../statistics/panels/given.js';
import { ranksOf, rowsOf } from '../../statistics/panels/ranks.js';
import type { Field } from '../field.js';
import type { Consensus } from '../models.js';
import { one, type Fields } from './types.js';

/** What a cell of the table takes, with the lists that it is read from and printed to. */
const CELL_BYTES = 64;

function analysisWithin(limits: Limits, given: GivenRankings): Analysis {
  const requireRoom = (judges: number, items: number): void => {
    requireWithin(limits, 'objectLength', 'The number of judges', judges);
    const what = `Ranking ${items} items for ${judges} judges`;
    requireAffordable(limits, { what, seconds: 0, bytes: CELL_BYTES * judges * items });
  };
  const ranks = ranksOf(dataOf(given, requireRoom));
  requireWithin(limits, 'objectLength', 'The number of items', ranks.items.length);
  return new Analysis(ranks, limits.workers);
}

const namesBytes = (names: readonly string[]): number => Buffer.byteLength(JSON.stringify(names));

/** A distance is at most n²/2, or n² among top-k lists, and may end in a half. */
const distancesBytes = (count: number, { items }: Ranks): number =>
  intListBytes(count, items.length ** 2) + 2 * count;

const solved = <Name extends keyof Found>(name: Name): Field<Consensus, unknown, Found[Name]> => ({
  work: ({ analysis, top }, _, service) =>
    workOf(
      service,
      mapPlan(analysis.consensus(top), (found) => found[name]),
    ),
});

export const rankingFields: Fields = {
  Query: {
    rankings: {
      // Every price below depends on the ranks, so the gate finds them too.
      value: (_, given, service) => analysisWithin(service.limits, given),
      bound: (_, { scores, orderings }) => ({
        seconds: (scores ?? orderings ?? []).reduce(
          (sum, row) => sum + 2e-6 + row.length * 5e-7,
          0,
        ),
      }),
      size(_, given, service) {
        const analysis = analysisWithin(service.limits, given);
        return { ...one(analysis), held: CELL_BYTES * analysis.ranks.doubled.length };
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
      work: ({ ranks }) => localWork(ranks.doubled.length * 1e-7, () => rowsOf(ranks)),
      size: ({ ranks: { items, judges, doubled } }) => ({
        bytes: intListBytes(doubled.length, items.length) + 2 * (doubled.length + judges.length),
      }),
    },
    agreement: { work: (analysis, { seed }, service) => workOf(service, analysis.agreement(seed)) },
    concentration: {
      work: (analysis, { level, seed }, service) =>
        workOf(service, analysis.concentration(level, seed)),
      size: () => one({ interval: {} }),
    },
    distances: {
      // The executor takes any iterable for a list.
      work: (analysis, _, service) => workOf(service, analysis.distances()) as Work<never>,
      size: ({ ranks }) => ({
        bytes: distancesBytes(ranks.judges.length ** 2, ranks) + 2 * ranks.judges.length,
      }),
    },
    against: {
      work: (analysis, { judge }) =>
        localWork(groupingSeconds(analysis.ranks), () => analysis.against(judge)),
      size: (analysis, { judge }) => ({ objects: analysis.against(judge) }),
    },
    consensus: {
      work(analysis, { top }) {
        const consensus = { analysis, top: analysis.places(top) };
        return localWork(analysis.ranks.judges.length * 5e-8, () => consensus);
      },
      size: (analysis, { top }) => one({ analysis, top: analysis.places(top) }),
    },
    fit: {
      work: (analysis, { center }, service) => workOf(service, analysis.fit(center)),
      size: ({ ranks }) => one(ranks),
    },
  },
  JudgeTest: {
    judge: { size: ({ judge }) => ({ bytes: namesBytes([judge]) }) },
    test: {
      value: ({ test }) => test(),
      bound: ({ test }) => ({ seconds: 3e-5 + test().n * 5e-7 }),
    },
  },
  Consensus: {
    ordering: {
      ...solved('ordering'),
      size: ({ analysis: { ranks }, top }) => ({
        bytes: namesBytes(ranks.items.toSorted((a, b) => b.length - a.length).slice(0, top)),
      }),
    },
    totalDistance: solved('totalDistance'),
    isUnique: solved('isUnique'),
    distances: {
      ...solved('distances'),
      size: ({ analysis: { ranks } }) => ({ bytes: distancesBytes(ranks.judges.length, ranks) }),
    },
    placeIntervals: {
      work: ({ analysis, top }, resampling, service) =>
        workOf(service, analysis.placeIntervals(top, resampling)),
      size: ({ top }) => ({ ...one({}), times: top }),
    },
  },
  MallowsFit: {
    // Theta is not known yet, and 0 is the dearest.
    model: { size: ({ items }) => one({ n: items.length, theta: 0 }) },
    center: { size: ({ items }) => ({ bytes: namesBytes(items) }) },
    interval: {
      work: (fit, { level }, service) => workOf(service, intervalOfFit(fit, level)),
      bound: ({ items }) => ({ seconds: fittingSeconds(items.length) }),
    },
  },
};
