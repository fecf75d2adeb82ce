// The fields of a shuffle.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { specOfShuffle, type ShuffleSpec } from '../../combinatorics/shuffling/method.js';
import { maxArea } from '../../combinatorics/weighting.js';
import { objectBytes } from '../../compute/costs/objects.js';
import { planShuffle } from '../../compute/plans/shuffles.js';
import { requireWithin } from '../../compute/refusals.js';
import { typicalShape, type Shape } from '../shapes.js';
import { onePreview, type Fields } from './types.js';

/** Without a total, a shuffle is taken to move its items as far as the cap lets them go. */
function shapeOfShuffle({ n, total, maxMove = n }: ShuffleSpec): Shape {
  const greatestArea = Math.min(maxArea(n), Math.floor((n * maxMove) / 2));
  const area = total === undefined ? greatestArea : total / 2;
  return typicalShape({ kind: 'DISPLACEMENT', n, area });
}

export const shuffleFields: Fields = {
  Query: {
    shuffle: {
      plan(_, args, { limits }) {
        // This comes first, since the errors of `specOfShuffle` know only the library's limit.
        requireWithin(limits, 'objectLength', 'n', args.n);
        return planShuffle(specOfShuffle(args.n, args), args.seed);
      },
      forecast: (_, args) => ({
        previews: [shapeOfShuffle(specOfShuffle(args.n, args))],
        memory: objectBytes(args.n),
      }),
    },
  },
  Shuffle: {
    permutation: { forecast: (shape) => onePreview(shape) },
  },
};
