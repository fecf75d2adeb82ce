// Lets the requests that are under way finish, when the server is told to stop.
//
// The server goes on listening meanwhile, so that /ready can tell a load balancer that it is
// shutting down. To any other request it behaves as if the port were closed already.
import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { RequestHandler } from 'express';
import type { Sockets } from './sockets.js';

/** How long requests get to finish at shutdown. Process managers often kill after ten seconds. */
const DRAIN_MILLISECONDS = 8000;
/** During that time, connections that have fallen idle are closed this often. */
const DRAIN_POLL_MILLISECONDS = 20;

/** The shutdown of one server. */
export class Shutdown {
  hasBegun = false;
  private openRequests = 0;
  /** The connections that were made after the shutdown had begun. */
  private readonly lateConnections = new WeakSet<Socket>();

  /** The middleware that counts the open requests, and drops those that come too late. */
  readonly admitRequest: RequestHandler = (request, response, next) => {
    if (this.hasBegun) response.setHeader('connection', 'close');
    if (request.path === '/ready') return next();
    if (this.lateConnections.has(request.socket)) return void request.socket.destroy();
    this.openRequests++;
    response.once('close', () => {
      this.openRequests--;
    });
    next();
  };

  /** Resolves when every connection is closed. Any that is left at the deadline is cut. */
  async drain(server: Server, sockets: Sockets): Promise<void> {
    this.hasBegun = true;
    server.on('connection', (socket: Socket) => this.lateConnections.add(socket));
    sockets.refuseNewOnes();

    const deadline = Date.now() + DRAIN_MILLISECONDS;
    const closing = setInterval(() => {
      if (Date.now() > deadline) {
        sockets.terminateAll();
        server.closeAllConnections();
      } else {
        sockets.closeIfIdle();
        if (!server.listening) server.closeIdleConnections();
      }
    }, DRAIN_POLL_MILLISECONDS);

    const isAtWork = (): boolean => this.openRequests > 0 || !sockets.isIdle;
    while (isAtWork() && Date.now() <= deadline) await setTimeout(DRAIN_POLL_MILLISECONDS);
    await new Promise((resolve) => server.close(resolve));
    clearInterval(closing);
  }
}
