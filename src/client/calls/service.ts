import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call, stream } from '../named-calls.js';
import type { RequestOptions, SubscribeOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods for the server's status, its limits and its background jobs. */
export interface ServiceCalls {
  /**
   * Gives the server's limits. A request past one of them fails with `LIMIT_EXCEEDED`.
   *
   * @param variables - There are none. To pass `options`, put `undefined` here.
   * @param options - A `signal` that aborts the request.
   * @returns The limits:
   *   - `onDemandRow`: the last row of a triangle that a query computes and stores.
   *   - `storedRow`: the last row that a job may store.
   *   - `objectLength`: the greatest length of a permutation or path.
   *   - `pageSize`: the most items in one page of a list.
   *   - `sampleSize`: the most draws in one sample.
   *   - `timeoutSeconds`: the time limit of a query.
   * @throws A `ClientError` with `NETWORK_ERROR` if the server does not answer.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { storedRow } = await client.limits();
   * console.log(storedRow); // 300
   * ```
   */
  limits(variables?: void, options?: RequestOptions): Promise<Types.LimitsQuery['limits']>;

  /**
   * Gives the server's version, and the state of its database.
   *
   * @param variables - There are none. To pass `options`, put `undefined` here.
   * @param options - A `signal` that aborts the request.
   * @returns The `version`, the stored `format`, the size `databaseBytes`, and the state
   *   `database`, which is WRITABLE, READ_ONLY, FULL or CORRUPT.
   * @throws A `ClientError` with `STORAGE_ERROR` if the file cannot be read at all.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { database } = await client.status();
   * console.log(database); // WRITABLE
   * ```
   */
  status(variables?: void, options?: RequestOptions): Promise<Types.StatusQuery['status']>;

  /**
   * Starts a job that stores every missing row of a triangle up to a given one. It is safe to
   * repeat.
   *
   * @param variables - The `kind` of triangle, DISPLACEMENT or MOTZKIN_AREA, and `toRow`, the last
   *   row to store.
   * @param options - A `signal` that aborts the request.
   * @returns The job as it starts. Follow it with `jobUpdated`.
   * @throws A `ClientError` with `UNAUTHENTICATED` without the server's token, `BAD_USER_INPUT` for
   *   a negative row, or `LIMIT_EXCEEDED` past the limit `storedRow`.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const job = await client.growTriangle({ kind: 'DISPLACEMENT', toRow: 20 });
   * console.log(job.toRow); // 20
   * ```
   */
  growTriangle(
    variables: Types.GrowTriangleMutationVariables,
    options?: RequestOptions,
  ): Promise<Types.GrowTriangleMutation['growTriangle']>;

  /**
   * Starts a job that computes and stores one entry of a triangle, for a count that is too slow for
   * a query. If an earlier job for the same entry was interrupted, the new job resumes its work.
   *
   * @param variables - The `kind` of triangle, DISPLACEMENT or MOTZKIN_AREA, the row `n` and the
   *   column `k`.
   * @param options - A `signal` that aborts the request.
   * @returns The job as it starts. Its `count` is null until it is done.
   * @throws A `ClientError` with `UNAUTHENTICATED` without the server's token, `BAD_USER_INPUT` for
   *   a negative argument, or `LIMIT_EXCEEDED` for a count that is too slow even for a job.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { id } = await client.computeCount({ kind: 'DISPLACEMENT', n: 10, k: 12 });
   * for await (const { state, count } of client.jobUpdated({ id })) {
   *   if (state === 'DONE') console.log(count); // 182256n
   * }
   * ```
   */
  computeCount(
    variables: Types.ComputeCountMutationVariables,
    options?: RequestOptions,
  ): Promise<Types.ComputeCountMutation['computeCount']>;

  /**
   * Gives the current state of a job.
   *
   * @param variables - The job's `id`.
   * @param options - A `signal` that aborts the request.
   * @returns The job, with its `state`, its `progress` from 0 to 1, and its `count` or `error` if
   *   it has one. Null if the server knows no such job, as after a restart.
   * @throws A `ClientError` with `NETWORK_ERROR` if the server does not answer.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { id } = await client.growTriangle({ kind: 'MOTZKIN_AREA', toRow: 20 });
   * const job = await client.job({ id });
   * console.log(job.toRow); // 20
   * ```
   */
  job(variables: Types.JobQueryVariables, options?: RequestOptions): Promise<Types.JobQuery['job']>;

  /**
   * Lists the server's jobs: those that are queued or running, and the ended ones that it
   * remembers.
   *
   * @param variables - There are none. To pass `options`, put `undefined` here.
   * @param options - A `signal` that aborts the request.
   * @returns The jobs, newest first, each with the `kind` of its `triangle`.
   * @throws A `ClientError` with `NETWORK_ERROR` if the server does not answer.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { id } = await client.growTriangle({ kind: 'MOTZKIN_AREA', toRow: 20 });
   * const jobs = await client.jobs();
   * console.log(jobs.find((job) => job.id === id).triangle.kind); // MOTZKIN_AREA
   * ```
   */
  jobs(variables?: void, options?: RequestOptions): Promise<Types.JobsQuery['jobs']>;

  /**
   * Subscribes to a job. It yields the current state and then each change, until the job has
   * finished, failed or been cancelled.
   *
   * @param variables - The job's `id`.
   * @param options - A `signal` that ends the loop, and `reconnect` to resume after a lost
   *   connection.
   * @throws A `ClientError` with `BAD_USER_INPUT` if the server knows no such job, or
   *   `NETWORK_ERROR` if the connection is lost and `reconnect` is not set.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { id } = await client.growTriangle({ kind: 'MOTZKIN_AREA', toRow: 20 });
   * let last;
   * for await (const job of client.jobUpdated({ id })) last = job;
   * console.log(last.state, last.progress); // DONE 1
   * ```
   */
  jobUpdated(
    variables: Types.JobUpdatedSubscriptionVariables,
    options?: SubscribeOptions,
  ): AsyncGenerator<Types.JobUpdatedSubscription['jobUpdated']>;

  /**
   * Stops a job. What the job has stored stays.
   *
   * @param variables - The job's `id`.
   * @param options - A `signal` that aborts the request.
   * @returns The job, or null if the server knows no such job.
   * @throws A `ClientError` with `UNAUTHENTICATED` without the server's token.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { id } = await client.growTriangle({ kind: 'MOTZKIN_AREA', toRow: 300 });
   * const job = await client.cancelJob({ id });
   * console.log(job.state); // CANCELLED
   * ```
   */
  cancelJob(
    variables: Types.CancelJobMutationVariables,
    options?: RequestOptions,
  ): Promise<Types.CancelJobMutation['cancelJob']>;
}

/** Binds each method of `ServiceCalls` to its operation in operations.graphql. */
export function serviceCalls(transport: Transport): ServiceCalls {
  return {
    limits: call(transport, documents.Limits, (data) => data.limits),
    status: call(transport, documents.Status, (data) => data.status),
    growTriangle: call(transport, documents.GrowTriangle, (data) => data.growTriangle),
    computeCount: call(transport, documents.ComputeCount, (data) => data.computeCount),
    job: call(transport, documents.Job, (data) => data.job),
    jobs: call(transport, documents.Jobs, (data) => data.jobs),
    jobUpdated: stream(transport, documents.JobUpdated, (data) => data.jobUpdated),
    cancelJob: call(transport, documents.CancelJob, (data) => data.cancelJob),
  };
}
