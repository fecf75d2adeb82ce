import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that measure how fast the Markov chain over building sequences mixes. */
export interface ChainCalls {
  /**
   * Finds the mixing time of the chain that samples permutations: the first step at which its total
   * variation distance from the stationary distribution is below `epsilon`.
   *
   * @param variables - The number of items `n`, and `d`, which is half the total displacement.
   *   `epsilon` is 0.05 by default. A `lazy` chain, the default, stays where it is on half of its
   *   steps.
   * @param options - A `signal` that aborts the request.
   * @returns The number of steps, or null for an empty set.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument, and with
   *   `LIMIT_EXCEEDED` if the chain has too many states to follow exactly.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.mixingTimeOfPermutations({ n: 8, d: 9, lazy: false })); // 377
   * ```
   */
  mixingTimeOfPermutations(
    variables: Types.MixingTimeOfPermutationsQueryVariables,
    options?: RequestOptions,
  ): Promise<number | null>;

  /**
   * Finds the mixing time of the chain that samples Motzkin paths: the first step at which its
   * total variation distance from the stationary distribution is below `epsilon`.
   *
   * @param variables - The width `n` and the `area`. `epsilon` is 0.05 by default. A `lazy` chain,
   *   the default, stays where it is on half of its steps.
   * @param options - A `signal` that aborts the request.
   * @returns The number of steps, or null for an empty set.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument, and with
   *   `LIMIT_EXCEEDED` if the chain has too many states to follow exactly.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.mixingTimeOfPaths({ n: 8, area: 9, lazy: false })); // 347
   * ```
   */
  mixingTimeOfPaths(
    variables: Types.MixingTimeOfPathsQueryVariables,
    options?: RequestOptions,
  ): Promise<number | null>;

  /**
   * Measures how far the chain that samples permutations is from its stationary distribution, after
   * given numbers of steps.
   *
   * @param variables - The number of items `n`, and `d`, which is half the total displacement.
   *   `steps` lists the numbers of steps. A `lazy` chain, the default, stays where it is on half of
   *   its steps. With `runs` and an optional `seed`, the distances are estimated by simulation.
   * @param options - A `signal` that aborts the request.
   * @returns The total variation distance for each number of steps, or null for an empty set.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const distances = await client.totalVariationOfPermutations({ n: 8, d: 9, steps: [0, 100] });
   * console.log(distances.map((distance) => distance.toFixed(2))); // [ '0.98', '0.66' ]
   * ```
   */
  totalVariationOfPermutations(
    variables: Types.TotalVariationOfPermutationsQueryVariables,
    options?: RequestOptions,
  ): Promise<number[] | null>;

  /**
   * Measures how far the chain that samples Motzkin paths is from its stationary distribution,
   * after given numbers of steps.
   *
   * @param variables - The width `n` and the `area`. `steps` lists the numbers of steps. A `lazy`
   *   chain, the default, stays where it is on half of its steps. With `runs` and an optional
   *   `seed`, the distances are estimated by simulation.
   * @param options - A `signal` that aborts the request.
   * @returns The total variation distance for each number of steps, or null for an empty set.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const distances = await client.totalVariationOfPaths({ n: 8, area: 9, steps: [0, 100] });
   * console.log(distances.map((distance) => distance.toFixed(2))); // [ '0.87', '0.57' ]
   * ```
   */
  totalVariationOfPaths(
    variables: Types.TotalVariationOfPathsQueryVariables,
    options?: RequestOptions,
  ): Promise<number[] | null>;
}

/** Binds each method of `ChainCalls` to its operation in operations.graphql. */
export function chainCalls(transport: Transport): ChainCalls {
  return {
    mixingTimeOfPermutations: call(
      transport,
      documents.MixingTimeOfPermutations,
      (data) => data.permutations.markovChain?.mixingTime ?? null,
    ),
    mixingTimeOfPaths: call(
      transport,
      documents.MixingTimeOfPaths,
      (data) => data.motzkinPaths.markovChain?.mixingTime ?? null,
    ),
    totalVariationOfPermutations: call(
      transport,
      documents.TotalVariationOfPermutations,
      (data) => data.permutations.markovChain?.totalVariation ?? null,
    ),
    totalVariationOfPaths: call(
      transport,
      documents.TotalVariationOfPaths,
      (data) => data.motzkinPaths.markovChain?.totalVariation ?? null,
    ),
  };
}
