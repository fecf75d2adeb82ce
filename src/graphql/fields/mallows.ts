// The fields of the Mallows model.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { specOfMallows } from '../../combinatorics/sampling/sample-spec.js';
import { givenTheta, type MallowsParameters } from '../../combinatorics/walk/mallows.js';
import { maxArea, type AreaSet } from '../../combinatorics/weighting.js';
import { planSample } from '../../compute/plans/samples.js';
import { planMallowsModel } from '../../compute/plans/walks.js';
import { admit } from '../../compute/run/work.js';
import type { Previews } from '../models.js';
import { forecastSample, typicalShape } from '../shapes.js';
import { onePreview, type Fields } from './types.js';

/** A draw's area may exceed the mean by this factor, and in a small model by this many units. */
const AREA_MARGIN = { factor: 1.2, units: 10 };

/** With theta > 0, a draw's path stays near the height 1/(exp(2·theta) − 1). */
function likelyArea({ n, theta }: Previews['MallowsModel']): number {
  const most = maxArea(n);
  if (most === 0) return 0;
  // At theta = 0 the mean area is 2/3 of the maximum. It falls as theta rises.
  if (theta < 0) return most - Math.min(most / 3, AREA_MARGIN.units + theta ** -2);
  const meanHeight = 1 / Math.expm1(2 * Math.abs(theta));
  return Math.min((2 * most) / 3, AREA_MARGIN.units + AREA_MARGIN.factor * n * meanHeight);
}

/** A set whose members are about as large as the model's draws. */
function setLike(model: Previews['MallowsModel']): AreaSet {
  return { kind: 'DISPLACEMENT', n: model.n, area: Math.ceil(likelyArea(model)) };
}

/** The given theta, or else an estimate that inverts the formula for the height in `likelyArea`. */
function roughTheta(parameters: MallowsParameters): number {
  const { n, expectedDistance } = parameters;
  return givenTheta(parameters) ?? Math.log1p((2 * n) / (expectedDistance ?? 1)) / 2;
}

export const mallowsFields: Fields = {
  Query: {
    mallows: {
      plan: (_, parameters) => planMallowsModel(parameters),
      forecast: (_, parameters) => onePreview({ n: parameters.n, theta: roughTheta(parameters) }),
    },
  },
  MallowsModel: {
    sample: {
      plan: (model, args, { limits }) =>
        planSample(specOfMallows(model, args.center), args, limits.workers),
      cost: (model, args, service) =>
        admit(service, planSample(specOfMallows(model), args, service.limits.workers)),
      forecast: (model, { size }) => forecastSample(typicalShape(setLike(model)), size),
    },
  },
};
