import { mallowsSource } from '../../combinatorics/sampling/source.js';
import { givenTheta } from '../../combinatorics/statistics/mallows.js';
import { MAX_TIED_ITEMS } from '../../combinatorics/statistics/matchings.js';
import type { Comparison } from '../../combinatorics/statistics/rankings.js';
import { maxArea, type AreaSet } from '../../combinatorics/weighting.js';
import { drawSample } from '../../compute/sampling.js';
import { compareLists, findPValues, pValuesCost, solveMallows } from '../../compute/statistics.js';
import {
  mapWork,
  paidOnce,
  sharedOnce,
  type Compute,
  type Cost,
  type Work,
} from '../../compute/work.js';
import type { Size } from '../field.js';
import type { FootruleTest, Foreknown } from '../models.js';
import { sampleLike, typicalOf } from '../profiles.js';
import { one, type Fields } from './types.js';

function testOf(compute: Compute, comparing: Work<Comparison>): Work<FootruleTest> {
  return mapWork(comparing, (comparison) => ({
    ...comparison,
    pValues: sharedOnce(() => findPValues(compute, comparison)),
  }));
}

const testLike = (n: number, hasTies: boolean): Size =>
  one({ n, hasTies, key: crypto.randomUUID() });
const hasRepeat = (scores: readonly number[]): boolean => new Set(scores).size < scores.length;

/** The distance is not known yet, and the middle of its range is the dearest. */
function pValuesBound({ n, hasTies, key }: Foreknown['FootruleTest']): Cost {
  // That is refused at the field, so that the distance is still answered.
  if (hasTies && n > MAX_TIED_ITEMS) return { seconds: 0 };
  return paidOnce(key, pValuesCost({ n, hasTies, distance: Math.floor(n ** 2 / 3) }).seconds);
}

/** A set whose members look like a model's draws. They hover at the height 1/(exp(2·theta) − 1). */
function setLike({ n, theta }: Foreknown['MallowsModel']): AreaSet {
  const most = maxArea(n);
  const area =
    theta < 0
      ? most - Math.min(most / 3, 10 + theta ** -2)
      : Math.min((2 * most) / 3, 10 + (1.2 * n) / Math.expm1(2 * theta) || 0);
  return { kind: 'DISPLACEMENT', n, area: Math.ceil(area) };
}

export const statisticsFields: Fields = {
  Query: {
    compareRankings: {
      work: (_, { x, y }, service) =>
        testOf(service, compareLists(service, 'compareScores', [x, y])),
      size: (_, { x, y }) => testLike(x.length, hasRepeat(x) || hasRepeat(y)),
    },
    compareOrderings: {
      work: (_, { x, y }, service) =>
        testOf(service, compareLists(service, 'compareOrders', [x, y])),
      size: (_, { x }) => testLike(x.length, false),
    },
    mallows: {
      work: (_, parameters, service) => solveMallows(service, parameters),
      size(_, parameters) {
        const { n, expectedDistance } = parameters;
        const fitted = Math.log1p((2 * n) / (expectedDistance ?? 1)) / 2;
        return one({ n, theta: givenTheta(parameters) ?? fitted });
      },
    },
  },
  FootruleTest: {
    pValue: {
      work: ({ pValues }, { alternative }) => mapWork(pValues(), (all) => all[alternative].value),
      bound: pValuesBound,
    },
    log10PValue: {
      work: ({ pValues }, { alternative }) => mapWork(pValues(), (all) => all[alternative].log10),
      bound: pValuesBound,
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
