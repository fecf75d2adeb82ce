import { print, type DocumentNode } from 'graphql';
import { backOff } from './back-off.js';
import { ClientError, dataOf, type Result } from './errors.js';
import { post, type Fetch } from './post.js';
import { rowsOf, type Operation } from './resume.js';
import { resultsOverSocket } from './socket.js';

export interface ClientOptions {
  /** The GraphQL endpoint. The default is http://127.0.0.1:4000/graphql. */
  readonly url?: string | URL;
  /** The server's DISARRAY_TOKEN, if mutations need one. */
  readonly token?: string;
  /** Sends queries and mutations in place of the global `fetch`. */
  readonly fetch?: Fetch;
}

export interface RequestOptions {
  /** Aborting stops the server's work on the request too, and ends a subscription. */
  readonly signal?: AbortSignal;
}

export interface SubscribeOptions extends RequestOptions {
  /** Connects again whenever the server is away, until the signal aborts. `rowStored` goes on with no gap or repeat. */
  readonly reconnect?: boolean;
}

const LAST_ROW = 'query ($kind: TriangleKind!) { triangle(kind: $kind) { lastStoredRow } }';

/** A socket that was closed for a fault of the request would be closed again. */
function isPassing(error: unknown): boolean {
  if (!(error instanceof ClientError)) return false;
  const closing = Number((error.cause as { code?: unknown } | undefined)?.code);
  const isRefused = closing === 1009 || (closing >= 4400 && closing < 4408);
  return error.code === 'BUSY' || (error.code === 'NETWORK_ERROR' && !isRefused);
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
  private readonly send?: Fetch;

  constructor({ url = 'http://127.0.0.1:4000/graphql', token, fetch: send }: ClientOptions) {
    this.send = send;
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
      const response = await post(this.send ?? fetch, this.url, { headers, body, signal });
      result = (await response.json()) as Result;
      if (!result.data && !result.errors) throw new Error(`HTTP status ${response.status}`);
    } catch (cause) {
      signal?.throwIfAborted();
      throw this.unreachable(cause);
    }
    return dataOf(result);
  }

  async *subscribe(
    document: string | DocumentNode,
    variables?: object,
    { signal, reconnect }: SubscribeOptions = {},
  ): AsyncGenerator<unknown> {
    const payload = encode(document, variables);
    yield* reconnect ? this.throughRestarts(payload, signal) : this.overOneSocket(payload, signal);
  }

  private async *throughRestarts(payload: string, signal?: AbortSignal): AsyncGenerator<unknown> {
    const rows = rowsOf(JSON.parse(payload) as Operation);
    let [next, failures] = [rows?.fromRow, 0];
    while (!signal?.aborted) {
      try {
        // Rows that are stored while the server is out of reach must come too, even before the first.
        if (rows) next ??= await this.nextRow(rows.kind, signal);
        const resumed = rows ? JSON.stringify(rows.from(next!)) : payload;
        for await (const data of this.overOneSocket(resumed, signal)) {
          [next, failures] = [(next ?? 0) + 1, 0];
          yield data;
        }
        return;
      } catch (error) {
        if (!signal?.aborted && !isPassing(error)) throw error;
        await backOff(failures++, signal);
      }
    }
  }

  private async nextRow(kind: unknown, signal?: AbortSignal): Promise<number> {
    const data = await this.request(LAST_ROW, { kind }, { signal });
    return (
      ((data as { triangle: { lastStoredRow: number | null } }).triangle.lastStoredRow ?? -1) + 1
    );
  }

  private async *overOneSocket(payload: string, signal?: AbortSignal): AsyncGenerator<unknown> {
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
