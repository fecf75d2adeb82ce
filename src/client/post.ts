export type Fetch = (url: URL, init: RequestInit) => Promise<Response>;

/** What Node's `fetch` hands a request to. A proxy or a mock may have taken the global one's place. */
interface Dispatcher {
  readonly isMockActive?: boolean;
  dispatch(options: object, handler: object): boolean;
}

const globalDispatcher = (version: number): Dispatcher | undefined =>
  Reflect.get(globalThis, Symbol.for(`undici.globalDispatcher.${version}`)) as Dispatcher;

/** The global dispatcher without its 300 s for an answer, for which `fetch` has no setting. */
const patient: Dispatcher = {
  get isMockActive() {
    return (globalDispatcher(2) ?? globalDispatcher(1))?.isMockActive;
  },
  dispatch(options, handler) {
    // Version 2 takes the newer kind of handler.
    const newer = 'onRequestStart' in handler ? globalDispatcher(2) : undefined;
    const unhurried = { ...options, headersTimeout: 0, bodyTimeout: 0 };
    return (newer ?? globalDispatcher(1))!.dispatch(unhurried, handler);
  },
};

const CLOSED_CONNECTION = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];

/** Waits for the answer as long as it takes. */
export async function post(send: Fetch, url: URL, request: RequestInit): Promise<Response> {
  const isNode = globalThis.process?.versions?.node !== undefined;
  const init = { method: 'POST', ...request, ...(isNode && { dispatcher: patient }) };
  try {
    return await send(url, init);
  } catch (error) {
    // The server may have closed a kept connection while the caller was busy. Every operation is safe to repeat.
    const code = (error as { cause?: { code?: string } } | undefined)?.cause?.code;
    if (code && CLOSED_CONNECTION.includes(code)) return send(url, init);
    throw error;
  }
}
