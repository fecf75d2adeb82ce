// Sends an HTTP POST and waits for the answer as long as it takes.
//
// Node's `fetch` gives up after 300 s and has no setting for that. It is built on undici, and hands
// each request to a "dispatcher", whose options do include the time limits. So requests go through
// a dispatcher that lifts the limits and passes each request on to the global dispatcher, which may
// be a proxy or a mock that the user has installed.

/** The part of `fetch` that the client uses. */
export type Fetch = (url: URL, init: RequestInit) => Promise<Response>;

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

const dispatcherWithoutTimeouts: Dispatcher = {
  get isMockActive() {
    const newest = globalDispatcher(2) ?? globalDispatcher(1);
    return newest?.isMockActive;
  },
  dispatch(options, handler) {
    // A handler with this method is of the kind that version 2 takes.
    const version = 'onRequestStart' in handler ? 2 : 1;
    const dispatcher = globalDispatcher(version) ?? globalDispatcher(1)!;
    return dispatcher.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler);
  },
};

function isClosedConnection(error: unknown): boolean {
  const code = (error as { cause?: { code?: string } } | undefined)?.cause?.code;
  return code !== undefined && CLOSED_CONNECTION_CODES.includes(code);
}

/**
 * Posts a request through `send`. The server may have closed a kept-alive connection while the
 * caller was busy. A request that fails for that reason is sent once more. Every operation is safe
 * to repeat.
 */
export async function post(send: Fetch, url: URL, request: RequestInit): Promise<Response> {
  const init: RequestInit & { dispatcher?: Dispatcher } = { method: 'POST', ...request };
  const isNode = globalThis.process?.versions?.node !== undefined;
  if (isNode) init.dispatcher = dispatcherWithoutTimeouts;
  try {
    return await send(url, init);
  } catch (error) {
    if (isClosedConnection(error)) return send(url, init);
    throw error;
  }
}
