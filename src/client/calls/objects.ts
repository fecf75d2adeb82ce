import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that map between permutations, Motzkin paths and building sequences. */
export interface ObjectCalls {
  /**
   * Describes one permutation, and maps it to its Motzkin path and building sequence.
   *
   * @param variables - The `values` in one-line notation, over 1..n or 0..n − 1.
   * @param options - A `signal` that aborts the request.
   * @returns The `values` over 1..n, the `cycles`, the `totalDisplacement` and the `path`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for values that are not a permutation, and with
   *   `LIMIT_EXCEEDED` for one that is too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { totalDisplacement, path } = await client.permutation({ values: [3, 2, 1] });
   * console.log(totalDisplacement, path.steps); // 4 UHD
   * ```
   */
  permutation(
    variables: Types.PermutationQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.PermutationQuery['permutation']>;

  /**
   * Describes one Motzkin path, and maps it to its building sequence.
   *
   * @param variables - The `steps`, written with U (up), H (horizontal) and D (down).
   * @param options - A `signal` that aborts the request.
   * @returns The `steps`, `area`, `height` and `buildingSequence`, and the `weight`: how many
   *   permutations map to this path.
   * @throws A `ClientError` with `BAD_USER_INPUT` for steps that are not a Motzkin path, and with
   *   `LIMIT_EXCEEDED` for one that is too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { area, weight } = await client.motzkinPath({ steps: 'UHDH' });
   * console.log(area, weight); // 2 3n
   * ```
   */
  motzkinPath(
    variables: Types.MotzkinPathQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.MotzkinPathQuery['motzkinPath']>;

  /**
   * Describes one building sequence, and counts the paths and permutations that have it.
   *
   * @param variables - The `blocks` (f0, p1, f1, …, ph, fh): the flat steps and peaks at each
   *   height.
   * @param options - A `signal` that aborts the request.
   * @returns Its `n`, `area` and `height`, and three counts. `pathCount` is the number of paths
   *   that the blocks form, `pathWeight` is the number of permutations that map to each path, and
   *   `permutationCount` is their product.
   * @throws A `ClientError` with `BAD_USER_INPUT` for blocks that are not a building sequence, and
   *   with `LIMIT_EXCEEDED` for one that is too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const sequence = await client.buildingSequence({ blocks: [1, 1, 1] });
   * console.log(sequence.pathCount, sequence.pathWeight, sequence.permutationCount); // 2n 3n 6n
   * ```
   */
  buildingSequence(
    variables: Types.BuildingSequenceQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.BuildingSequenceQuery['buildingSequence']>;

  /**
   * Draws uniformly from the permutations that map to a Motzkin path.
   *
   * @param variables - The path's `steps`, the number of draws as `size`, by default 1, and a
   *   `seed` that repeats them.
   * @param options - A `signal` that aborts the request.
   * @returns The `permutations`, and the `seed` that was given or drawn.
   * @throws A `ClientError` with `BAD_USER_INPUT` for steps that are not a Motzkin path, and with
   *   `LIMIT_EXCEEDED` for a sample that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { permutations } = await client.samplePermutationsOfPath({ steps: 'UHD', seed: 1 });
   * console.log(permutations[0].values); // [ 3, 2, 1 ]
   * ```
   */
  samplePermutationsOfPath(
    variables: Types.SamplePermutationsOfPathQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.SamplePermutationsOfPathQuery['motzkinPath']['samplePermutations']>;

  /**
   * Draws uniformly from the Motzkin paths that have a building sequence.
   *
   * @param variables - The sequence's `blocks`, the number of draws as `size`, by default 1, and a
   *   `seed` that repeats them.
   * @param options - A `signal` that aborts the request.
   * @returns The `paths`, and the `seed` that was given or drawn.
   * @throws A `ClientError` with `BAD_USER_INPUT` for blocks that are not a building sequence, and
   *   with `LIMIT_EXCEEDED` for a sample that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { paths } = await client.samplePathsOfSequence({ blocks: [1, 1, 1], seed: 1 });
   * console.log(paths[0].steps); // UHDH
   * ```
   */
  samplePathsOfSequence(
    variables: Types.SamplePathsOfSequenceQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.SamplePathsOfSequenceQuery['buildingSequence']['samplePaths']>;
}

/** Binds each method of `ObjectCalls` to its operation in operations.graphql. */
export function objectCalls(transport: Transport): ObjectCalls {
  return {
    permutation: call(transport, documents.Permutation, (data) => data.permutation),
    motzkinPath: call(transport, documents.MotzkinPath, (data) => data.motzkinPath),
    buildingSequence: call(transport, documents.BuildingSequence, (data) => data.buildingSequence),
    samplePermutationsOfPath: call(
      transport,
      documents.SamplePermutationsOfPath,
      (data) => data.motzkinPath.samplePermutations,
    ),
    samplePathsOfSequence: call(
      transport,
      documents.SamplePathsOfSequence,
      (data) => data.buildingSequence.samplePaths,
    ),
  };
}
