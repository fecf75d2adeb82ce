// GraphQL over WebSocket. This file accepts the sockets and runs their operations, and
// connection.ts speaks the protocol.
import { IncomingMessage, STATUS_CODES, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ExecutionResult } from 'graphql';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL as PROTOCOL } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import { busy } from '../compute/refusals.js';
import { Context } from '../graphql/context.js';
import { formatError } from '../graphql/errors.js';
import type { Gate } from '../graphql/gate/gate.js';
import type { Service } from '../triangles/service.js';
import { MEGABYTE } from '../units.js';
import { Connection, type Operation } from './connection.js';
import type { OriginPolicy } from './origins.js';
import { FORBIDDEN } from './status.js';

/** The WebSocket close code for a server that is shutting down. */
const GOING_AWAY = 1001;

/**
 * A request that counts as an upgrade only if it asks for a WebSocket. Node would hand every offer
 * to upgrade to our listener. Some clients, such as Java's, offer HTTP/2 with each request, and
 * expect an ordinary answer.
 */
export class WebSocketOnlyUpgrades extends IncomingMessage {
  get upgrade(): boolean {
    const { upgrade, connection } = this.headers;
    return upgrade?.toLowerCase() === 'websocket' && /\bupgrade\b/i.test(connection ?? '');
  }

  /** Node's parser assigns to this property, and the value is ignored. */
  set upgrade(_ignored: boolean) {}
}

function refuseUpgrade(stream: Duplex, reason: string): void {
  const head = `HTTP/1.1 ${FORBIDDEN} ${STATUS_CODES[FORBIDDEN]}\r\nConnection: close\r\n\r\n`;
  stream.on('error', () => stream.destroy());
  stream.end(`${head}${reason}\n`, () => stream.destroy());
}

/** A browser cannot set a socket's headers, so a token may also come as a connection parameter. */
function authorizationOf(
  { connectionParams }: Operation,
  request: IncomingMessage,
): string | undefined {
  const sent = connectionParams.authorization ?? connectionParams.Authorization;
  return typeof sent === 'string' ? sent : request.headers.authorization;
}

/** All the WebSockets of one server. Their operations pass the same gate as those over HTTP. */
export class Sockets {
  private readonly sockets: WebSocketServer;
  private readonly operations = new Set<Context>();
  /** The queries and mutations among `operations`. Unlike subscriptions, they end by themselves. */
  private readonly finiteOperations = new Set<Context>();

  constructor(
    server: Server,
    private readonly service: Service,
    private readonly gate: Gate,
    policy: OriginPolicy,
  ) {
    this.sockets = new WebSocketServer({
      noServer: true,
      path: '/graphql',
      maxPayload: service.limits.requestMegabytes * MEGABYTE,
      handleProtocols: (offered) => (offered.has(PROTOCOL) ? PROTOCOL : false),
    });
    server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
      const reason = policy.whyRefused(request);
      if (reason) return refuseUpgrade(stream, reason);
      this.sockets.handleUpgrade(request, stream, head, (socket) => {
        new Connection(socket, service, (operation) => this.perform(operation, request)).serve();
      });
    });
  }

  /** Closes every socket gracefully, unless a query or a mutation is still under way. */
  closeIfIdle(): void {
    if (this.finiteOperations.size > 0) return;
    for (const socket of this.sockets.clients) {
      socket.close(GOING_AWAY, 'The service is shutting down.');
    }
  }

  /** Cuts every socket off at once. */
  terminateAll(): void {
    for (const socket of this.sockets.clients) socket.terminate();
  }

  /** Gives an operation its context, which counts against the limit until the operation ends. */
  private open(operation: Operation, request: IncomingMessage): Context {
    const { limits } = this.service;
    if (this.operations.size >= limits.subscriptions) {
      throw busy(limits, 'subscriptions', 'Too many operations are open');
    }
    const context = new Context(this.service, authorizationOf(operation, request));
    this.operations.add(context);
    this.finiteOperations.add(context);
    operation.ended.addEventListener('abort', () => {
      context.end();
      this.operations.delete(context);
      this.finiteOperations.delete(context);
    });
    return context;
  }

  private async perform(operation: Operation, request: IncomingMessage): Promise<void> {
    const { service, gate } = this;
    const { payload, ended } = operation;
    const context = this.open(operation, request);

    const { query, variables } = payload;
    // Some clients send "" to mean no name.
    const operationName = payload.operationName || undefined;
    const admission = await gate.admit(context, { query, operationName, variables });
    if (admission.isSubscription) this.finiteOperations.delete(context);
    const outcome = await admission.run();

    const send = ({ data, errors }: ExecutionResult): Promise<void> =>
      operation.send({ data, errors: errors?.map((error) => formatError(service.log, error)) });
    if (!(Symbol.asyncIterator in outcome)) return send(outcome);

    // The client may have left while the subscription was being set up.
    if (ended.aborted) {
      await outcome.return();
      return;
    }
    ended.addEventListener('abort', () => void outcome.return());
    for await (const result of outcome) await send(result);
  }
}
