/**
 * The failure of a request or a subscription. Its `code` says what went wrong, and its `message`
 * is written for a user.
 *
 * @example
 * ```js
 * import { ClientError, createClient } from 'disarray/client';
 *
 * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
 * try {
 *   await client.countPermutations({ n: -1, d: 0 });
 * } catch (error) {
 *   if (!(error instanceof ClientError)) throw error;
 *   console.log(error.code); // BAD_USER_INPUT
 * }
 * ```
 */
export class ClientError extends Error {
  /**
   * What went wrong: the server's code, such as `BAD_USER_INPUT`, `EMPTY_SET`, `LIMIT_EXCEEDED`,
   * `TIMEOUT`, `BUSY`, `UNAUTHENTICATED` or `STORAGE_ERROR`, or `NETWORK_ERROR` if no answer came.
   */
  readonly code: string;

  override readonly name = 'ClientError';

  /**
   * Makes an error like the client's own, as a mock of the client may need to.
   *
   * @param code - What went wrong, such as `BAD_USER_INPUT`.
   * @param message - The explanation for a user.
   * @param options - The `cause`, if another error led to this one.
   * @throws Nothing: any code is accepted.
   */
  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** A GraphQL response, as it comes over HTTP or over a WebSocket. */
export interface GraphQLResponse {
  readonly data?: unknown;
  readonly errors?: readonly { message: string; extensions?: { code?: unknown } }[];
}

/** Gives a response's data, or throws its first error. Partial data beside an error is dropped. */
export function unwrapResponse({ data, errors }: GraphQLResponse): unknown {
  const error = errors?.[0];
  if (!error) return data;
  const code = error.extensions?.code;
  throw new ClientError(typeof code === 'string' ? code : 'INTERNAL_SERVER_ERROR', error.message);
}
