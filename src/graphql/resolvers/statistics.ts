import { mallowsSource } from '../../combinatorics/sampling/source.js';
import type { Comparison } from '../../combinatorics/statistics/rankings.js';
import { drawSample } from '../../compute/sampling.js';
import { compareLists, findPValues, solveMallows } from '../../compute/statistics.js';
import type { Work } from '../../compute/work.js';
import type { Context } from '../context.js';
import type { Resolvers } from '../generated/resolvers.js';
import type { FootruleTest } from '../models.js';
import { once } from '../once.js';

async function testOf(work: Work<Comparison>, { service, signal }: Context): Promise<FootruleTest> {
  const comparison = await work.run(signal);
  return { ...comparison, pValues: once(() => findPValues(service, comparison).run(signal)) };
}

export const statisticsResolvers: Resolvers = {
  Query: {
    compareRankings: (_, { x, y }, context) =>
      testOf(compareLists(context.service, 'compareScores', [x, y]), context),
    compareOrderings: (_, { x, y }, context) =>
      testOf(compareLists(context.service, 'compareOrders', [x, y]), context),
    mallows: (_, parameters, { service, signal }) => solveMallows(service, parameters).run(signal),
  },
  FootruleTest: {
    pValue: async ({ pValues }, { alternative }) => (await pValues())[alternative].value,
    log10PValue: async ({ pValues }, { alternative }) => (await pValues())[alternative].log10,
  },
  MallowsModel: {
    sample: (model, args, { service, signal }) =>
      drawSample(service, mallowsSource(model, args.center), args).run(signal),
  },
};
