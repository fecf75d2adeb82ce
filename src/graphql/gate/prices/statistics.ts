import { mallowsSource } from '../../../combinatorics/sampling/source.js';
import { MAX_TIED_ITEMS } from '../../../combinatorics/statistics/matchings.js';
import { givenTheta } from '../../../combinatorics/statistics/mallows.js';
import { maxArea } from '../../../combinatorics/weighting.js';
import { compareLists, pValuesCost, solveMallows } from '../../../compute/statistics.js';
import type * as G from '../../generated/resolvers.js';
import { priced, sample, type Pricer, type Prices } from './price.js';

const pValue: Pricer = ({ n, id = '' }) => {
  const { seconds } = pValuesCost({
    n,
    hasTies: n <= MAX_TIED_ITEMS,
    distance: Math.floor(n ** 2 / 3),
  });
  return { work: { seconds, table: { key: id, seconds } } };
};

export const statisticsPrices: Prices = {
  Query: {
    compareRankings: priced<G.QueryCompareRankingsArgs>((_, { x, y }, service) => ({
      work: compareLists(service, 'compareScores', [x, y]),
      shape: { n: x.length, id: crypto.randomUUID() },
    })),
    compareOrderings: priced<G.QueryCompareOrderingsArgs>((_, { x, y }, service) => ({
      work: compareLists(service, 'compareOrders', [x, y]),
      shape: { n: x.length, id: crypto.randomUUID() },
    })),
    mallows: priced<G.QueryMallowsArgs>((_, args, service) => ({
      work: solveMallows(service, args),
      // A fitted model hovers near the height 1/(2·theta).
      shape: {
        n: args.n,
        area: maxArea(args.n),
        theta: givenTheta(args) ?? Math.min(25, args.n / (args.expectedDistance ?? 1)),
      },
    })),
  },
  FootruleTest: { pValue, log10PValue: pValue },
  MallowsModel: {
    sample: priced<G.MallowsModelSampleArgs>(({ n, theta = 0 }, args, service) =>
      sample(service, mallowsSource({ n, theta }), args),
    ),
  },
};
