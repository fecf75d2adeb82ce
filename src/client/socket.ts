import { GRAPHQL_TRANSPORT_WS_PROTOCOL, MessageType, parseMessage } from 'graphql-ws/client';
import type { Result } from './errors.js';

/**
 * The results of one operation, on a socket of its own that closes with the loop over them. The
 * client of graphql-ws cannot leave a connection that is still opening.
 */
export async function* resultsOverSocket(
  url: URL,
  connectionParams: object,
  payloadJson: string,
  signal?: AbortSignal,
): AsyncGenerator<Result> {
  // Node 20 has no WebSocket of its own.
  const Socket = globalThis.WebSocket ?? (await import('ws')).default;
  if (signal?.aborted) return;
  const socket: WebSocket & { terminate?: () => void } = new Socket(
    url.href.replace(/^http/, 'ws'),
    GRAPHQL_TRANSPORT_WS_PROTOCOL,
  );

  /** What the loop has yet to take: results, then null at their end or the connection's failure. */
  const arrivals: (Result | Error | null)[] = [];
  let wake = (): void => {};
  const arrive = (arrival: Result | Error | null): void => {
    arrivals.push(arrival);
    wake();
  };

  function receive(text: string): void {
    const message = parseMessage(text);
    switch (message.type) {
      case MessageType.ConnectionAck:
        return socket.send(`{"type":"subscribe","id":"1","payload":${payloadJson}}`);
      case MessageType.Ping:
        return socket.send(JSON.stringify({ ...message, type: MessageType.Pong }));
      case MessageType.Next:
        return arrive(message.payload);
      case MessageType.Error:
        return arrive({ errors: message.payload });
      case MessageType.Complete:
        return arrive(null);
    }
  }

  socket.onopen = () =>
    socket.send(JSON.stringify({ type: MessageType.ConnectionInit, payload: connectionParams }));
  socket.onmessage = ({ data }) => {
    try {
      receive(data as string);
    } catch (cause) {
      arrive(new Error('A message is not of the protocol.', { cause }));
    }
  };
  socket.onerror = (event) => arrive(new Error('The socket failed.', { cause: event }));
  socket.onclose = ({ code, reason }) =>
    arrive(Object.assign(new Error(`The socket closed with ${code}.`), { code, reason }));

  // `close` waits for the server's reply, and keeps a Node process alive meanwhile.
  const abort = (): void => {
    if (socket.terminate) socket.terminate();
    else socket.close(1000);
    wake();
  };
  signal?.addEventListener('abort', abort);
  try {
    while (!signal?.aborted) {
      const arrival = arrivals.shift();
      if (arrival === null) return;
      if (arrival instanceof Error) throw arrival;
      if (arrival) yield arrival;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    signal?.removeEventListener('abort', abort);
    socket.onmessage = null;
    socket.close(1000);
  }
}
