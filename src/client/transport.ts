import { print, type DocumentNode } from 'graphql';
import { ClientError, dataOf, type Result } from './errors.js';
import { post } from './post.js';
import { resultsOverSocket } from './socket.js';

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

function jsonValue(key: string, value: unknown): unknown {
  // JSON would make it null, and the server would take the argument for one that was left out.
  if (typeof value === 'number' && !Number.isFinite(value)) {
    const name = /^\d+$/.test(key) ? `The item at index ${key}` : key;
    throw new ClientError('BAD_USER_INPUT', `${name} must be a finite number, but got ${value}.`);
  }
  return typeof value === 'bigint' ? String(value) : value;
}

/** A request as JSON, the same for both transports. */
function encode(document: string | DocumentNode, variables?: object): string {
  try {
    const query = typeof document === 'string' ? document : print(document);
    return JSON.stringify({ query, variables }, jsonValue);
  } catch (cause) {
    if (cause instanceof ClientError) throw cause;
    const message = `The request cannot be written as JSON: ${(cause as Error).message}`;
    throw new ClientError('BAD_USER_INPUT', message, { cause });
  }
}

export class Transport {
  private readonly url: URL;
  private readonly credentials: Record<string, string>;

  constructor({ url = 'http://127.0.0.1:4000/graphql', token }: ClientOptions) {
    this.url = new URL(url, typeof location === 'undefined' ? undefined : location.href);
    if (this.url.pathname === '/') this.url.pathname = '/graphql';
    // A WebSocket refuses an address with a fragment.
    this.url.hash = '';
    this.credentials = token ? { authorization: `Bearer ${token}` } : {};
  }

  async request(
    document: string | DocumentNode,
    variables?: object,
    { signal }: RequestOptions = {},
  ): Promise<unknown> {
    const body = encode(document, variables);
    const headers = { 'content-type': 'application/json', ...this.credentials };
    let result: Result;
    try {
      const { status, text } = await post(this.url, { headers, body, signal });
      result = JSON.parse(text) as Result;
      if (!result.data && !result.errors) throw new Error(`HTTP status ${status}`);
    } catch (cause) {
      signal?.throwIfAborted();
      throw this.unreachable(cause);
    }
    return dataOf(result);
  }

  async *subscribe(
    document: string | DocumentNode,
    variables?: object,
    { signal }: RequestOptions = {},
  ): AsyncGenerator<unknown> {
    const payload = encode(document, variables);
    try {
      for await (const result of resultsOverSocket(this.url, this.credentials, payload, signal))
        yield dataOf(result);
    } catch (error) {
      throw error instanceof ClientError ? error : this.unreachable(error);
    }
  }

  private unreachable(cause: unknown): ClientError {
    return new ClientError('NETWORK_ERROR', `No answer came from ${this.url.href}.`, { cause });
  }
}
