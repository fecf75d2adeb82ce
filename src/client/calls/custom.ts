import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { ANYTHING } from '../../signatures/shapes.js';
import type { RequestOptions, SubscribeOptions } from '../options.js';
import { checkClientCall, REQUEST_OPTIONS, SUBSCRIBE_OPTIONS } from '../signatures.js';
import type { Transport } from '../transport.js';

/** The arguments after a typed document. The variables are optional only if none is required. */
type Arguments<Variables, Options = RequestOptions> =
  Record<string, never> extends Variables
    ? [variables?: Variables, options?: Options]
    : [variables: Variables, options?: Options];

/** The client's methods that send operations of the user's own. */
export interface CustomCalls {
  /**
   * Sends any query or mutation as a typed document, from which the types of the variables and of
   * the data are inferred.
   *
   * @param document - A document such as GraphQL Code Generator makes.
   * @param rest - The variables, and then options with a `signal` that aborts the request.
   * @returns The response's data. Its BigInt fields stay decimal strings.
   * @throws A `ClientError` with the code of the server's first error, such as
   *   `GRAPHQL_VALIDATION_FAILED`, or with `BAD_USER_INPUT` if a variable is NaN or infinite.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   * import { parse } from 'graphql';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const document = parse('query ($n: Int!) { permutations(n: $n, d: 12) { count } }');
   * const { permutations } = await client.request(document, { n: 10 });
   * console.log(permutations); // { count: '182256' }
   * ```
   */
  request<Data, Variables>(
    document: TypedDocumentNode<Data, Variables>,
    ...rest: Arguments<NoInfer<Variables>>
  ): Promise<Data>;

  /**
   * Sends any query or mutation as text.
   *
   * @param query - The operation in GraphQL.
   * @param variables - The values of its variables. A `bigint` is sent as a string.
   * @param options - A `signal` that aborts the request.
   * @returns The response's data. Its BigInt fields stay decimal strings.
   * @throws A `ClientError` with the code of the server's first error, such as
   *   `GRAPHQL_VALIDATION_FAILED`, or with `BAD_USER_INPUT` if a variable is NaN or infinite.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const query = 'query ($n: Int!) { motzkinPaths(n: $n, area: 12) { count } }';
   * console.log(await client.request(query, { n: 10 })); // { motzkinPaths: { count: '137' } }
   * ```
   */
  request<Data = unknown>(
    query: string,
    variables?: object,
    options?: RequestOptions,
  ): Promise<Data>;

  /**
   * Runs any subscription as a typed document, from which the types of the variables and of the
   * data are inferred.
   *
   * @param document - A document such as GraphQL Code Generator makes.
   * @param rest - The variables, and then options with `signal` and `reconnect`.
   * @returns The data of each event. Its BigInt fields stay decimal strings.
   * @throws A `ClientError` with the code of the server's first error, or with `NETWORK_ERROR` if
   *   the connection is lost and `reconnect` is not set.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   * import { parse } from 'graphql';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const document = parse('subscription { rowStored(kind: DISPLACEMENT, fromRow: 4) { sum } }');
   * await client.growTriangle({ kind: 'DISPLACEMENT', toRow: 4 });
   * for await (const data of client.subscribe(document)) {
   *   console.log(data); // { rowStored: { sum: '24' } }
   *   break;
   * }
   * ```
   */
  subscribe<Data, Variables>(
    document: TypedDocumentNode<Data, Variables>,
    ...rest: Arguments<NoInfer<Variables>, SubscribeOptions>
  ): AsyncGenerator<Data>;

  /**
   * Runs any subscription as text.
   *
   * @param query - The operation in GraphQL.
   * @param variables - The values of its variables. A `bigint` is sent as a string.
   * @param options - A `signal` that ends the loop, and `reconnect` to resume after a lost
   *   connection.
   * @returns The data of each event. Its BigInt fields stay decimal strings.
   * @throws A `ClientError` with the code of the server's first error, or with `NETWORK_ERROR` if
   *   the connection is lost and `reconnect` is not set.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const query = 'subscription { rowStored(kind: DISPLACEMENT, fromRow: 4) { sum } }';
   * await client.growTriangle({ kind: 'DISPLACEMENT', toRow: 4 });
   * for await (const data of client.subscribe(query)) {
   *   console.log(data); // { rowStored: { sum: '24' } }
   *   break;
   * }
   * ```
   */
  subscribe<Data = unknown>(
    query: string,
    variables?: object,
    options?: SubscribeOptions,
  ): AsyncGenerator<Data>;
}

/** Hands both methods to the transport. The data's type is not checked at run time. */
export function customCalls(transport: Transport): CustomCalls {
  return {
    async request(...args: Parameters<Transport['request']>) {
      checkClientCall('request', args, {
        query: ANYTHING,
        variables: ANYTHING,
        options: REQUEST_OPTIONS,
      });
      return transport.request(...args);
    },
    async *subscribe(...args: Parameters<Transport['subscribe']>) {
      checkClientCall('subscribe', args, {
        query: ANYTHING,
        variables: ANYTHING,
        options: SUBSCRIBE_OPTIONS,
      });
      yield* transport.subscribe(...args);
    },
  };
}
