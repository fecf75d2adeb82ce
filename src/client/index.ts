import type * as Types from './generated/operations.js';
import * as operations from './operations.js';
import { Transport, type ClientOptions, type RequestOptions } from './transport.js';

export type * from './generated/operations.js';
export { ClientError, type ClientOptions, type RequestOptions } from './transport.js';

/** The fields of type BigInt in operations.ts. A permutation's `values` are numbers, not strings. */
const BIG_FIELDS = new Set([
  'count',
  'sum',
  'values',
  'pathCount',
  'pathWeight',
  'permutationCount',
]);

function withBigInts(value: unknown, field = ''): unknown {
  if (typeof value === 'string') return BIG_FIELDS.has(field) ? BigInt(value) : value;
  if (Array.isArray(value)) return value.map((item) => withBigInts(item, field));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withBigInts(item, key)]),
  );
}

export type Call<Variables, Result> = (
  variables: Variables,
  options?: RequestOptions,
) => Promise<Result>;
export type Stream<Variables, Result> = (
  variables: Variables,
  options?: RequestOptions,
) => AsyncGenerator<Result>;

export type Client = ReturnType<typeof createClient>;

/** Counts come as `bigint`, and failures as a ClientError with the server's code. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- it defines `Client`
export function createClient(options: ClientOptions = {}) {
  const transport = new Transport(options);

  function call<Data, Variables extends object | void>(
    query: string,
  ): <Result>(pick: (data: Data) => Result) => Call<Variables, Result> {
    return (pick) => async (variables, request) =>
      pick(withBigInts(await transport.request(query, { ...variables }, request)) as Data);
  }

  function stream<Data, Variables extends object>(
    query: string,
  ): <Result>(pick: (data: Data) => Result) => Stream<Variables, Result> {
    return (pick) =>
      async function* (variables, request) {
        for await (const data of transport.subscribe(query, variables, request))
          yield pick(withBigInts(data) as Data);
      };
  }

  return {
    countPermutations: call<Types.CountPermutationsQuery, Types.CountPermutationsQueryVariables>(
      operations.CountPermutations,
    )((data) => data.permutations.count),
    countPaths: call<Types.CountPathsQuery, Types.CountPathsQueryVariables>(operations.CountPaths)(
      (data) => data.motzkinPaths.count,
    ),
    estimatePermutations: call<
      Types.EstimatePermutationsQuery,
      Types.EstimatePermutationsQueryVariables
    >(operations.EstimatePermutations)((data) => data.permutations.estimate),
    samplePermutations: call<Types.SamplePermutationsQuery, Types.SamplePermutationsQueryVariables>(
      operations.SamplePermutations,
    )((data) => data.permutations.sample),
    samplePaths: call<Types.SamplePathsQuery, Types.SamplePathsQueryVariables>(
      operations.SamplePaths,
    )((data) => data.motzkinPaths.sample),
    permutation: call<Types.PermutationQuery, Types.PermutationQueryVariables>(
      operations.Permutation,
    )((data) => data.permutation),
    buildingSequences: call<Types.BuildingSequencesQuery, Types.BuildingSequencesQueryVariables>(
      operations.BuildingSequences,
    )((data) => data.buildingSequences),
    triangles: call<Types.TrianglesQuery, void>(operations.Triangles)((data) => data.triangles),
    row: call<Types.RowQuery, Types.RowQueryVariables>(operations.Row)((data) => data.triangle.row),
    outlines: call<Types.OutlinesQuery, Types.OutlinesQueryVariables>(operations.Outlines)(
      (data) => data.triangle.rows,
    ),
    compareRankings: call<Types.CompareRankingsQuery, Types.CompareRankingsQueryVariables>(
      operations.CompareRankings,
    )((data) => data.compareRankings),
    compareOrderings: call<Types.CompareOrderingsQuery, Types.CompareOrderingsQueryVariables>(
      operations.CompareOrderings,
    )((data) => data.compareOrderings),
    mallows: call<Types.MallowsQuery, Types.MallowsQueryVariables>(operations.Mallows)(
      (data) => data.mallows,
    ),
    limits: call<Types.LimitsQuery, void>(operations.Limits)((data) => data.limits),
    job: call<Types.JobQuery, Types.JobQueryVariables>(operations.Job)((data) => data.job),
    growTriangle: call<Types.GrowTriangleMutation, Types.GrowTriangleMutationVariables>(
      operations.GrowTriangle,
    )((data) => data.growTriangle),
    cancelJob: call<Types.CancelJobMutation, Types.CancelJobMutationVariables>(
      operations.CancelJob,
    )((data) => data.cancelJob),
    jobUpdated: stream<Types.JobUpdatedSubscription, Types.JobUpdatedSubscriptionVariables>(
      operations.JobUpdated,
    )((data) => data.jobUpdated),
    rowStored: stream<Types.RowStoredSubscription, Types.RowStoredSubscriptionVariables>(
      operations.RowStored,
    )((data) => data.rowStored),
    /** Any other query or mutation. Its BigInt fields stay decimal strings. */
    request: <Data = unknown>(query: string, variables?: object, request?: RequestOptions) =>
      transport.request(query, variables, request) as Promise<Data>,
    /** Any other subscription, likewise. */
    subscribe: <Data = unknown>(query: string, variables?: object, request?: RequestOptions) =>
      transport.subscribe(query, variables, request) as AsyncGenerator<Data>,
  };
}
