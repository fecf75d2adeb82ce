// Sends an HTTP POST and waits for the answer as long as it takes.
//
// Node's `fetch` gives up after 300 s and has no setting for that. It is built on undici, and hands
// each request to a "dispatcher", whose options do include the time limits. So requests go through
// a dispatcher that lifts the limits and passes each request on to the global dispatcher, which may
// be a proxy or a mock that the user has installed.
import type { IncomingMessage } from 'node:http';
import { isNode } from './runtime.js';

/** The part of `fetch` that the client uses. */
export type Fetch = (url: URL, init: RequestInit) => Promise<Response>;

interface Request {
  readonly headers: Record<string, string>;
  readonly body: string;
  readonly signal?: AbortSignal;
}

type Answer = Pick<Response, 'status' | 'json'>;

/** The part of undici's Dispatcher that `fetch` uses. */
interface Dispatcher {
  readonly isMockActive?: boolean;
  dispatch(options: object, handler: object): boolean;
}

/** The codes with which Node reports a connection that the other side has closed. */
const CLOSED_CONNECTION_CODES = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];

/** Undici keeps a global dispatcher for each version of its interface. Older Node has only 1. */
function globalDispatcher(version: 1 | 2): Dispatcher | undefined {
  const key = Symbol.for(`undici.globalDispatcher.${version}`);
  return Reflect.get(globalThis, key) as Dispatcher | undefined;
}

/**
 * Gives undefined where there is no global dispatcher to pass requests on to: in a browser, and in
 * a sandbox such as Jest's, which has Node's `fetch` but global variables of its own.
 */
function dispatcherWithoutTimeouts(): Dispatcher | undefined {
  // Node loads undici, which then sets its dispatcher, when one of its classes is first mentioned.
  if (typeof Response === 'undefined') return undefined;
  const newest = globalDispatcher(2) ?? globalDispatcher(1);
  if (!newest) return undefined;
  return {
    isMockActive: newest.isMockActive,
    dispatch(options, handler) {
      // A handler with this method is of the kind that version 2 takes.
      const version = 'onRequestStart' in handler ? 2 : 1;
      const dispatcher = globalDispatcher(version) ?? newest;
      return dispatcher.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler);
    },
  };
}

/** For a sandbox that has no `fetch` at all, as Jest's jsdom environment has none. */
async function postWithoutFetch(url: URL, { headers, body, signal }: Request): Promise<Answer> {
  // A bundler does not follow `getBuiltinModule`, so a browser's bundle leaves these modules out.
  const http = process.getBuiltinModule(url.protocol === 'https:' ? 'node:https' : 'node:http');
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const request = http.request(url.href, { method: 'POST', headers, signal }, resolve);
    request.on('error', reject).end(body);
  });
  const text = await process.getBuiltinModule('node:stream/consumers').text(response);
  return { status: response.statusCode!, json: () => Promise.resolve(text).then(JSON.parse) };
}

function postOnce(url: URL, request: Request, customFetch?: Fetch): Promise<Answer> {
  // The global `fetch` is looked up for each request, since a test may replace it at any time.
  const send: Fetch | undefined = customFetch ?? globalThis.fetch;
  if (send === undefined && isNode()) return postWithoutFetch(url, request);

  const init: RequestInit & { dispatcher?: Dispatcher } = { method: 'POST', ...request };
  const dispatcher = dispatcherWithoutTimeouts();
  if (dispatcher) init.dispatcher = dispatcher;
  return send(url, init);
}

function isClosedConnection(error: unknown): boolean {
  const failure = error as { code?: string; cause?: { code?: string } } | undefined;
  const code = failure?.cause?.code ?? failure?.code;
  return code !== undefined && CLOSED_CONNECTION_CODES.includes(code);
}

/**
 * Posts a request. The server may have closed a kept-alive connection while the caller was busy. A
 * request that fails for that reason is sent once more. Every operation is safe to repeat.
 */
export async function post(url: URL, request: Request, customFetch?: Fetch): Promise<Answer> {
  try {
    return await postOnce(url, request, customFetch);
  } catch (error) {
    if (isClosedConnection(error)) return postOnce(url, request, customFetch);
    throw error;
  }
}
