import { intListBytes } from '../../combinatorics/bounds.js';
import { range } from '../../combinatorics/integers.js';
import { requireWithin, type Limits } from '../../compute/limits.js';
import { Analysis, findInterval, fittingSeconds } from '../../compute/rankings.js';
import { localWork, mapWork, requireAffordable, type Work } from '../../compute/work.js';
import type { Solution } from '../../statistics/panels/consensus.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { dataOf, type GivenRankings } from '../../statistics/panels/given.js';
import { judgeNamed, placesWanted } from '../../statistics/panels/questions.js';
import { namesOf, ranksOf, ranksOfJudge, rowsOf } from '../../statistics/panels/ranks.js';
import type { Consensus } from '../models.js';
import { testLike, testOf } from './footrule.js';
import { one, type Fields } from './types.js';

/** What a cell of the table takes, with the lists that it is read from and printed to. */
const CELL_BYTES = 64;

function ranksWithin(limits: Limits, given: GivenRankings): Ranks {
  const requireRoom = (judges: number, items: number): void => {
    requireWithin(limits, 'objectLength', 'The number of judges', judges);
    const what = `Ranking ${items} items for ${judges} judges`;
    requireAffordable(limits, { what, seconds: 0, bytes: CELL_BYTES * judges * items });
  };
  return ranksOf(dataOf(given, requireRoom));
}

const namesBytes = (names: readonly string[]): number => Buffer.byteLength(JSON.stringify(names));

/** A distance is at most n²/2, or n² among top-k lists, and may end in a half. */
const distancesBytes = (count: number, { items }: Ranks): number =>
  intListBytes(count, items.length ** 2) + 2 * count;

const solved = <Result>(
  { analysis, top }: Consensus,
  pick: (solution: Solution) => Result,
): Work<Result> => mapWork(analysis.consensus(top), pick);

export const rankingFields: Fields = {
  Query: {
    rankings: {
      // Every price below depends on the ranks, so the gate finds them too.
      value: (_, given, service) => new Analysis(service, ranksWithin(service.limits, given)),
      bound: (_, { scores, orderings }) => ({
        seconds: (scores ?? orderings ?? []).reduce(
          (sum, row) => sum + 2e-6 + row.length * 5e-7,
          0,
        ),
      }),
      size(_, given, service) {
        const ranks = ranksWithin(service.limits, given);
        return { ...one(new Analysis(service, ranks)), held: CELL_BYTES * ranks.doubled.length };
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
    distances: {
      work: (analysis) => analysis.distances(),
      size: ({ ranks }) => ({
        bytes: distancesBytes(ranks.judges.length ** 2, ranks) + 2 * ranks.judges.length,
      }),
    },
    against: {
      work: (analysis, { judge: name }, service) =>
        mapWork(analysis.against(judgeNamed(analysis.ranks, name)), (all) =>
          all.map(({ judge, comparison }) => ({ judge, test: testOf(service, comparison) })),
        ),
      size({ ranks }, { judge: name }) {
        const reference = judgeNamed(ranks, name);
        const others = range(0, ranks.judges.length).toSpliced(reference, 1);
        return { objects: others.map((judge) => ({ ranks, judge, reference })) };
      },
    },
    consensus: {
      work(analysis, { top }) {
        const consensus = { analysis, top: placesWanted(analysis.ranks, top) };
        return localWork(analysis.ranks.judges.length * 5e-8, () => consensus);
      },
      size: (analysis, { top }) => one({ analysis, top: placesWanted(analysis.ranks, top) }),
    },
    fit: { work: (analysis, { center }) => analysis.fit(center), size: ({ ranks }) => one(ranks) },
  },
  JudgeTest: {
    judge: { size: ({ ranks, judge }) => ({ bytes: namesBytes([ranks.judges[judge]]) }) },
    test: {
      size: ({ ranks, judge, reference }) =>
        testLike([
          ranksOfJudge(ranks, reference).toSorted(),
          ranksOfJudge(ranks, judge).toSorted(),
        ]),
    },
  },
  Consensus: {
    ordering: {
      work: (consensus) =>
        solved(consensus, ({ order }) => namesOf(consensus.analysis.ranks, order)),
      size: ({ analysis: { ranks }, top }) => ({
        bytes: namesBytes(ranks.items.toSorted((a, b) => b.length - a.length).slice(0, top)),
      }),
    },
    totalDistance: { work: (consensus) => solved(consensus, ({ totalDistance }) => totalDistance) },
    isUnique: { work: (consensus) => solved(consensus, ({ isUnique }) => isUnique) },
    distances: {
      work: (consensus) => solved(consensus, ({ distances }) => [...distances]),
      size: ({ analysis: { ranks } }) => ({ bytes: distancesBytes(ranks.judges.length, ranks) }),
    },
    placeIntervals: {
      work: ({ analysis, top }, resampling) => analysis.placeIntervals(top, resampling),
      size: ({ top }) => ({ ...one({}), times: top }),
    },
  },
  MallowsFit: {
    // Theta is not known yet, and 0 is the dearest.
    model: { size: ({ items }) => one({ n: items.length, theta: 0 }) },
    center: { size: ({ items }) => ({ bytes: namesBytes(items) }) },
    interval: {
      work: (fit, { level }, service) => findInterval(service, fit, level),
      bound: ({ items }) => ({ seconds: fittingSeconds(items.length) }),
    },
  },
};
