import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import * as documents from './generated/documents.js';
import { withBigInts, type NamedDocument } from './named-document.js';
import {
  Transport,
  type ClientOptions,
  type RequestOptions,
  type SubscribeOptions,
} from './transport.js';

export type * from './generated/operations.js';
export { ClientError } from './errors.js';
export type { ClientOptions, RequestOptions, SubscribeOptions } from './transport.js';

export type Call<Variables, Result> = (
  variables: Variables,
  options?: RequestOptions,
) => Promise<Result>;
export type Stream<Variables, Result> = (
  variables: Variables,
  options?: SubscribeOptions,
) => AsyncGenerator<Result>;

/** The variables may be left out only where the operation requires none. */
type Arguments<Variables, Options = RequestOptions> =
  Record<string, never> extends Variables
    ? [variables?: Variables, options?: Options]
    : [variables: Variables, options?: Options];

export type Client = ReturnType<typeof createClient>;

/** Counts come as `bigint`, and failures as a ClientError with the server's code. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- it defines `Client`
export function createClient(options: ClientOptions = {}) {
  const transport = new Transport(options);

  function call<Data, Variables extends object | void, Result>(
    document: NamedDocument<Data, Variables>,
    pick: (data: Data) => Result,
  ): Call<Variables, Result> {
    return async (variables, options) =>
      pick(
        withBigInts(document, await transport.request(document.text, { ...variables }, options)),
      );
  }

  function stream<Data, Variables extends object | void, Result>(
    document: NamedDocument<Data, Variables>,
    pick: (data: Data) => Result,
  ): Stream<Variables, Result> {
    return async function* (variables, options) {
      for await (const data of transport.subscribe(document.text, { ...variables }, options))
        yield pick(withBigInts(document, data));
    };
  }

  function request<Data, Variables>(
    document: TypedDocumentNode<Data, Variables>,
    ...rest: Arguments<NoInfer<Variables>>
  ): Promise<Data>;
  function request<Data = unknown>(
    query: string,
    variables?: object,
    options?: RequestOptions,
  ): Promise<Data>;
  function request(...sent: Parameters<Transport['request']>): Promise<unknown> {
    return transport.request(...sent);
  }

  function subscribe<Data, Variables>(
    document: TypedDocumentNode<Data, Variables>,
    ...rest: Arguments<NoInfer<Variables>, SubscribeOptions>
  ): AsyncGenerator<Data>;
  function subscribe<Data = unknown>(
    query: string,
    variables?: object,
    options?: SubscribeOptions,
  ): AsyncGenerator<Data>;
  function subscribe(...sent: Parameters<Transport['subscribe']>): AsyncGenerator<unknown> {
    return transport.subscribe(...sent);
  }

  return {
    countPermutations: call(documents.CountPermutations, (data) => data.permutations.count),
    countPaths: call(documents.CountPaths, (data) => data.motzkinPaths.count),
    estimatePermutations: call(
      documents.EstimatePermutations,
      (data) => data.permutations.estimate,
    ),
    estimatePaths: call(documents.EstimatePaths, (data) => data.motzkinPaths.estimate),
    countPermutationsAtMost: call(
      documents.CountPermutationsAtMost,
      (data) => data.permutations.countAtMost,
    ),
    countPathsAtMost: call(documents.CountPathsAtMost, (data) => data.motzkinPaths.countAtMost),
    countPermutationsByHeight: call(
      documents.CountPermutationsByHeight,
      (data) => data.permutations.countsByHeight,
    ),
    countPathsByHeight: call(
      documents.CountPathsByHeight,
      (data) => data.motzkinPaths.countsByHeight,
    ),
    listPermutations: call(documents.ListPermutations, (data) => data.permutations.members),
    listPaths: call(documents.ListPaths, (data) => data.motzkinPaths.members),
    samplePermutations: call(documents.SamplePermutations, (data) => data.permutations.sample),
    samplePaths: call(documents.SamplePaths, (data) => data.motzkinPaths.sample),
    permutation: call(documents.Permutation, (data) => data.permutation),
    motzkinPath: call(documents.MotzkinPath, (data) => data.motzkinPath),
    buildingSequence: call(documents.BuildingSequence, (data) => data.buildingSequence),
    samplePermutationsOfPath: call(
      documents.SamplePermutationsOfPath,
      (data) => data.motzkinPath.samplePermutations,
    ),
    samplePathsOfSequence: call(
      documents.SamplePathsOfSequence,
      (data) => data.buildingSequence.samplePaths,
    ),
    buildingSequences: call(documents.BuildingSequences, (data) => data.buildingSequences),
    mixingTimeOfPermutations: call(
      documents.MixingTimeOfPermutations,
      (data) => data.permutations.markovChain?.mixingTime ?? null,
    ),
    mixingTimeOfPaths: call(
      documents.MixingTimeOfPaths,
      (data) => data.motzkinPaths.markovChain?.mixingTime ?? null,
    ),
    totalVariationOfPermutations: call(
      documents.TotalVariationOfPermutations,
      (data) => data.permutations.markovChain?.totalVariation ?? null,
    ),
    totalVariationOfPaths: call(
      documents.TotalVariationOfPaths,
      (data) => data.motzkinPaths.markovChain?.totalVariation ?? null,
    ),
    triangles: call(documents.Triangles, (data) => data.triangles),
    row: call(documents.Row, (data) => data.triangle.row),
    line: call(documents.Line, (data) => data.triangle.line),
    closedForm: call(documents.ClosedForm, (data) => data.triangle.closedForm),
    outlines: call(documents.Outlines, (data) => data.triangle.rows),
    compareRankings: call(documents.CompareRankings, (data) => data.compareRankings),
    compareOrderings: call(documents.CompareOrderings, (data) => data.compareOrderings),
    testRankings: call(documents.TestRankings, (data) => data.compareRankings),
    testOrderings: call(documents.TestOrderings, (data) => data.compareOrderings),
    distributionOfRankings: call(
      documents.DistributionOfRankings,
      (data) => data.compareRankings.distribution,
    ),
    criticalValueOfRankings: call(
      documents.CriticalValueOfRankings,
      (data) => data.compareRankings.distribution,
    ),
    footruleDistribution: call(documents.FootruleDistribution, (data) => data.footruleDistribution),
    criticalValue: call(documents.CriticalValue, (data) => data.footruleDistribution),
    rankings: call(documents.Rankings, (data) => data.rankings),
    agreement: call(documents.Agreement, (data) => data.rankings.agreement),
    concentration: call(documents.Concentration, (data) => data.rankings.concentration),
    distances: call(documents.Distances, (data) => data.rankings.distances),
    against: call(documents.Against, (data) => data.rankings.against),
    consensus: call(documents.Consensus, (data) => data.rankings.consensus),
    placeIntervals: call(documents.PlaceIntervals, (data) => data.rankings.consensus),
    fitMallows: call(documents.FitMallows, (data) => data.rankings.fit),
    mallows: call(documents.Mallows, (data) => data.mallows),
    sampleMallows: call(documents.SampleMallows, (data) => data.mallows.sample),
    limits: call(documents.Limits, (data) => data.limits),
    job: call(documents.Job, (data) => data.job),
    jobs: call(documents.Jobs, (data) => data.jobs),
    growTriangle: call(documents.GrowTriangle, (data) => data.growTriangle),
    computeCount: call(documents.ComputeCount, (data) => data.computeCount),
    cancelJob: call(documents.CancelJob, (data) => data.cancelJob),
    jobUpdated: stream(documents.JobUpdated, (data) => data.jobUpdated),
    rowStored: stream(documents.RowStored, (data) => data.rowStored),
    /** Any other query or mutation, as text or a typed document. Its BigInt fields stay decimal strings. */
    request,
    /** Any other subscription, likewise. */
    subscribe,
  };
}
