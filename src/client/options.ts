import type { GivenHeaders } from './headers.js';
import type { Fetch } from './post.js';

/** Where `createClient` finds the server, and how it sends requests there. */
export interface ClientOptions {
  /**
   * The GraphQL endpoint, by default `http://127.0.0.1:4000/graphql`. A URL without a path
   * gets `/graphql`. In a browser, the URL may be relative to the page.
   */
  readonly url?: string | URL;
  /** The server's `DISARRAY_TOKEN`, if its mutations need one. */
  readonly token?: string;
  /**
   * Further HTTP headers, such as a proxy may require. They go with every request. Under Node they
   * also go with the handshake of a subscription's socket, where a browser allows none. A header
   * named `authorization` takes the place of `token` in requests.
   */
  readonly headers?: GivenHeaders;
  /**
   * After this much silence a subscription pings the server, and after as much again it takes the
   * connection for lost. The default is 15. `Infinity` waits for ever.
   */
  readonly pingSeconds?: number;
  /** Sends queries and mutations in place of the global `fetch`. */
  readonly fetch?: Fetch;
}

/** The options that every call of the client takes after its variables. */
export interface RequestOptions {
  /**
   * Aborting rejects a request with the signal's reason, or ends a subscription's loop. The server
   * stops its work too. The client has no time limit of its own: pass `AbortSignal.timeout(ms)`.
   */
  readonly signal?: AbortSignal;
}

/** The options that a subscription takes after its variables. */
export interface SubscribeOptions extends RequestOptions {
  /**
   * Whether to reconnect whenever the connection is lost, until the signal aborts. `rowStored` then
   * resumes with no gap and no repeat. By default a lost connection is a `NETWORK_ERROR`.
   */
  readonly reconnect?: boolean;
}
