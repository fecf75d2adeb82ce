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

  /**
   * All that the server has said about the error as data. A refusal that comes with advice has
   * `fact`, its message without the advice, and `advice`, a list of names such as `estimate`. A
   * `NETWORK_ERROR` has `status` if an HTTP answer came that was not a GraphQL response.
   */
  readonly extensions: Readonly<Record<string, unknown>>;

  override readonly name = 'ClientError';

  /**
   * Makes an error like the client's own, as a mock of the client may need to.
   *
   * @param code - What went wrong, such as `BAD_USER_INPUT`.
   * @param message - The explanation for a user.
   * @param options - The `cause`, if another error led to this one, and the `extensions`.
   * @throws Nothing: any code is accepted.
   */
  constructor(code: string, message: string, options?: { cause?: unknown; extensions?: object }) {
    super(message, options);
    this.code = code;
    this.extensions = { ...options?.extensions };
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
  const { message, extensions } = error;
  const code = typeof extensions?.code === 'string' ? extensions.code : 'INTERNAL_SERVER_ERROR';
  throw new ClientError(code, message, { extensions });
}
