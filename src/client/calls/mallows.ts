import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that describe and sample a Mallows model. */
export interface MallowsCalls {
  /**
   * Describes the Mallows model in which a ranking at footrule distance s from the centre has
   * weight exp(−theta·s).
   *
   * @param variables - The number of items `n`, and exactly one of `theta`, `alpha` (theta·n) and
   *   `expectedDistance`, to which theta is then fitted.
   * @param options - A `signal` that aborts the request.
   * @returns `theta` and `alpha`, the distance's `expectedDistance` and `variance`, and
   *   `logNormalizer`, the natural logarithm of the sum of all weights.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an unreachable distance or unless exactly one
   *   of the three parameters is given, and with `LIMIT_EXCEEDED` for too many items.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { expectedDistance } = await client.mallows({ n: 150, alpha: 10 });
   * console.log(expectedDistance.toFixed(1)); // 1941.3
   * ```
   */
  mallows(
    variables: Types.MallowsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.MallowsQuery['mallows']>;

  /**
   * Draws independent rankings from a Mallows model.
   *
   * @param variables - The number of items `n`, and exactly one of `theta`, `alpha` (theta·n) and
   *   `expectedDistance`, to which theta is then fitted. `size` is the number of draws, by default
   *   1, and a `seed` repeats them. `center` is the central ranking, by default 1..n.
   * @param options - A `signal` that aborts the request.
   * @returns The `permutations`, whose `values` are the items' ranks, with the `method` and the
   *   `seed`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid parameter or centre, and with
   *   `LIMIT_EXCEEDED` for a sample that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { permutations } = await client.sampleMallows({ n: 3, theta: 20, center: [2, 3, 1] });
   * console.log(permutations[0].values); // [ 2, 3, 1 ]
   * ```
   */
  sampleMallows(
    variables: Types.SampleMallowsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.SampleMallowsQuery['mallows']['sample']>;
}

/** Binds each method of `MallowsCalls` to its operation in operations.graphql. */
export function mallowsCalls(transport: Transport): MallowsCalls {
  return {
    mallows: call(transport, documents.Mallows, (data) => data.mallows),
    sampleMallows: call(transport, documents.SampleMallows, (data) => data.mallows.sample),
  };
}
