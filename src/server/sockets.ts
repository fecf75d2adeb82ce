// GraphQL over WebSocket. This file accepts the sockets and runs their operations, and
// connection.ts speaks the protocol.
import { IncomingMessage, STATUS_CODES, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ExecutionResult } from 'graphql';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL as PROTOCOL } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import { busy } from '../compute/refusals.js';
import { Context } from '../graphql/context.js';
import { errorsOfRefusal, formatError } from '../graphql/errors.js';
import type { Gate } from '../graphql/gate/gate.js';
import type { Service } from '../triangles/service.js';
import { MEGABYTE } from '../units.js';
import { Connection, Refusal, type Operation } from './connection.js';
import type { Monitor, OperationRecord } from './monitor.js';
import type { OriginPolicy } from './origins.js';
import { Outbox } from './outbox.js';
import { SocketWriter } from './socket-writer.js';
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

/**
 * Sends results one after another. A `for await` loop would keep each result in its variable until
 * the client has read it, and a result takes more memory than its message.
 */
async function sendEach(
  results: AsyncIterator<ExecutionResult, void>,
  send: (result: ExecutionResult) => Promise<void>,
): Promise<void> {
  const sent = (): boolean => true;
  const sendIfAny = (next: IteratorResult<ExecutionResult, void>): Promise<boolean> | boolean =>
    next.done ? false : send(next.value).then(sent);
  let hasMore = true;
  while (hasMore) {
    hasMore = await results.next().then(sendIfAny);
  }
}

/** All the WebSockets of one server. Their operations pass the same gate as those over HTTP. */
export class Sockets {
  private readonly sockets: WebSocketServer;
  private readonly operations = new Set<Context>();
  /** The queries and mutations among `operations`. Unlike subscriptions, they end by themselves. */
  private readonly finiteOperations = new Set<Context>();
  private isRefusingNewOnes = false;

  constructor(
    server: Server,
    private readonly service: Service,
    private readonly gate: Gate,
    policy: OriginPolicy,
    private readonly monitor: Monitor,
  ) {
    const outbox = new Outbox(service.limits.responseMegabytes);
    this.sockets = new WebSocketServer({
      noServer: true,
      path: '/graphql',
      maxPayload: service.limits.requestMegabytes * MEGABYTE,
      handleProtocols: (offered) => (offered.has(PROTOCOL) ? PROTOCOL : false),
    });
    server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
      if (this.isRefusingNewOnes) return void stream.destroy();
      const reason = policy.whyRefused(request);
      if (reason) {
        monitor.noteRefusal('origin');
        return refuseUpgrade(stream, reason);
      }
      this.sockets.handleUpgrade(request, stream, head, (socket) => {
        const writer = new SocketWriter(socket, outbox, service.limits, service.log);
        const perform = (operation: Operation): Promise<void> => this.perform(operation, request);
        new Connection(socket, writer, service.log, perform).serve();
      });
    });
  }

  /** Whether no query or mutation is under way. */
  get isIdle(): boolean {
    return this.finiteOperations.size === 0;
  }

  refuseNewOnes(): void {
    this.isRefusingNewOnes = true;
  }

  /** Closes every socket gracefully, unless a query or a mutation is still under way. */
  closeIfIdle(): void {
    if (!this.isIdle) return;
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

  /** Runs an operation, and records how it went. Throws `Refusal` if it may not run. */
  private async perform(operation: Operation, request: IncomingMessage): Promise<void> {
    const { record, finish } = this.monitor.startOperation('WebSocket');
    operation.ended.addEventListener('abort', finish);
    try {
      await this.run(operation, request, record);
    } catch (refusal) {
      record.errors = errorsOfRefusal(refusal).map((error) => formatError(this.service.log, error));
      throw new Refusal(record.errors);
    }
  }

  private async run(
    operation: Operation,
    request: IncomingMessage,
    record: OperationRecord,
  ): Promise<void> {
    const { service, gate } = this;
    const { payload, ended } = operation;
    const context = this.open(operation, request);

    const { query, variables } = payload;
    // Some clients send "" to mean no name.
    const operationName = payload.operationName || undefined;
    const admission = await gate.admit(context, { query, operationName, variables });
    record.type = admission.type;
    if (admission.isSubscription) this.finiteOperations.delete(context);
    const outcome = await admission.run();

    function send({ data, errors }: ExecutionResult): Promise<void> {
      const formatted = errors?.map((error) => formatError(service.log, error));
      record.errors = formatted ?? [];
      return operation.send({ data, errors: formatted });
    }
    if (!(Symbol.asyncIterator in outcome)) return send(outcome);

    // The client may have left while the subscription was being set up.
    if (ended.aborted) {
      await outcome.return();
      return;
    }
    const { subscriptions } = this.monitor.metrics;
    subscriptions.inc();
    ended.addEventListener('abort', () => {
      subscriptions.dec();
      void outcome.return();
    });
    await sendEach(outcome, send);
  }
}
