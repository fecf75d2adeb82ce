import { countBytes } from '../../combinatorics/bounds.js';
import { localWork } from '../../compute/work.js';
import { requireInteger } from '../../errors.js';
import { LOOK_UP_SECONDS } from '../../triangles/triangle.js';
import type { EventField } from '../field.js';
import type * as G from '../generated/resolvers.js';
import type { Job, Row } from '../models.js';
import { none, one, type Fields } from './types.js';

const UUID_BYTES = 36;
const MESSAGE_BYTES = 150;

const rowStored: EventField<G.SubscriptionRowStoredArgs, Row> = {
  async subscribe({ kind, fromRow }, { triangles }) {
    if (fromRow != null) requireInteger('fromRow', fromRow, 0);
    const nextRow = (await triangles[kind].lastRow()) + 1;
    return triangles[kind].rowsFrom(fromRow ?? nextRow);
  },
  least: ({ kind }) => ({ kind, n: 0 }),
};

const jobUpdated: EventField<G.SubscriptionJobUpdatedArgs, Job> = {
  subscribe: ({ id }, { jobs }) => jobs.updates(id),
  least: ({ id }, { jobs }) => jobs.get(id),
};

export const jobFields: Fields = {
  Query: {
    job: { value: (_, { id }, { jobs }) => jobs.get(id) },
    jobs: {
      value: (_, __, { jobs }) => jobs.all(),
      size: (_, __, { jobs }) => ({ objects: jobs.all() }),
    },
  },
  Mutation: {
    growTriangle: {
      work: (_, { kind, toRow }, { jobs, triangles }) =>
        localWork(LOOK_UP_SECONDS, () => jobs.grow(triangles[kind], toRow)),
      size: (_, { kind, toRow }, { triangles }) =>
        one({ triangle: triangles[kind], toRow, column: null }),
    },
    computeCount: {
      work(_, { kind, n, k }, { jobs, triangles }) {
        requireInteger('n', n, 0);
        return localWork(LOOK_UP_SECONDS, (signal) => jobs.count(triangles[kind], n, k, signal));
      },
      size: (_, { kind, n, k }, { triangles }) =>
        one({ triangle: triangles[kind], toRow: n, column: k }),
    },
    cancelJob: {
      work: (_, { id }, { jobs }) => localWork(LOOK_UP_SECONDS, () => jobs.cancel(id)),
      size: (_, { id }, { jobs }) => (jobs.get(id) ? one(jobs.get(id)) : none),
    },
  },
  Subscription: { rowStored, jobUpdated },
  Job: {
    id: { size: () => ({ bytes: UUID_BYTES }) },
    count: {
      size: ({ triangle: { kind }, toRow: n, column }) => ({
        bytes: column === null ? 0 : countBytes({ kind, n, area: column }),
      }),
    },
    error: { size: () => ({ bytes: MESSAGE_BYTES }) },
  },
};
