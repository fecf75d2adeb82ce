import { requireWithin } from '../../../compute/limits.js';
import { findMixingTime, findVariation } from '../../../compute/mixing.js';
import type * as G from '../../generated/resolvers.js';
import { priced, setOf, type Prices } from './price.js';

export const chainPrices: Prices = {
  MarkovChain: {
    initialState: ({ n }, _, { limits }) => {
      requireWithin(limits, 'objectLength', 'n', n);
      return {};
    },
    mixingTime: priced<G.MarkovChainMixingTimeArgs>((shape, args, service) => ({
      work: findMixingTime(service, setOf(shape), args),
    })),
    totalVariation: priced<G.MarkovChainTotalVariationArgs>((shape, args, service) => ({
      work: findVariation(service, setOf(shape), args, () => Promise.resolve(0n)),
      count: args.runs == null ? undefined : setOf(shape),
      bytes: 22 * args.steps.length,
    })),
  },
};
