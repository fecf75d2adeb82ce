import { once } from 'node:events';
import { createClient } from 'graphql-ws';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';

const socketUrl = ({ url }) => `${url.replace('http', 'ws')}/graphql`;

/** A bare socket past the handshake of graphql-ws, for messages that no client would write. */
export async function openSocket(server, options = {}) {
  const socket = new WebSocket(socketUrl(server), 'graphql-transport-ws', options);
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  socket.send('{"type":"connection_init"}');
  await once(socket, 'message');
  return socket;
}

/** A real graphql-ws client, closed when the test ends. */
export function connect(server, connectionParams = {}) {
  const client = createClient({
    url: socketUrl(server),
    webSocketImpl: WebSocket,
    retryAttempts: 0,
    connectionParams,
  });
  onTestFinished(() => client.dispose());
  return {
    client,
    /** The results of an operation, until it ends or one of them is the last that is wanted. */
    async collect(query, isLast = () => false) {
      const results = [];
      for await (const result of client.iterate({ query })) {
        results.push(result);
        if (isLast(result)) break;
      }
      return results;
    },
    /** One answer, with a refusal in the shape that HTTP gives it. */
    async ask(query, variables = undefined) {
      try {
        for await (const result of client.iterate({ query, variables })) return result;
      } catch (errors) {
        if (!Array.isArray(errors)) throw errors;
        return { errors };
      }
    },
    /** Starts an operation, and returns the way to leave it. */
    begin: (query) => client.subscribe({ query }, { next() {}, error() {}, complete() {} }),
    /** The refusal of a request that is given as JSON text. */
    async send(text) {
      const socket = await openSocket(server);
      socket.send(`{"type":"subscribe","id":"1","payload":${text}}`);
      return { errors: JSON.parse((await once(socket, 'message'))[0]).payload };
    },
  };
}

function overHttp(server, headers = {}) {
  return {
    ask: (query, variables = undefined) => server.ask(query, variables, { headers }),
    begin(query) {
      const controller = new AbortController();
      server.post(query, undefined, { signal: controller.signal }).catch(() => {});
      return () => controller.abort();
    },
    async send(body) {
      const options = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
      return (await fetch(`${server.url}/graphql`, options)).json();
    },
  };
}

/** Both ways to a server, with the same `ask`, `begin` and `send`. */
export const transports = [
  ['HTTP', overHttp],
  ['WebSocket', connect],
] as const;
