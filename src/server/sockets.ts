import { IncomingMessage, STATUS_CODES, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ExecutionArgs, GraphQLError, GraphQLFormattedError } from 'graphql';
import {
  CloseCode,
  makeServer,
  type Context as Connection,
  type SubscribePayload,
} from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { busy, describeLimit } from '../compute/limits.js';
import { Context } from '../graphql/context.js';
import { faultsOf, formatError } from '../graphql/errors.js';
import type { Gate } from '../graphql/gate/gate.js';
import type { Service } from '../triangles/service.js';
import type { OriginPolicy } from './origins.js';

interface Client {
  readonly authorization?: string;
  readonly operations: Map<string, Context>;
}

/** A client that has not answered one ping by the next is gone. */
const PING_MILLISECONDS = 30_000;
const GOING_AWAY = 1001;

/**
 * Node hands every offer to upgrade to the WebSocket listener. Clients such as Java's offer HTTP/2
 * with each request, and expect an ordinary answer.
 */
export class WebSocketOnlyUpgrades extends IncomingMessage {
  get upgrade(): boolean {
    const { upgrade, connection } = this.headers;
    return upgrade?.toLowerCase() === 'websocket' && /\bupgrade\b/i.test(connection ?? '');
  }

  set upgrade(_asParsed: boolean) {}
}

/** GraphQL over graphql-ws, behind the same gate as HTTP. */
export class Sockets {
  private readonly sockets: WebSocketServer;
  private readonly open = new Set<Context>();
  /** The open operations that end by themselves: all but subscriptions. */
  private readonly finite = new Set<Context>();

  private readonly protocol = makeServer<Record<string, unknown>, Client>({
    onSubscribe: (connection, id, payload) => this.begin(connection, id, payload).catch(faultsOf),
    onNext: (_connection, _id, _payload, _args, { data, errors }) => ({
      data,
      errors: errors && this.format(errors),
    }),
    onError: ({ extra }, id, _payload, errors) => {
      this.end(extra, id);
      return this.format(errors);
    },
    onComplete: ({ extra }, id) => this.end(extra, id),
  });

  constructor(
    server: Server,
    private readonly service: Service,
    private readonly gate: Gate,
    policy: OriginPolicy,
  ) {
    this.sockets = new WebSocketServer({
      noServer: true,
      path: '/graphql',
      maxPayload: service.limits.requestMegabytes * 2 ** 20,
      handleProtocols: (offered) => offered.has('graphql-transport-ws') && 'graphql-transport-ws',
    });
    server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
      const objection = policy.objection(request);
      if (!objection)
        return this.sockets.handleUpgrade(request, stream, head, (socket) =>
          this.serve(socket, request),
        );
      stream.on('error', () => stream.destroy());
      stream.end(
        `HTTP/1.1 403 ${STATUS_CODES[403]}\r\nConnection: close\r\n\r\n${objection}\n`,
        () => stream.destroy(),
      );
    });
  }

  /** Closes each socket once no query or mutation is under way. With `force`, at once. */
  drain(force: boolean): void {
    for (const socket of this.sockets.clients) {
      if (force) socket.terminate();
      else if (this.finite.size === 0) socket.close(GOING_AWAY, 'The service is shutting down.');
    }
  }

  private serve(socket: WebSocket, request: IncomingMessage): void {
    const { limits, log } = this.service;
    const client: Client = { authorization: request.headers.authorization, operations: new Map() };
    const closed = this.protocol.opened(
      {
        protocol: socket.protocol,
        // Waiting for the flush holds a subscription to its reader's pace.
        send: (text) =>
          new Promise((flushed) => {
            if (socket.bufferedAmount > 2 * limits.responseMegabytes * 2 ** 20) {
              log.warn(
                `A WebSocket client fell two responses behind: ${describeLimit(limits, 'responseMegabytes')}.`,
              );
              socket.terminate();
            }
            socket.send(text, () => flushed());
          }),
        close: (code, reason) => socket.close(code, reason?.slice(0, 40)),
        onMessage: (handle) =>
          socket.on('message', (data: Buffer) => {
            const text = data.toString();
            this.endIfCompleted(client, text);
            handle(text).catch((error: unknown) => {
              log.error({ err: error }, 'Unexpected error.');
              socket.close(CloseCode.InternalServerError, 'Internal server error');
            });
          }),
      },
      client,
    );

    let isAlive = true;
    const pings = setInterval(() => {
      if (isAlive) socket.ping();
      else socket.terminate();
      isAlive = false;
    }, PING_MILLISECONDS);
    socket.on('pong', () => (isAlive = true));
    // After a bad or oversized frame, ws closes the socket with the code for it.
    socket.on('error', (error) => log.info({ err: error }, 'A WebSocket was closed.'));
    socket.once('close', (code, reason) => {
      clearInterval(pings);
      for (const id of client.operations.keys()) this.end(client, id);
      void closed(code, String(reason));
    });
  }

  /** graphql-ws drops the answer to a query that its client has withdrawn, but lets it run. */
  private endIfCompleted(client: Client, text: string): void {
    if (text.length > 1000 || !text.includes('"complete"')) return;
    try {
      const { type, id } = JSON.parse(text) as { type: string; id: string };
      if (type === 'complete') this.end(client, id);
    } catch {
      // graphql-ws closes the socket over a message that is not JSON.
    }
  }

  private async begin(
    { extra: client, connectionParams: params }: Connection<Record<string, unknown>, Client>,
    id: string,
    { query, operationName, variables }: SubscribePayload,
  ): Promise<ExecutionArgs> {
    const { service, gate } = this;
    this.end(client, id);
    if (this.open.size >= service.limits.subscriptions) {
      throw busy(service.limits, 'subscriptions', 'Too many operations are open');
    }
    const sent = params?.authorization ?? params?.Authorization;
    const context = new Context(service, typeof sent === 'string' ? sent : client.authorization);
    client.operations.set(id, context);
    this.open.add(context);
    this.finite.add(context);
    const { document, isSubscription } = await gate.admit(context, {
      query,
      operationName,
      variables,
    });
    if (isSubscription) this.finite.delete(context);
    return {
      schema: gate.schema,
      document,
      operationName,
      variableValues: variables,
      contextValue: context,
    };
  }

  private end(client: Client, id: string): void {
    const context = client.operations.get(id);
    if (!context) return;
    context.end();
    client.operations.delete(id);
    this.open.delete(context);
    this.finite.delete(context);
  }

  private format(errors: readonly GraphQLError[]): GraphQLFormattedError[] {
    return errors.map((error) => formatError(this.service.log, error));
  }
}
