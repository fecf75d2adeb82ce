import { createClient } from 'graphql-ws/client';

export interface ClientOptions {
  /** The GraphQL endpoint. The default is http://127.0.0.1:4000/graphql. */
  readonly url?: string | URL;
  /** The server's DISARRAY_TOKEN, if mutations need one. */
  readonly token?: string;
}

export interface RequestOptions {
  /** Aborting stops the server's work on the request too, and ends a subscription. */
  readonly signal?: AbortSignal;
}

export class ClientError extends Error {
  override readonly name = 'ClientError';

  /** `code` is the server's, such as BAD_USER_INPUT, or NETWORK_ERROR if it gave no answer. */
  constructor(
    readonly code: string,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

interface Result {
  readonly data?: unknown;
  readonly errors?: readonly { message: string; extensions?: { code?: unknown } }[];
}

function dataOf({ data, errors }: Result): unknown {
  if (!errors?.length) return data;
  const code = errors[0].extensions?.code;
  throw new ClientError(
    typeof code === 'string' ? code : 'INTERNAL_SERVER_ERROR',
    errors[0].message,
  );
}

export class Transport {
  private readonly url: URL;
  private readonly credentials: Record<string, string>;

  constructor({ url = 'http://127.0.0.1:4000/graphql', token }: ClientOptions) {
    this.url = new URL(url, typeof location === 'undefined' ? undefined : location.href);
    if (this.url.pathname === '/') this.url.pathname = '/graphql';
    this.credentials = token ? { authorization: `Bearer ${token}` } : {};
  }

  async request(
    query: string,
    variables?: object,
    { signal }: RequestOptions = {},
  ): Promise<unknown> {
    let result: Result;
    try {
      const response = await fetch(this.url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...this.credentials },
        body: JSON.stringify({ query, variables }, (_, value: unknown) =>
          typeof value === 'bigint' ? String(value) : value,
        ),
        signal,
      });
      result = (await response.json()) as Result;
      if (!result.data && !result.errors) throw new Error(`HTTP status ${response.status}`);
    } catch (cause) {
      signal?.throwIfAborted();
      throw this.unreachable(cause);
    }
    return dataOf(result);
  }

  /** On a socket of its own, which closes when the loop over it ends. */
  async *subscribe(
    query: string,
    variables?: object,
    { signal }: RequestOptions = {},
  ): AsyncGenerator<unknown> {
    // Node 20 has no WebSocket of its own.
    const webSocketImpl: unknown = globalThis.WebSocket ?? (await import('ws')).default;
    if (signal?.aborted) return;
    const socket = createClient({
      url: this.url.href.replace(/^http/, 'ws'),
      webSocketImpl,
      connectionParams: this.credentials,
      // Subscribing again would silently repeat rows or skip them.
      retryAttempts: 0,
    });
    const results = socket.iterate({ query, variables: { ...variables } });
    const stop = (): void => void results.return?.();
    signal?.addEventListener('abort', stop);
    try {
      for await (const result of results) yield dataOf(result);
    } catch (error) {
      if (Array.isArray(error)) dataOf({ errors: error });
      throw error instanceof ClientError ? error : this.unreachable(error);
    } finally {
      signal?.removeEventListener('abort', stop);
      await Promise.resolve(socket.dispose()).catch(() => undefined);
    }
  }

  private unreachable(cause: unknown): ClientError {
    return new ClientError('NETWORK_ERROR', `No answer came from ${this.url.href}.`, { cause });
  }
}
