import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that count permutations and Motzkin paths. */
export interface CountCalls {
  /**
   * Counts the permutations of n items whose total displacement, the sum of |i − π(i)|, is 2d. This
   * is D(n,d), OEIS A062869.
   *
   * @param variables - The number of items `n`, and either `totalDisplacement` or `d`, which is
   *   half of it. `top` counts only the permutations whose Motzkin path has the given greatest
   *   `height` and, optionally, the given numbers of `peaks` and `flats` at that height. `family`
   *   narrows the set, as to DERANGEMENTS.
   * @param options - A `signal` that aborts the request.
   * @returns The exact count, which is 0 for an odd or unreachable total.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n` or for both or neither of `d`
   *   and `totalDisplacement`, and with `LIMIT_EXCEEDED` for a count that would take too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countPermutations({ n: 10, d: 12 })); // 182256n
   * ```
   */
  countPermutations(
    variables: Types.CountPermutationsQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint>;

  /**
   * Counts the Motzkin paths of width n that enclose a given area. This is M(n,A), OEIS A129181.
   *
   * @param variables - The width `n` and the `area`. `top` counts only the paths that have the
   *   given greatest `height` and, optionally, the given numbers of `peaks` and `flats` at that
   *   height.
   * @param options - A `signal` that aborts the request.
   * @returns The exact count, which is 0 for an unreachable area.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n`, and with `LIMIT_EXCEEDED` for
   *   a count that would take too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countPaths({ n: 10, area: 12 })); // 137n
   * ```
   */
  countPaths(variables: Types.CountPathsQueryVariables, options?: RequestOptions): Promise<bigint>;

  /**
   * Computes D(n,d) in floating point, which reaches a far larger n than `countPermutations`.
   *
   * @param variables - The number of items `n`, and either `totalDisplacement` or `d`, which is
   *   half of it. `family` narrows the set, as to DERANGEMENTS.
   * @param options - A `signal` that aborts the request.
   * @returns The `log10` of the count, the count in `scientific` notation, and its `relativeError`.
   *   Null for an empty set.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n` or for both or neither of `d`
   *   and `totalDisplacement`, and with `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const estimate = await client.estimatePermutations({ n: 100, d: 1666 });
   * console.log(estimate.log10.toFixed(2)); // 155.54
   * ```
   */
  estimatePermutations(
    variables: Types.EstimatePermutationsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.EstimatePermutationsQuery['permutations']['estimate']>;

  /**
   * Computes M(n,A) in floating point, which reaches a far larger n than `countPaths`.
   *
   * @param variables - The width `n` and the `area`.
   * @param options - A `signal` that aborts the request.
   * @returns The `log10` of the count, the count in `scientific` notation, and its `relativeError`.
   *   Null for an empty set.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n`, and with `LIMIT_EXCEEDED` for
   *   more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const estimate = await client.estimatePaths({ n: 10, area: 12 });
   * console.log(Math.round(10 ** estimate.log10)); // 137
   * ```
   */
  estimatePaths(
    variables: Types.EstimatePathsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.EstimatePathsQuery['motzkinPaths']['estimate']>;

  /**
   * Counts the permutations of n items with a given total displacement or a smaller one.
   *
   * @param variables - The number of items `n`, and either `totalDisplacement` or `d`, which is
   *   half of it. `family` narrows the set, as to DERANGEMENTS.
   * @param options - A `signal` that aborts the request.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n` or for both or neither of `d`
   *   and `totalDisplacement`, and with `LIMIT_EXCEEDED` for a count that would take too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countPermutationsAtMost({ n: 10, d: 12 })); // 495064n
   * ```
   */
  countPermutationsAtMost(
    variables: Types.CountPermutationsAtMostQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint>;

  /**
   * Counts the Motzkin paths of width n with a given area or a smaller one.
   *
   * @param variables - The width `n` and the `area`.
   * @param options - A `signal` that aborts the request.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n`, and with `LIMIT_EXCEEDED` for
   *   a count that would take too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countPathsAtMost({ n: 4, area: 2 })); // 7n
   * ```
   */
  countPathsAtMost(
    variables: Types.CountPathsAtMostQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint>;

  /**
   * Splits D(n,d) by the greatest height of each permutation's Motzkin path.
   *
   * @param variables - The number of items `n`, and either `totalDisplacement` or `d`, which is
   *   half of it. `family` narrows the set, as to DERANGEMENTS.
   * @param options - A `signal` that aborts the request.
   * @returns The count for each height from 0 to ⌊n/2⌋.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n` or for both or neither of `d`
   *   and `totalDisplacement`, and with `LIMIT_EXCEEDED` for a count that would take too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countPermutationsByHeight({ n: 4, d: 4 })); // [ 0n, 0n, 4n ]
   * ```
   */
  countPermutationsByHeight(
    variables: Types.CountPermutationsByHeightQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint[]>;

  /**
   * Splits M(n,A) by the greatest height of each path.
   *
   * @param variables - The width `n` and the `area`.
   * @param options - A `signal` that aborts the request.
   * @returns The count for each height from 0 to ⌊n/2⌋.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `n`, and with `LIMIT_EXCEEDED` for
   *   a count that would take too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countPathsByHeight({ n: 5, area: 4 })); // [ 0n, 1n, 2n ]
   * ```
   */
  countPathsByHeight(
    variables: Types.CountPathsByHeightQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint[]>;
}

/** Binds each method of `CountCalls` to its operation in operations.graphql. */
export function countCalls(transport: Transport): CountCalls {
  return {
    countPermutations: call(
      transport,
      documents.CountPermutations,
      (data) => data.permutations.count,
    ),
    countPaths: call(transport, documents.CountPaths, (data) => data.motzkinPaths.count),
    estimatePermutations: call(
      transport,
      documents.EstimatePermutations,
      (data) => data.permutations.estimate,
    ),
    estimatePaths: call(transport, documents.EstimatePaths, (data) => data.motzkinPaths.estimate),
    countPermutationsAtMost: call(
      transport,
      documents.CountPermutationsAtMost,
      (data) => data.permutations.countAtMost,
    ),
    countPathsAtMost: call(
      transport,
      documents.CountPathsAtMost,
      (data) => data.motzkinPaths.countAtMost,
    ),
    countPermutationsByHeight: call(
      transport,
      documents.CountPermutationsByHeight,
      (data) => data.permutations.countsByHeight,
    ),
    countPathsByHeight: call(
      transport,
      documents.CountPathsByHeight,
      (data) => data.motzkinPaths.countsByHeight,
    ),
  };
}
