import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call, stream } from '../named-calls.js';
import type { RequestOptions, SubscribeOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that read the triangles D(n,d) and M(n,A). */
export interface TriangleCalls {
  /**
   * Lists the triangles, and says how far each is stored.
   *
   * @param variables - With `all`, the list has the families' triangles besides D and M.
   * @param options - A `signal` that aborts the request.
   * @returns For each triangle, its `kind`, its `title`, its `oeisId` and its `lastStoredRow`,
   *   which is null while no row is stored.
   * @throws A `ClientError` with `NETWORK_ERROR` if the server does not answer.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const triangles = await client.triangles();
   * console.log(triangles.map(({ oeisId }) => oeisId)); // [ 'A062869', 'A129181' ]
   * ```
   */
  triangles(
    variables?: Types.TrianglesQueryVariables | void,
    options?: RequestOptions,
  ): Promise<Types.TrianglesQuery['triangles']>;

  /**
   * Gives one row of a triangle. Up to the server's limit `onDemandRow`, a missing row is computed
   * and stored first.
   *
   * @param variables - The `kind` of triangle, DISPLACEMENT or MOTZKIN_AREA, and the row `n`.
   *   `offset` and `limit` choose a part of the row.
   * @param options - A `signal` that aborts the request.
   * @returns The `values`, with the whole row's `length` and `sum`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative argument, `LIMIT_EXCEEDED` for a
   *   row that `growTriangle` must store first, or `STORAGE_ERROR` if the row cannot be stored.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { values, sum } = await client.row({ kind: 'DISPLACEMENT', n: 4 });
   * console.log(values, sum); // [ 1n, 3n, 7n, 9n, 4n ] 24n
   * ```
   */
  row(
    variables: Types.RowQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.RowQuery['triangle']['row']>;

  /**
   * Gives the entries (n + i·rowStep, k + i·columnStep) of a triangle for i from 0 to terms − 1: a
   * column, a diagonal or any other line.
   *
   * @param variables - The `kind` of triangle, DISPLACEMENT or MOTZKIN_AREA, and the number of
   *   `terms`. By default `n`, `k` and `columnStep` are 0, and `rowStep` is 1. With `fromEnd`,
   *   columns count back from the end of each row.
   * @param options - A `signal` that aborts the request.
   * @returns The entries. An entry that lies outside its row is 0.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid argument, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const column = await client.line({ kind: 'DISPLACEMENT', n: 3, k: 2, terms: 4 });
   * console.log(column); // [ 3n, 7n, 12n, 18n ]
   * ```
   */
  line(variables: Types.LineQueryVariables, options?: RequestOptions): Promise<bigint[]>;

  /**
   * Gives a column of a triangle as a polynomial in n. For every n ≥ k, entry (n,k) is the sum over
   * j of coefficients[j]·binomial(n − k, j).
   *
   * @param variables - The `kind` of triangle, DISPLACEMENT or MOTZKIN_AREA, and the column `k`.
   * @param options - A `signal` that aborts the request.
   * @returns The `coefficients`, and the formula in `latex`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `k`, and with `LIMIT_EXCEEDED` for
   *   a column that would take too long.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { coefficients } = await client.closedForm({ kind: 'DISPLACEMENT', k: 2 });
   * console.log(coefficients); // [ 0n, 3n, 1n ]
   * ```
   */
  closedForm(
    variables: Types.ClosedFormQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.ClosedFormQuery['triangle']['closedForm']>;

  /**
   * Lists a page of the stored rows' shapes, for plots. An outline has the logarithms of up to 129
   * evenly spaced entries. This call computes and stores nothing.
   *
   * @param variables - The `kind` of triangle, DISPLACEMENT or MOTZKIN_AREA. `first` is the size of
   *   the page, by default 20, and `after` is the `endCursor` of the page before.
   * @param options - A `signal` that aborts the request.
   * @returns The `nodes`, each with its `n`, its `length` and an `outline` of `columns` and their
   *   `log10`, and the `pageInfo`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for an invalid cursor, and with `LIMIT_EXCEEDED`
   *   for a page that is too large.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * await client.row({ kind: 'DISPLACEMENT', n: 3 }); // Stores rows 0 to 3.
   * const { nodes } = await client.outlines({ kind: 'DISPLACEMENT', first: 4 });
   * console.log(nodes[3].outline.columns); // [ 0, 1, 2 ]
   * ```
   */
  outlines(
    variables: Types.OutlinesQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.OutlinesQuery['triangle']['rows']>;

  /**
   * Subscribes to the rows of a triangle, each as it is stored. The subscription lasts until the
   * loop over it is left.
   *
   * @param variables - The `kind` of triangle, DISPLACEMENT or MOTZKIN_AREA. With `fromRow`, the
   *   rows that are already stored from there on come first, with no gap or repeat.
   * @param options - A `signal` that ends the loop, and `reconnect` to resume after a lost
   *   connection.
   * @returns Each row's `n`, `length`, `sum`, `outline` and time `storedAt`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a negative `fromRow`, or `NETWORK_ERROR` if
   *   the connection is lost and `reconnect` is not set.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * await client.growTriangle({ kind: 'DISPLACEMENT', toRow: 5 });
   * for await (const { n, sum } of client.rowStored({ kind: 'DISPLACEMENT', fromRow: 5 })) {
   *   console.log(n, sum); // 5 120n
   *   break;
   * }
   * ```
   */
  rowStored(
    variables: Types.RowStoredSubscriptionVariables,
    options?: SubscribeOptions,
  ): AsyncGenerator<Types.RowStoredSubscription['rowStored']>;

  /**
   * Like `rowStored`, but each row comes with its entries, as a mirror of the triangle needs them.
   *
   * @param variables - The `kind` of triangle, and `fromRow` as for `rowStored`. With `offset` and
   *   `limit`, only those columns of each row are sent.
   * @param options - A `signal` that ends the loop, and `reconnect` to resume after a lost
   *   connection.
   * @returns Each row's `n`, `length`, `sum` and `values`.
   * @throws A `ClientError` with `LIMIT_EXCEEDED` for a row that is larger than a response may be,
   *   or `NETWORK_ERROR` if the connection is lost and `reconnect` is not set.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * await client.growTriangle({ kind: 'DISPLACEMENT', toRow: 4 });
   * for await (const { values } of client.rowValuesStored({ kind: 'DISPLACEMENT', fromRow: 4 })) {
   *   console.log(values); // [ 1n, 3n, 7n, 9n, 4n ]
   *   break;
   * }
   * ```
   */
  rowValuesStored(
    variables: Types.RowValuesStoredSubscriptionVariables,
    options?: SubscribeOptions,
  ): AsyncGenerator<Types.RowValuesStoredSubscription['rowStored']>;

  /**
   * Lists the single counts of a triangle, which are the entries stored beyond its stored rows. It
   * computes nothing.
   *
   * @param variables - The `kind` of triangle, the size `first` of the page, and `after`, the
   *   `endCursor` of the page before.
   * @param options - A `signal` that aborts the request.
   * @returns A page of counts by row and then by column, and how many there are in all.
   * @throws A `ClientError` with `BAD_USER_INPUT` for a cursor from another list, or
   *   `LIMIT_EXCEEDED` past the limit `pageSize`.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * await client.countPaths({ n: 1000, area: 1 });
   * const { nodes } = await client.storedCounts({ kind: 'MOTZKIN_AREA' });
   * console.log(nodes.find(({ n }) => n === 1000)); // { n: 1000, k: 1, count: 999n }
   * ```
   */
  storedCounts(
    variables: Types.StoredCountsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.StoredCountsQuery['triangle']['storedCounts']>;
}

/** Binds each method of `TriangleCalls` to its operation in operations.graphql. */
export function triangleCalls(transport: Transport): TriangleCalls {
  const listTriangles = call(transport, documents.Triangles, (data) => data.triangles);
  return {
    triangles: (variables, options) => listTriangles(variables ?? {}, options),
    row: call(transport, documents.Row, (data) => data.triangle.row),
    line: call(transport, documents.Line, (data) => data.triangle.line),
    closedForm: call(transport, documents.ClosedForm, (data) => data.triangle.closedForm),
    outlines: call(transport, documents.Outlines, (data) => data.triangle.rows),
    rowStored: stream(transport, documents.RowStored, (data) => data.rowStored),
    rowValuesStored: stream(transport, documents.RowValuesStored, (data) => data.rowStored),
    storedCounts: call(transport, documents.StoredCounts, (data) => data.triangle.storedCounts),
  };
}
