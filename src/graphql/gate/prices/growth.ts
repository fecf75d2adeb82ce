import { type Kind } from '../../../combinatorics/weighting.js';
import type { Service } from '../../../triangles/service.js';
import type * as G from '../../generated/resolvers.js';
import { priced, type Prices } from './price.js';

const kindOfJob = (id: string, { jobs }: Service): Kind =>
  jobs.get(id)?.triangle.kind ?? 'DISPLACEMENT';
const jobOfId = priced<{ id: string }>((_, { id }, service) => ({
  shape: { kind: kindOfJob(id, service) },
}));

export const growthPrices: Prices = {
  Query: {
    job: jobOfId,
  },
  Mutation: {
    growTriangle: priced<G.MutationGrowTriangleArgs>((_, { kind }) => ({ shape: { kind } })),
    cancelJob: jobOfId,
  },
  // The price of the dearest event.
  Subscription: {
    jobUpdated: priced<G.SubscriptionJobUpdatedArgs>((_, { id }, service) => ({
      shape: { kind: kindOfJob(id, service), lastRow: service.limits.storedRow },
    })),
    rowStored: priced<G.SubscriptionRowStoredArgs>((_, { kind }, { limits }) => ({
      shape: { kind, n: limits.storedRow },
    })),
  },
};
