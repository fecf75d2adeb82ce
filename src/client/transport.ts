// Carries operations to the server: queries and mutations over HTTP, and subscriptions over a
// WebSocket at the same URL. Every failure becomes a ClientError.
import type { DocumentNode } from 'graphql';
import { backOff } from './back-off.js';
import { encodeOperation } from './encode.js';
import { ClientError, unwrapResponse, type GraphQLResponse } from './errors.js';
import { isRefusalStatus, isTemporary, noAnswer, unexpectedStatus } from './failures.js';
import { normaliseHeaders, requireValidHeaders } from './headers.js';
import { keepAlive } from './keep-alive.js';
import type { ClientOptions, RequestOptions, SubscribeOptions } from './options.js';
import { post, type Fetch } from './post.js';
import { findRowSubscription, type Operation } from './resume.js';
import { isNode } from './runtime.js';
import { HandshakeError, responsesOverSocket, type SocketSettings } from './socket.js';
import { chooseSocketKind } from './web-socket.js';

const DEFAULT_URL = 'http://127.0.0.1:4000/graphql';

/** Short enough to keep a socket open through a proxy that closes idle ones after a minute. */
const DEFAULT_PING_SECONDS = 15;

const HTTP_OK = 200;

const LAST_ROW_QUERY = 'query ($kind: TriangleKind!) { triangle(kind: $kind) { lastStoredRow } }';
const TRIVIAL_QUERY = '{ __typename }';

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
  /** The token. It is sent as an HTTP header, and as a parameter of a WebSocket's connection. */
  private readonly credentials: Record<string, string>;
  private readonly headers: Record<string, string>;
  private readonly pingSeconds: number;
  private readonly customFetch?: Fetch;

  constructor(options: ClientOptions) {
    const { url = DEFAULT_URL, token, headers = {}, pingSeconds = DEFAULT_PING_SECONDS } = options;
    if (typeof pingSeconds !== 'number' || !(pingSeconds > 0)) {
      const message = `pingSeconds must be a number above 0, but got the ${typeof pingSeconds} ${pingSeconds}.`;
      throw new ClientError('BAD_USER_INPUT', message);
    }
    this.url = resolveEndpoint(url);
    this.credentials = token ? { authorization: `Bearer ${token}` } : {};
    this.headers = normaliseHeaders(headers);
    requireValidHeaders(this.headers);
    this.pingSeconds = pingSeconds;
    this.customFetch = options.fetch;
  }

  /** Sends a query or a mutation. */
  async request(
    document: string | DocumentNode,
    variables?: object,
    { signal }: RequestOptions = {},
  ): Promise<unknown> {
    const body = encodeOperation(document, variables);
    // A token is checked only here, because a subscription can carry any text as its token.
    requireValidHeaders(this.credentials);
    const headers = { ...this.credentials, ...this.headers, 'content-type': 'application/json' };
    let status: number | undefined;
    let answer: GraphQLResponse;
    try {
      const response = await post(this.url, { headers, body, signal }, this.customFetch);
      status = response.status;
      answer = (await response.json()) as GraphQLResponse;
      const hasData = Boolean(answer.data);
      if (!hasData && !answer.errors) throw new Error(`HTTP status ${status}`);
    } catch (cause) {
      signal?.throwIfAborted();
      if (status === undefined || status === HTTP_OK) throw noAnswer(this.url, cause);
      throw unexpectedStatus(this.url, status, cause);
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
    const { url, headers, pingSeconds } = this;
    const kind = chooseSocketKind(headers);
    const settings = { kind, url, headers, pingSeconds, connectionParams: this.credentials };
    try {
      const responses = responsesOverSocket(settings, operationJson, signal);
      for await (const response of responses) yield unwrapResponse(response);
    } catch (error) {
      if (error instanceof ClientError) throw error;
      if (!(error instanceof HandshakeError)) throw noAnswer(url, error);
      const status = kind === 'ws' ? error.status : await this.findRefusal(settings, signal);
      if (signal?.aborted) return;
      throw status === undefined ? noAnswer(url, error) : unexpectedStatus(url, status, error);
    }
  }

  /**
   * A standard WebSocket does not tell why its handshake failed. This finds out whether it was
   * refused, and gives the HTTP status if so. Under Node it repeats the handshake with the package
   * `ws`. A browser can only see whether an ordinary request is refused too.
   */
  private async findRefusal(
    settings: SocketSettings,
    signal?: AbortSignal,
  ): Promise<number | undefined> {
    let status: unknown;
    try {
      if (isNode()) {
        const operationJson = encodeOperation(TRIVIAL_QUERY);
        const responses = responsesOverSocket({ ...settings, kind: 'ws' }, operationJson, signal);
        await responses.next();
        await responses.return(undefined);
      } else {
        await this.requestPromptly(TRIVIAL_QUERY, {}, signal);
      }
    } catch (error) {
      if (error instanceof HandshakeError) status = error.status;
      if (error instanceof ClientError) status = error.extensions.status;
    }
    return isRefusalStatus(status) ? (status as number) : undefined;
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
          if (nextRow !== rows.fromRow) resumedJson = JSON.stringify(rows.startingAt(nextRow));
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
    const data = await this.requestPromptly(LAST_ROW_QUERY, { kind }, signal);
    const { lastStoredRow } = (data as { triangle: { lastStoredRow: number | null } }).triangle;
    return (lastStoredRow ?? -1) + 1;
  }

  /** Sends a quick query for a subscription, and gives up after as much silence as a socket. */
  private async requestPromptly(
    query: string,
    variables: object,
    signal?: AbortSignal,
  ): Promise<unknown> {
    signal?.throwIfAborted();
    const controller = new AbortController();
    const giveUp = (): void => controller.abort(noAnswer(this.url, undefined));
    const { stop } = keepAlive(this.pingSeconds, () => {}, giveUp);
    signal?.addEventListener('abort', giveUp);
    try {
      return await this.request(query, variables, { signal: controller.signal });
    } finally {
      stop();
      signal?.removeEventListener('abort', giveUp);
    }
  }
}
