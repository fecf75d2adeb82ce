import { initialState } from '../../combinatorics/sampling/chain.js';
import { requireWithin } from '../../compute/limits.js';
import { findMixingTime, findVariation } from '../../compute/mixing.js';
import type { Resolvers } from '../generated/resolvers.js';

export const chainResolvers: Resolvers = {
  MarkovChain: {
    initialState(set, _, { service }) {
      requireWithin(service.limits, 'objectLength', 'n', set.n);
      return initialState(set);
    },
    mixingTime: (set, args, { service, signal }) => findMixingTime(service, set, args).run(signal),
    totalVariation: (set, args, { service, signal }) =>
      findVariation(service, set, args, () => service.counts.get(set, signal)).run(signal),
  },
};
