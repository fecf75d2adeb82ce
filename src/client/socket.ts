// Runs one subscription over a WebSocket of its own, in the graphql-transport-ws protocol. The
// client of the graphql-ws package is not used, because it cannot abandon a connection that is
// still opening.
import { GRAPHQL_TRANSPORT_WS_PROTOCOL, MessageType, parseMessage } from 'graphql-ws/client';
import type { GraphQLResponse } from './errors.js';

/** The WebSocket close code for a connection that has done its job. */
const NORMAL_CLOSURE = 1000;

/** A socket of the `ws` package can also be dropped without a closing handshake. */
type Socket = WebSocket & { terminate?: () => void };

/** What happens to a subscription. Nothing after `complete` or `failure` matters. */
type SocketEvent =
  | { readonly type: 'response'; readonly response: GraphQLResponse }
  | { readonly type: 'complete' }
  | { readonly type: 'failure'; readonly error: Error };

/** Speaks the protocol: initialises the connection, subscribes, and reports what comes back. */
function subscribeOn(
  socket: Socket,
  connectionParams: object,
  operationJson: string,
  report: (event: SocketEvent) => void,
): void {
  const fail = (error: Error): void => report({ type: 'failure', error });

  function receive(text: string): void {
    const message = parseMessage(text);
    switch (message.type) {
      case MessageType.ConnectionAck:
        return socket.send(`{"type":"subscribe","id":"1","payload":${operationJson}}`);
      case MessageType.Ping:
        return socket.send(JSON.stringify({ ...message, type: MessageType.Pong }));
      case MessageType.Next:
        return report({ type: 'response', response: message.payload });
      case MessageType.Error:
        return report({ type: 'response', response: { errors: message.payload } });
      case MessageType.Complete:
        return report({ type: 'complete' });
    }
  }

  socket.onopen = () => {
    socket.send(JSON.stringify({ type: MessageType.ConnectionInit, payload: connectionParams }));
  };
  socket.onmessage = ({ data }) => {
    try {
      receive(data as string);
    } catch (cause) {
      fail(new Error('The server sent an invalid graphql-transport-ws message.', { cause }));
    }
  };
  socket.onerror = (event) => fail(new Error('The socket failed.', { cause: event }));
  socket.onclose = ({ code, reason }) => {
    fail(Object.assign(new Error(`The socket closed with ${code}.`), { code, reason }));
  };
}

/**
 * Yields the responses to one operation, until the server completes it or the signal aborts. The
 * socket closes when the loop over the responses ends.
 *
 * @throws An Error if the connection fails. If the socket was closed, the error has the close
 *   `code`.
 */
export async function* responsesOverSocket(
  url: URL,
  connectionParams: object,
  operationJson: string,
  signal?: AbortSignal,
): AsyncGenerator<GraphQLResponse> {
  // Node 20 has no WebSocket of its own.
  const SocketClass = globalThis.WebSocket ?? (await import('ws')).default;
  if (signal?.aborted) return;
  const socketUrl = url.href.replace(/^http/, 'ws');
  const socket: Socket = new SocketClass(socketUrl, GRAPHQL_TRANSPORT_WS_PROTOCOL);

  // Events wait in a queue until the loop below takes them. That loop sleeps while there is none.
  const queue: SocketEvent[] = [];
  let wakeLoop = (): void => {};
  const sleepUntilWoken = (): Promise<void> =>
    new Promise((resolve) => {
      wakeLoop = resolve;
    });
  subscribeOn(socket, connectionParams, operationJson, (event) => {
    queue.push(event);
    wakeLoop();
  });

  const abort = (): void => {
    // `close` waits for the server's reply, and keeps a Node process alive meanwhile.
    if (socket.terminate) socket.terminate();
    else socket.close(NORMAL_CLOSURE);
    wakeLoop();
  };
  signal?.addEventListener('abort', abort);
  try {
    while (!signal?.aborted) {
      const event = queue.shift();
      if (!event) await sleepUntilWoken();
      else if (event.type === 'response') yield event.response;
      else if (event.type === 'failure') throw event.error;
      else return;
    }
  } finally {
    signal?.removeEventListener('abort', abort);
    socket.onmessage = null;
    socket.close(NORMAL_CLOSURE);
  }
}
