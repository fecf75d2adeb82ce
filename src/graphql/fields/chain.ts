// The fields of the Markov chain that samples a set by moving between its building sequences.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { FLOAT_BYTES } from '../../combinatorics/bounds.js';
import { initialState } from '../../combinatorics/sampling/chain.js';
import { maxHeight } from '../../combinatorics/weighting.js';
import { objectSeconds } from '../../compute/costs/objects.js';
import { planMixingTime } from '../../compute/plans/mixing.js';
import { requireWithin } from '../../compute/refusals.js';
import { localWork } from '../../compute/run/work.js';
import { findVariation } from '../../triangles/variation.js';
import { shapeOf } from '../shapes.js';
import { onePreview, type Fields } from './types.js';

export const chainFields: Fields = {
  MarkovChain: {
    initialState: {
      work(set, _, { limits }) {
        requireWithin(limits, 'objectLength', 'n', set.n);
        return localWork(objectSeconds(maxHeight(set.area)), () => initialState(set));
      },
      forecast: (set) => onePreview(shapeOf(initialState(set))),
    },
    mixingTime: { plan: (set, args, { limits }) => planMixingTime(set, args, limits) },
    totalVariation: {
      work: (set, args, service) => findVariation(service, set, args),
      forecast: (_, { steps }) => ({ bytes: FLOAT_BYTES * steps.length }),
    },
  },
};
