import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that test two rankings by Spearman's footrule. */
export interface PairCalls {
  /**
   * Runs Spearman's footrule test on two rankings, with an exact p-value. For long lists with ties,
   * use `testRankings`.
   *
   * @param variables - `x[i]` and `y[i]` are the two ranks or scores of item i. Each list is ranked
   *   in ascending order, and ties share their mid-rank. The `alternative` is AGREEMENT by default,
   *   or DISAGREEMENT or TWO_SIDED.
   * @param options - A `signal` that aborts the request.
   * @returns The `distance`, the `expectedDistance` between independent rankings, the `pValue` and
   *   its `log10PValue`, with `n` and `hasTies`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for lists of different lengths, and with
   *   `LIMIT_EXCEEDED` if the exact p-value is out of reach.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const test = await client.compareRankings({ x: [2, 3, 1, 4, 5], y: [1, 3, 2, 5, 4] });
   * console.log(test.distance, test.pValue.toFixed(4)); // 4 0.1417
   * ```
   */
  compareRankings(
    variables: Types.CompareRankingsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.CompareRankingsQuery['compareRankings']>;

  /**
   * Runs Spearman's footrule test on two lists of names, with an exact p-value.
   *
   * @param variables - `x` and `y` name the same items, best first. The `alternative` is AGREEMENT
   *   by default, or DISAGREEMENT or TWO_SIDED.
   * @param options - A `signal` that aborts the request.
   * @returns The `distance`, the `expectedDistance` between independent rankings, the `pValue` and
   *   its `log10PValue`, with `n` and `hasTies`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for lists that repeat an item or name different
   *   items, and with `LIMIT_EXCEEDED` for lists that are too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const test = await client.compareOrderings({ x: ['a', 'b', 'c'], y: ['b', 'a', 'c'] });
   * console.log(test.distance, test.pValue.toFixed(2)); // 2 0.50
   * ```
   */
  compareOrderings(
    variables: Types.CompareOrderingsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.CompareOrderingsQuery['compareOrderings']>;

  /**
   * Runs Spearman's footrule test on two rankings with any ties. The p-value is exact where that is
   * within reach, and is simulated elsewhere.
   *
   * @param variables - `x[i]` and `y[i]` are the two ranks or scores of item i. Each list is ranked
   *   in ascending order, and ties share their mid-rank. With `asRanks`, the numbers are taken as
   *   ranks just as they are. The `alternative` is AGREEMENT by default, or DISAGREEMENT or
   *   TWO_SIDED. A simulation starts from `seed`, by default 0.
   * @param options - A `signal` that aborts the request.
   * @returns The `distance`, the `expectedDistance` between independent rankings, the `coefficient`
   *   (1 for equal rankings, 0 on average for independent ones) and the `significance`, which has
   *   the `pValue` and its `method`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for lists of different lengths, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { significance } = await client.testRankings({ x: [1, 2, 3, 3], y: [1, 2, 3, 3] });
   * console.log(significance.method, significance.pValue.toFixed(4)); // EXACT 0.0833
   * ```
   */
  testRankings(
    variables: Types.TestRankingsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.TestRankingsQuery['compareRankings']>;

  /**
   * Runs Spearman's footrule test on two lists of names, with a result like that of `testRankings`.
   *
   * @param variables - `x` and `y` name the same items, best first. The `alternative` is AGREEMENT
   *   by default, or DISAGREEMENT or TWO_SIDED. A simulation starts from `seed`, by default 0.
   * @param options - A `signal` that aborts the request.
   * @returns The `distance`, the `expectedDistance` between independent rankings, the `coefficient`
   *   (1 for equal rankings, 0 on average for independent ones) and the `significance`, which has
   *   the `pValue` and its `method`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for lists that repeat an item or name different
   *   items, and with `LIMIT_EXCEEDED` for lists that are too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const test = await client.testOrderings({ x: ['a', 'b', 'c'], y: ['a', 'b', 'c'] });
   * console.log(test.coefficient, test.significance.pValue.toFixed(4)); // 1 0.1667
   * ```
   */
  testOrderings(
    variables: Types.TestOrderingsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.TestOrderingsQuery['compareOrderings']>;

  /**
   * Gives the null distribution of the footrule distance between two independent rankings that have
   * the same ties as the given ones.
   *
   * @param variables - `x[i]` and `y[i]` are the two ranks or scores of item i. Each list is ranked
   *   in ascending order, and ties share their mid-rank. With `asRanks`, the numbers are taken as
   *   ranks just as they are.
   * @param options - A `signal` that aborts the request.
   * @returns The `mean`, `variance` and `maximum`, a `histogram` of up to 200 bins, and the
   *   `method` that found the histogram.
   * @throws A `ClientError` with `BAD_USER_INPUT` for lists of different lengths, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { maximum } = await client.distributionOfRankings({ x: [1, 2, 3, 3], y: [1, 2, 3, 3] });
   * console.log(maximum); // 8
   * ```
   */
  distributionOfRankings(
    variables: Types.DistributionOfRankingsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.DistributionOfRankingsQuery['compareRankings']['distribution']>;

  /**
   * Finds the distance at which the footrule test becomes significant, given the ties of two
   * rankings. For a two-sided test, call this once with AGREEMENT and once with DISAGREEMENT, each
   * with half of your significance level.
   *
   * @param variables - `x[i]` and `y[i]` are the two ranks or scores of item i. Each list is ranked
   *   in ascending order, and ties share their mid-rank. With `asRanks`, the numbers are taken as
   *   ranks just as they are. The `level` is 0.05 by default. The `alternative` is AGREEMENT by
   *   default, or DISAGREEMENT.
   * @param options - A `signal` that aborts the request.
   * @returns The `method`, and the `criticalValue`: the greatest significant distance for
   *   AGREEMENT, or the least for DISAGREEMENT. It is null if no distance is significant.
   * @throws A `ClientError` with `BAD_USER_INPUT` for lists of different lengths, a level outside 0
   *   to 1 or TWO_SIDED, and with `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const x = [1, 2, 2, 4, 5, 5, 7];
   * const { criticalValue } = await client.criticalValueOfRankings({ x, y: x });
   * console.log(criticalValue); // 6
   * ```
   */
  criticalValueOfRankings(
    variables: Types.CriticalValueOfRankingsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.CriticalValueOfRankingsQuery['compareRankings']['distribution']>;

  /**
   * Gives the null distribution of the footrule distance between two independent rankings without
   * ties.
   *
   * @param variables - The number of items `n`.
   * @param options - A `signal` that aborts the request.
   * @returns The `mean`, `variance` and `maximum`, a `histogram` of up to 200 bins, and the
   *   `method` that found the histogram.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid `n`, and with `LIMIT_EXCEEDED` for
   *   too many items.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { mean, maximum } = await client.footruleDistribution({ n: 10 });
   * console.log(mean, maximum); // 33 50
   * ```
   */
  footruleDistribution(
    variables: Types.FootruleDistributionQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.FootruleDistributionQuery['footruleDistribution']>;

  /**
   * Finds the distance at which the footrule test of rankings without ties becomes significant. For
   * a two-sided test, call this once with AGREEMENT and once with DISAGREEMENT, each with half of
   * your significance level.
   *
   * @param variables - The number of items `n`. The `level` is 0.05 by default. The `alternative`
   *   is AGREEMENT by default, or DISAGREEMENT.
   * @param options - A `signal` that aborts the request.
   * @returns The `method`, and the `criticalValue`: the greatest significant distance for
   *   AGREEMENT, or the least for DISAGREEMENT. It is null if no distance is significant.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a level outside 0 to 1 or TWO_SIDED, and with
   *   `LIMIT_EXCEEDED` for too many items.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { criticalValue } = await client.criticalValue({ n: 10, level: 0.05 });
   * console.log(criticalValue); // 18
   * ```
   */
  criticalValue(
    variables: Types.CriticalValueQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.CriticalValueQuery['footruleDistribution']>;
}

/** Binds each method of `PairCalls` to its operation in operations.graphql. */
export function pairCalls(transport: Transport): PairCalls {
  return {
    compareRankings: call(transport, documents.CompareRankings, (data) => data.compareRankings),
    compareOrderings: call(transport, documents.CompareOrderings, (data) => data.compareOrderings),
    testRankings: call(transport, documents.TestRankings, (data) => data.compareRankings),
    testOrderings: call(transport, documents.TestOrderings, (data) => data.compareOrderings),
    distributionOfRankings: call(
      transport,
      documents.DistributionOfRankings,
      (data) => data.compareRankings.distribution,
    ),
    criticalValueOfRankings: call(
      transport,
      documents.CriticalValueOfRankings,
      (data) => data.compareRankings.distribution,
    ),
    footruleDistribution: call(
      transport,
      documents.FootruleDistribution,
      (data) => data.footruleDistribution,
    ),
    criticalValue: call(transport, documents.CriticalValue, (data) => data.footruleDistribution),
  };
}
