// How GraphiQL reaches the server.
import { createTransport, type SubscriptionClient } from '@graphiql/toolkit';
import { createClient } from 'graphql-ws/client';
import { ClientError } from '../../client/index.js';
import { savedToken } from '../api.js';
import { retryAcrossRestarts } from '../connection.js';

const endpoint = new URL('graphql', location.href).href;

/** Sends GraphiQL's requests as the other views do: with the saved token, and across restarts. */
function fetchLikeOtherViews(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const headers = new Headers(init?.headers);
  const token = savedToken();
  if (token && !headers.has('authorization')) headers.set('authorization', `Bearer ${token}`);
  const signal = init?.signal ?? undefined;

  async function send(): Promise<Response> {
    try {
      return await fetch(input, { ...init, headers });
    } catch (cause) {
      signal?.throwIfAborted();
      throw new ClientError('NETWORK_ERROR', `No answer came from ${endpoint}.`, { cause });
    }
  }
  return retryAcrossRestarts(send, signal);
}

const sockets = createClient({ url: endpoint.replace(/^http/, 'ws'), retryAttempts: 0 });

function describeLostConnection(event: Event): string {
  const reason = event instanceof CloseEvent ? event.reason : '';
  const fact = 'The connection to the server ended, and this subscription with it.';
  return [fact, reason, 'Run it again to subscribe anew.'].filter(Boolean).join(' ');
}

/**
 * When a socket fails, graphql-ws throws the browser's event, which GraphiQL would print as
 * `{"isTrusted": true}`. This client gives a last response with a message instead.
 */
const subscriptionClient: SubscriptionClient = {
  iterate(request) {
    const responses = sockets.iterate(request) as ReturnType<SubscriptionClient['iterate']>;
    // This is no generator, since a generator could not be stopped while it waits for a response.
    return {
      async next() {
        try {
          return await responses.next();
        } catch (error) {
          if (!(error instanceof Event)) throw error;
          return { value: { errors: [{ message: describeLostConnection(error) }] } };
        }
      },
      return: responses.return?.bind(responses),
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  },
};

/** Sends queries and mutations over HTTP, and subscriptions over a WebSocket. */
export const transport = createTransport({
  url: endpoint,
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
  subscriptionClient,
  fetch: fetchLikeOtherViews,
});
