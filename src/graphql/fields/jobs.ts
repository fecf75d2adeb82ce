// The fields that start, cancel and follow jobs, and the subscription to stored rows.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { countBytes } from '../../combinatorics/bounds.js';
import { STORE } from '../../compute/costs/constants.js';
import { localWork } from '../../compute/run/work.js';
import { requireInteger } from '../../errors.js';
import type { EventField } from '../field.js';
import type * as Schema from '../generated/resolvers.js';
import type { Job, Row } from '../models.js';
import { NO_PREVIEW, onePreview, type Fields } from './types.js';

const UUID_BYTES = 36;
/** About the length of the sentence that says why a job failed. */
const MESSAGE_BYTES = 150;

const rowStored: EventField<Schema.SubscriptionRowStoredArgs, Row> = {
  async subscribe({ kind, fromRow }, { triangles }) {
    if (fromRow != null) requireInteger('fromRow', fromRow, 0);
    const nextRow = (await triangles[kind].lastRow()) + 1;
    return triangles[kind].rowsFrom(fromRow ?? nextRow);
  },
  cheapestEvent: ({ kind }) => ({ kind, n: 0 }),
};

const jobUpdated: EventField<Schema.SubscriptionJobUpdatedArgs, Job> = {
  subscribe: ({ id }, { jobs }) => jobs.updates(id),
  cheapestEvent: ({ id }, { jobs }) => jobs.get(id),
};

export const jobFields: Fields = {
  Query: {
    job: { value: (_, { id }, { jobs }) => jobs.get(id) },
    jobs: {
      value: (_, __, { jobs }) => jobs.all(),
      forecast: (_, __, { jobs }) => ({ previews: jobs.all() }),
    },
  },
  Mutation: {
    growTriangle: {
      work: (_, { kind, toRow }, { jobs, triangles }) =>
        localWork(STORE.lookUp, () => jobs.grow(triangles[kind], toRow)),
      forecast: (_, { kind, toRow }, { triangles }) =>
        onePreview({ triangle: triangles[kind], toRow, column: null }),
    },
    computeCount: {
      work(_, { kind, n, k }, { jobs, triangles }) {
        requireInteger('n', n, 0);
        return localWork(STORE.lookUp, (signal) => jobs.count(triangles[kind], n, k, signal));
      },
      forecast: (_, { kind, n, k }, { triangles }) =>
        onePreview({ triangle: triangles[kind], toRow: n, column: k }),
    },
    cancelJob: {
      work: (_, { id }, { jobs }) => localWork(STORE.lookUp, () => jobs.cancel(id)),
      forecast(_, { id }, { jobs }) {
        const job = jobs.get(id);
        return job ? onePreview(job) : NO_PREVIEW;
      },
    },
  },
  Subscription: { rowStored, jobUpdated },
  Job: {
    id: { forecast: () => ({ bytes: UUID_BYTES }) },
    count: {
      forecast: ({ triangle: { kind }, toRow: n, column }) => ({
        bytes: column === null ? 0 : countBytes({ kind, n, area: column }),
      }),
    },
    error: { forecast: () => ({ bytes: MESSAGE_BYTES }) },
  },
};
