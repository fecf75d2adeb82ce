import { initialState } from '../../combinatorics/sampling/chain.js';
import { maxHeight } from '../../combinatorics/weighting.js';
import { requireWithin } from '../../compute/limits.js';
import { findMixingTime, findVariation } from '../../compute/mixing.js';
import { objectSeconds } from '../../compute/objects.js';
import { localWork } from '../../compute/work.js';
import { FLOAT_BYTES } from '../../combinatorics/bounds.js';
import { profileOf } from '../profiles.js';
import { one, type Fields } from './types.js';

export const chainFields: Fields = {
  MarkovChain: {
    initialState: {
      work(set, _, { limits }) {
        requireWithin(limits, 'objectLength', 'n', set.n);
        return localWork(objectSeconds(maxHeight(set.area)), () => initialState(set));
      },
      size: (set) => one(profileOf(initialState(set))),
    },
    mixingTime: { work: (set, args, service) => findMixingTime(service, set, args) },
    totalVariation: {
      work: (set, args, service) => findVariation(service, set, args, service.counts.of(set)),
      size: (_, { steps }) => ({ bytes: FLOAT_BYTES * steps.length }),
    },
  },
};
