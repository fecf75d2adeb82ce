// Runs one subscription over a WebSocket of its own, in the graphql-transport-ws protocol.
// docs/architecture.md says why the client of the graphql-ws package is not used.
import { MessageType, parseMessage } from 'graphql-ws/client';
import type { GraphQLResponse } from './errors.js';
import { keepAlive } from './keep-alive.js';
import {
  dropSocket,
  loadSocketOpener,
  NORMAL_CLOSURE,
  type Socket,
  type SocketKind,
} from './web-socket.js';

export interface SocketSettings {
  readonly kind: SocketKind;
  readonly url: URL;
  /** For the handshake, which is the HTTP request that opens the socket. */
  readonly headers: Record<string, string>;
  /** For the protocol's first message. */
  readonly connectionParams: object;
  readonly pingSeconds: number;
}

/** The failure of a socket that never opened. */
export class HandshakeError extends Error {
  /** The status is that of the HTTP answer, if one came and this kind of socket tells it. */
  constructor(
    readonly status: number | undefined,
    cause?: unknown,
  ) {
    super('The socket could not be opened.', { cause });
  }
}

/** What happens to a subscription. Nothing after `complete` or `failure` matters. */
type SocketEvent =
  | { readonly type: 'response'; readonly response: GraphQLResponse }
  | { readonly type: 'complete' }
  | { readonly type: 'failure'; readonly error: Error };

/**
 * Speaks the protocol: initialises the connection, subscribes, and reports what comes back. Gives
 * the function that stops listening.
 */
function subscribeOn(
  socket: Socket,
  { connectionParams, pingSeconds }: SocketSettings,
  operationJson: string,
  report: (event: SocketEvent) => void,
): () => void {
  let hasOpened = false;
  const send = (message: object): void => socket.send(JSON.stringify(message));
  const fail = (error: Error): void => report({ type: 'failure', error });

  function ping(): void {
    if (hasOpened) send({ type: MessageType.Ping });
  }
  function failAndDrop(error: Error): void {
    fail(error);
    dropSocket(socket);
  }
  const { heard, stop } = keepAlive(pingSeconds, ping, () =>
    failAndDrop(new Error(`The socket was silent for ${2 * pingSeconds} s.`)),
  );

  function receive(text: string): void {
    const message = parseMessage(text);
    switch (message.type) {
      case MessageType.ConnectionAck:
        return socket.send(`{"type":"subscribe","id":"1","payload":${operationJson}}`);
      case MessageType.Ping:
        return send({ ...message, type: MessageType.Pong });
      case MessageType.Next:
        return report({ type: 'response', response: message.payload });
      case MessageType.Error:
        return report({ type: 'response', response: { errors: message.payload } });
      case MessageType.Complete:
        return report({ type: 'complete' });
    }
  }

  socket.onopen = () => {
    hasOpened = true;
    heard();
    send({ type: MessageType.ConnectionInit, payload: connectionParams });
  };
  socket.onmessage = ({ data }) => {
    heard();
    try {
      receive(data as string);
    } catch (cause) {
      fail(new Error('The server sent an invalid graphql-transport-ws message.', { cause }));
    }
  };
  socket.onerror = (cause) => {
    fail(
      hasOpened ? new Error('The socket failed.', { cause }) : new HandshakeError(undefined, cause),
    );
  };
  socket.onclose = ({ code, reason }) => {
    stop();
    fail(Object.assign(new Error(`The socket closed with ${code}.`), { code, reason }));
  };
  socket.on?.('unexpected-response', (_request, { statusCode }) => {
    failAndDrop(new HandshakeError(statusCode));
  });
  // The server puts WebSocket pings between the parts of a long message. On a slow line they show
  // that the message is still coming, while the answer to our own ping waits behind it.
  socket.on?.('ping', heard);

  return () => {
    stop();
    socket.onmessage = null;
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
  settings: SocketSettings,
  operationJson: string,
  signal?: AbortSignal,
): AsyncGenerator<GraphQLResponse> {
  const openSocket = await loadSocketOpener(settings.kind);
  if (signal?.aborted) return;
  const socket = openSocket(settings.url, settings.headers);

  // Events wait in a queue until the loop below takes them. That loop sleeps while there is none.
  const queue: SocketEvent[] = [];
  let wakeLoop = (): void => {};
  const sleepUntilWoken = (): Promise<void> =>
    new Promise((resolve) => {
      wakeLoop = resolve;
    });
  const stopListening = subscribeOn(socket, settings, operationJson, (event) => {
    queue.push(event);
    wakeLoop();
  });

  const abort = (): void => {
    stopListening();
    dropSocket(socket);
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
    stopListening();
    socket.close(NORMAL_CLOSURE);
  }
}
