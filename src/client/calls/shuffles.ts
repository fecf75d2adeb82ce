import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's method that shuffles. */
export interface ShuffleCalls {
  /**
   * Shuffles the numbers 1..n by as much as you want. It is not for cryptography.
   *
   * @param variables - The number of items `n`, and at most one of `disorder` (from 0 to 1),
   *   `totalDisplacement` and `maxMove`. With `derangement`, no item stays in its place. A `seed`
   *   repeats the shuffle.
   * @param options - A `signal` that aborts the request.
   * @returns The `permutation` with its `values`, `totalDisplacement`, `largestMove` and
   *   `fixedPoints`, and the `method` and the `seed`.
   * @throws A `ClientError` with `EMPTY_SET` if no order meets the conditions, with
   *   `LIMIT_EXCEEDED` for too many items or a total that no method serves, and with
   *   `BAD_USER_INPUT` for a wrong argument.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { permutation } = await client.shuffle({ n: 6, totalDisplacement: 8, seed: 1 });
   * console.log(permutation.values); // [ 5, 2, 1, 4, 3, 6 ]
   * ```
   */
  shuffle(
    variables: Types.ShuffleQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.ShuffleQuery['shuffle']>;
}

/** Binds the method of `ShuffleCalls` to its operation in operations.graphql. */
export function shuffleCalls(transport: Transport): ShuffleCalls {
  return { shuffle: call(transport, documents.Shuffle, (data) => data.shuffle) };
}
