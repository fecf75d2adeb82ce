import { requireInteger } from '../../combinatorics/errors.js';
import type { Resolvers } from '../generated/resolvers.js';
import type { Job, Row } from '../models.js';

export const growthResolvers: Resolvers = {
  Query: {
    job: (_, { id }, { service }) => service.jobs.get(id),
  },
  Mutation: {
    growTriangle: (_, { kind, toRow }, { service }) =>
      service.jobs.start(service.triangles[kind], toRow),
    cancelJob: (_, { id }, { service }) => service.jobs.cancel(id),
  },
  Subscription: {
    rowStored: {
      async subscribe(_, { kind, fromRow }, { service }) {
        if (fromRow != null) requireInteger('fromRow', fromRow, 0);
        const triangle = service.triangles[kind];
        const nextRow = (await triangle.lastRow()) + 1;
        return triangle.rowsFrom(fromRow ?? nextRow);
      },
      resolve: (row: Row) => row,
    },
    jobUpdated: {
      subscribe: (_, { id }, { service }) => service.jobs.updates(id),
      resolve: (job: Job) => job,
    },
  },
};
