import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that list and sample the members of a set. */
export interface MemberCalls {
  /**
   * Lists a page of the permutations of n items with total displacement 2d, in a fixed order.
   *
   * @param variables - The number of items `n`, and either `totalDisplacement` or `d`, which is
   *   half of it. `first` is the size of the page, by default 100, and `after` is the `endCursor`
   *   of the page before. `family` narrows the set, as to DERANGEMENTS.
   * @param options - A `signal` that aborts the request.
   * @returns The `nodes`, each with its `values` over 1..n, and the `pageInfo`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument or cursor, and with
   *   `LIMIT_EXCEEDED` for a page or a set that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const page = await client.listPermutations({ n: 4, d: 2, first: 5 });
   * const rest = await client.listPermutations({ n: 4, d: 2, after: page.pageInfo.endCursor });
   * console.log(page.nodes.length, rest.nodes.length, rest.pageInfo.hasNextPage); // 5 2 false
   * ```
   */
  listPermutations(
    variables: Types.ListPermutationsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.ListPermutationsQuery['permutations']['members']>;

  /**
   * Lists a page of the Motzkin paths of width n with a given area, in a fixed order.
   *
   * @param variables - The width `n` and the `area`. `first` is the size of the page, by default
   *   100, and `after` is the `endCursor` of the page before.
   * @param options - A `signal` that aborts the request.
   * @returns The `nodes`, each with its `steps` in the letters U, H and D, and the `pageInfo`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument or cursor, and with
   *   `LIMIT_EXCEEDED` for a page or a set that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { nodes } = await client.listPaths({ n: 3, area: 2 });
   * console.log(nodes); // [ { steps: 'UHD' } ]
   * ```
   */
  listPaths(
    variables: Types.ListPathsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.ListPathsQuery['motzkinPaths']['members']>;

  /**
   * Lists a page of the building sequences of a width and an area. A building sequence
   * (f0, p1, f1, …) counts a path's flat steps and peaks at each height.
   *
   * @param variables - The width `n` and the `area`. `first` is the size of the page, by default
   *   100, and `after` is the `endCursor` of the page before. `height` keeps only the sequences of
   *   that height. `orderBy` is BLOCKS, or PATH_COUNT or PERMUTATION_COUNT for the heaviest first.
   * @param options - A `signal` that aborts the request.
   * @returns The `nodes`, each with its `blocks` and the counts that `buildingSequence` gives, and
   *   the `pageInfo`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument or cursor, and with
   *   `LIMIT_EXCEEDED` for a page or a set that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { nodes } = await client.buildingSequences({ n: 3, area: 2 });
   * console.log(nodes[0].blocks, nodes[0].permutationCount); // [ 0, 1, 1 ] 3n
   * ```
   */
  buildingSequences(
    variables: Types.BuildingSequencesQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.BuildingSequencesQuery['buildingSequences']>;

  /**
   * Counts the building sequences of a width and an area, which the paper writes as |S(n,A)|.
   *
   * @param variables - The width `n`, the `area`, and a `height` if only its sequences should
   *   count.
   * @param options - A `signal` that aborts the request.
   * @returns The exact count.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative width or height, and with
   *   `LIMIT_EXCEEDED` for a set that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countBuildingSequences({ n: 40, area: 200 })); // 88831245n
   * ```
   */
  countBuildingSequences(
    variables: Types.CountBuildingSequencesQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint>;

  /**
   * Counts the building sequences of a width, for each area from 0 to ⌊n²/4⌋.
   *
   * @param variables - The width `n`, and a `height` if only its sequences should count.
   * @param options - A `signal` that aborts the request.
   * @returns The exact counts.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative width or height, and with
   *   `LIMIT_EXCEEDED` for a row that is too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.buildingSequenceCounts({ n: 4 })); // [ 1n, 1n, 2n, 1n, 1n ]
   * ```
   */
  buildingSequenceCounts(
    variables: Types.BuildingSequenceCountsQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint[]>;

  /**
   * Draws independently and uniformly from the permutations of n items with total displacement 2d.
   *
   * @param variables - The number of items `n`, and either `totalDisplacement` or `d`, which is
   *   half of it. `size` is the number of draws, by default 1. The same `seed` and `method` repeat
   *   a sample. With the method MARKOV_CHAIN, `steps` is the chain's number of steps for each draw.
   *   With EXACT, `top` fixes the path's greatest height, and optionally its peaks and flats at
   *   that height. `family` narrows the set, as to DERANGEMENTS.
   * @param options - A `signal` that aborts the request.
   * @returns The `permutations`, with the `method`, `seed` and `steps` that were used.
   * @throws A `ClientError` with `EMPTY_SET` if there is nothing to draw, `BAD_USER_INPUT` for an
   *   invalid argument, or `LIMIT_EXCEEDED` for a sample that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { permutations } = await client.samplePermutations({ n: 6, d: 4, seed: 1 });
   * console.log(permutations[0].values); // [ 5, 2, 1, 4, 3, 6 ]
   * ```
   */
  samplePermutations(
    variables: Types.SamplePermutationsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.SamplePermutationsQuery['permutations']['sample']>;

  /**
   * Draws independently and uniformly from the Motzkin paths of width n with a given area.
   *
   * @param variables - The width `n` and the `area`. `size` is the number of draws, by default 1.
   *   The same `seed` and `method` repeat a sample. With the method MARKOV_CHAIN, `steps` is the
   *   chain's number of steps for each draw. With EXACT, `top` fixes the path's greatest height,
   *   and optionally its peaks and flats at that height.
   * @param options - A `signal` that aborts the request.
   * @returns The `paths`, with the `method`, `seed` and `steps` that were used.
   * @throws A `ClientError` with `EMPTY_SET` if there is nothing to draw, `BAD_USER_INPUT` for an
   *   invalid argument, or `LIMIT_EXCEEDED` for a sample that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { paths } = await client.samplePaths({ n: 6, area: 4, seed: 1 });
   * console.log(paths[0].steps); // UDUHHD
   * ```
   */
  samplePaths(
    variables: Types.SamplePathsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.SamplePathsQuery['motzkinPaths']['sample']>;
}

/** Binds each method of `MemberCalls` to its operation in operations.graphql. */
export function memberCalls(transport: Transport): MemberCalls {
  return {
    listPermutations: call(
      transport,
      documents.ListPermutations,
      (data) => data.permutations.members,
    ),
    listPaths: call(transport, documents.ListPaths, (data) => data.motzkinPaths.members),
    buildingSequences: call(
      transport,
      documents.BuildingSequences,
      (data) => data.buildingSequences,
    ),
    countBuildingSequences: call(
      transport,
      documents.CountBuildingSequences,
      (data) => data.buildingSequences.totalCount,
    ),
    buildingSequenceCounts: call(
      transport,
      documents.BuildingSequenceCounts,
      (data) => data.buildingSequenceCounts,
    ),
    samplePermutations: call(
      transport,
      documents.SamplePermutations,
      (data) => data.permutations.sample,
    ),
    samplePaths: call(transport, documents.SamplePaths, (data) => data.motzkinPaths.sample),
  };
}
