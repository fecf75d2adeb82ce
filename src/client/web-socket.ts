// Opens a WebSocket in any runtime. There are two kinds. The standard one, which browsers and Node
// 22 have, can neither send headers nor tell why a handshake was refused. The package `ws` can do
// both, but works only under Node.
import { GRAPHQL_TRANSPORT_WS_PROTOCOL as PROTOCOL } from 'graphql-ws/client';
import type NodeSocket from 'ws';
import { isNode } from './runtime.js';

/** The WebSocket close code for a connection that has done its job. */
export const NORMAL_CLOSURE = 1000;

/** A socket of either kind. Only those of `ws` have the two further methods. */
export type Socket = WebSocket & Partial<Pick<NodeSocket, 'terminate' | 'on'>>;

/** Which kind of socket to open. */
export type SocketKind = 'standard' | 'ws';

/** Prefers the standard socket, because a user's mock or proxy setting applies to that one. */
export function chooseSocketKind(headers: Record<string, string>): SocketKind {
  const hasStandardSocket = typeof WebSocket !== 'undefined';
  const needsHeaders = Object.keys(headers).length > 0;
  return isNode() && (needsHeaders || !hasStandardSocket) ? 'ws' : 'standard';
}

/** Gives the function that starts a connection. A standard socket leaves the headers out. */
export async function loadSocketOpener(
  kind: SocketKind,
): Promise<(url: URL, headers: Record<string, string>) => Socket> {
  const socketUrl = (url: URL): string => url.href.replace(/^http/, 'ws');
  if (kind === 'standard') return (url) => new WebSocket(socketUrl(url), PROTOCOL);
  const { default: SocketOfWs } = await import('ws');
  return (url, headers) =>
    new SocketOfWs(socketUrl(url), PROTOCOL, { headers }) as unknown as Socket;
}

/** Closes a socket without waiting for a reply, which would keep a Node process alive. */
export function dropSocket(socket: Socket): void {
  if (socket.terminate) socket.terminate();
  else socket.close(NORMAL_CLOSURE);
}
