// Carries operations to the server: queries and mutations over HTTP, and subscriptions over a
// WebSocket at the same URL. Every failure becomes a ClientError.
import type { DocumentNode } from 'graphql';
import { backOff } from './back-off.js';
import { encodeOperation } from './encode.js';
import { ClientError, unwrapResponse, type GraphQLResponse } from './errors.js';
import type { ClientOptions, RequestOptions, SubscribeOptions } from './options.js';
import { post, type Fetch } from './post.js';
import { findRowSubscription, type Operation } from './resume.js';
import { responsesOverSocket } from './socket.js';

const DEFAULT_URL = 'http://127.0.0.1:4000/graphql';

const LAST_ROW_QUERY = 'query ($kind: TriangleKind!) { triangle(kind: $kind) { lastStoredRow } }';

/** The WebSocket close code for a message that is too large. */
const MESSAGE_TOO_BIG = 1009;

/**
 * The close codes with which graphql-ws refuses a request, such as 4400 for a bad one and 4403 for
 * a forbidden one. The next code, 4408, is a timeout, which may not happen again.
 */
const REFUSAL_CODES = { first: 4400, last: 4407 };

/** Whether another attempt could succeed. A request that was refused would be refused again. */
function isTemporary(error: unknown): boolean {
  if (!(error instanceof ClientError)) return false;
  if (error.code === 'BUSY') return true;
  if (error.code !== 'NETWORK_ERROR') return false;
  const closeCode = Number((error.cause as { code?: unknown } | undefined)?.code);
  const isRefusal = closeCode >= REFUSAL_CODES.first && closeCode <= REFUSAL_CODES.last;
  return !isRefusal && closeCode !== MESSAGE_TOO_BIG;
}

function resolveEndpoint(given: string | URL): URL {
  const pageUrl = typeof location === 'undefined' ? undefined : location.href;
  const url = new URL(given, pageUrl);
  if (url.pathname === '/') url.pathname = '/graphql';
  // A WebSocket refuses a URL with a fragment.
  url.hash = '';
  return url;
}

/** Sends any operation to one server, and gives its data as the server wrote it. */
export class Transport {
  private readonly url: URL;
  /** Sent as HTTP headers, and as the parameters of a WebSocket's connection. */
  private readonly credentials: Record<string, string>;
  private readonly customFetch?: Fetch;

  constructor({ url = DEFAULT_URL, token, fetch: customFetch }: ClientOptions) {
    this.url = resolveEndpoint(url);
    this.credentials = token ? { authorization: `Bearer ${token}` } : {};
    this.customFetch = customFetch;
  }

  /** Sends a query or a mutation. */
  async request(
    document: string | DocumentNode,
    variables?: object,
    { signal }: RequestOptions = {},
  ): Promise<unknown> {
    const body = encodeOperation(document, variables);
    const headers = { 'content-type': 'application/json', ...this.credentials };
    let answer: GraphQLResponse;
    try {
      // The global `fetch` is looked up for each request, since a test may replace it at any time.
      const response = await post(this.customFetch ?? fetch, this.url, { headers, body, signal });
      answer = (await response.json()) as GraphQLResponse;
      const hasData = Boolean(answer.data);
      if (!hasData && !answer.errors) throw new Error(`HTTP status ${response.status}`);
    } catch (cause) {
      signal?.throwIfAborted();
      throw this.networkError(cause);
    }
    return unwrapResponse(answer);
  }

  /**
   * Yields the data of each event of a subscription. It connects when the first event is asked for.
   */
  async *subscribe(
    document: string | DocumentNode,
    variables?: object,
    { signal, reconnect }: SubscribeOptions = {},
  ): AsyncGenerator<unknown> {
    const operationJson = encodeOperation(document, variables);
    if (reconnect) yield* this.subscribeAndReconnect(operationJson, signal);
    else yield* this.subscribeOnce(operationJson, signal);
  }

  private async *subscribeOnce(
    operationJson: string,
    signal?: AbortSignal,
  ): AsyncGenerator<unknown> {
    try {
      const responses = responsesOverSocket(this.url, this.credentials, operationJson, signal);
      for await (const response of responses) yield unwrapResponse(response);
    } catch (error) {
      throw error instanceof ClientError ? error : this.networkError(error);
    }
  }

  /**
   * Subscribes again after each temporary failure. `rowStored` resumes after the last row received.
   */
  private async *subscribeAndReconnect(
    operationJson: string,
    signal?: AbortSignal,
  ): AsyncGenerator<unknown> {
    const rows = findRowSubscription(JSON.parse(operationJson) as Operation);
    let nextRow = rows?.fromRow;
    let failuresInARow = 0;
    while (!signal?.aborted) {
      try {
        let resumedJson = operationJson;
        if (rows) {
          // The first row is fixed before any arrives. Otherwise the rows that are stored while
          // the server is out of reach could be missed.
          nextRow ??= await this.firstUnstoredRow(rows.kind, signal);
          resumedJson = JSON.stringify(rows.startingAt(nextRow));
        }
        for await (const data of this.subscribeOnce(resumedJson, signal)) {
          if (nextRow !== undefined) nextRow++;
          failuresInARow = 0;
          yield data;
        }
        return;
      } catch (error) {
        if (!signal?.aborted && !isTemporary(error)) throw error;
        await backOff(failuresInARow, signal);
        failuresInARow++;
      }
    }
  }

  private async firstUnstoredRow(kind: unknown, signal?: AbortSignal): Promise<number> {
    const data = await this.request(LAST_ROW_QUERY, { kind }, { signal });
    const { lastStoredRow } = (data as { triangle: { lastStoredRow: number | null } }).triangle;
    return (lastStoredRow ?? -1) + 1;
  }

  private networkError(cause: unknown): ClientError {
    return new ClientError('NETWORK_ERROR', `No answer came from ${this.url.href}.`, { cause });
  }
}
