import { mallowsSource } from '../../combinatorics/sampling/source.js';
import { givenTheta } from '../../combinatorics/walk/mallows.js';
import { maxArea, type AreaSet } from '../../combinatorics/weighting.js';
import { drawSample } from '../../compute/sampling.js';
import { solveMallows } from '../../compute/statistics.js';
import type { Foreknown } from '../models.js';
import { sampleLike, typicalOf } from '../profiles.js';
import { one, type Fields } from './types.js';

/** A set whose members look like a model's draws. They hover at the height 1/(exp(2·theta) − 1). */
function setLike({ n, theta }: Foreknown['MallowsModel']): AreaSet {
  const most = maxArea(n);
  const area =
    theta < 0
      ? most - Math.min(most / 3, 10 + theta ** -2)
      : Math.min((2 * most) / 3, 10 + (1.2 * n) / Math.expm1(2 * theta) || 0);
  return { kind: 'DISPLACEMENT', n, area: Math.ceil(area) };
}

export const mallowsFields: Fields = {
  Query: {
    mallows: {
      work: (_, parameters, service) => solveMallows(service, parameters),
      size(_, parameters) {
        const { n, expectedDistance } = parameters;
        const fitted = Math.log1p((2 * n) / (expectedDistance ?? 1)) / 2;
        return one({ n, theta: givenTheta(parameters) ?? fitted });
      },
    },
  },
  MallowsModel: {
    sample: {
      work: (model, args, service) => drawSample(service, mallowsSource(model, args.center), args),
      bound: (model, args, service) => drawSample(service, mallowsSource(model), args),
      size: (model, { size }) => sampleLike(typicalOf(setLike(model)), size),
    },
  },
};
