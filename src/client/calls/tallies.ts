import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that count under other weights, split a count, or sum up a row. */
export interface TallyCalls {
  /**
   * Splits the permutations of one total displacement by a second statistic.
   *
   * @param variables - `n`, one of `d` and `totalDisplacement`, and the `statistic`: FIXED_POINTS,
   *   CYCLES, EXCEDANCES or INVERSIONS. The `family` may be ALL or DERANGEMENTS.
   * @param options - A `signal` that aborts the request.
   * @returns How many have each value of the statistic, from 0 to the greatest that occurs.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a wrong argument or another family, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const counts = await client.countPermutationsBy({ n: 6, d: 5, statistic: 'FIXED_POINTS' });
   * console.log(counts); // [ 24n, 64n, 40n, 8n, 1n ]
   * ```
   */
  countPermutationsBy(
    variables: Types.CountPermutationsByQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint[]>;

  /**
   * Gives the total weight of the Motzkin paths of one area, under any weights.
   *
   * @param variables - The width `n`, and the polynomials `flat` and `peak` in the height, each as
   *   its coefficients with the constant first. `area` is the area.
   * @param options - A `signal` that aborts the request.
   * @returns The exact total, which may be negative.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a wrong argument, and with `LIMIT_EXCEEDED`
   *   for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * console.log(await client.countWeightedPaths({ n: 10, flat: [0], peak: [1], area: 11 })); // 7n
   * ```
   */
  countWeightedPaths(
    variables: Types.CountWeightedPathsQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint>;

  /**
   * Gives the total weight of the Motzkin paths of each area, under any weights.
   *
   * @param variables - The width `n`, and the polynomials `flat` and `peak` in the height, each as
   *   its coefficients with the constant first.
   * @param options - A `signal` that aborts the request.
   * @returns The exact totals for the areas from 0 to ⌊n²/4⌋.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a wrong argument or an n above 600, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const row = await client.weightedRow({ n: 3, flat: [1, 2], peak: [0, 0, 1] });
   * console.log(row); // [ 1n, 2n, 3n ]
   * ```
   */
  weightedRow(
    variables: Types.WeightedRowQueryVariables,
    options?: RequestOptions,
  ): Promise<bigint[]>;

  /**
   * Describes the shape of a row of a triangle.
   *
   * @param variables - The triangle's `kind`, and the row `n`.
   * @param options - A `signal` that aborts the request.
   * @returns The `modes`, the `largest` entry, the `mean` and `variance` of the column,
   *   `isUnimodal` and `isLogConcave`. A row of zeros gives null.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative n, and with `LIMIT_EXCEEDED` for
   *   more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { modes, mean } = await client.rowSummary({ kind: 'DISPLACEMENT', n: 4 });
   * console.log(modes, mean); // [ 3 ] 2.5
   * ```
   */
  rowSummary(
    variables: Types.RowSummaryQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.RowSummaryQuery['triangle']['row']['summary']>;
}

/** Binds each method of `TallyCalls` to its operation in operations.graphql. */
export function tallyCalls(transport: Transport): TallyCalls {
  return {
    countPermutationsBy: call(
      transport,
      documents.CountPermutationsBy,
      (data) => data.permutations.countsBy,
    ),
    countWeightedPaths: call(
      transport,
      documents.CountWeightedPaths,
      (data) => data.weightedPaths.count,
    ),
    weightedRow: call(transport, documents.WeightedRow, (data) => data.weightedPaths.countsByArea),
    rowSummary: call(transport, documents.RowSummary, (data) => data.triangle.row.summary),
  };
}
