import { IncomingMessage, STATUS_CODES, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { execute, subscribe, type ExecutionResult } from 'graphql';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL as PROTOCOL } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import { busy } from '../compute/limits.js';
import { Context } from '../graphql/context.js';
import { formatError } from '../graphql/errors.js';
import type { Gate } from '../graphql/gate/gate.js';
import type { Service } from '../triangles/service.js';
import { Connection, type Operation } from './connection.js';
import type { OriginPolicy } from './origins.js';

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
      handleProtocols: (offered) => offered.has(PROTOCOL) && PROTOCOL,
    });
    server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
      const objection = policy.objection(request);
      if (!objection)
        return this.sockets.handleUpgrade(request, stream, head, (socket) =>
          new Connection(socket, service, (operation) => this.perform(operation, request)).serve(),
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

  private async perform(
    { payload, connectionParams, ended, send }: Operation,
    { headers }: IncomingMessage,
  ): Promise<void> {
    const { service, gate } = this;
    if (this.open.size >= service.limits.subscriptions) {
      throw busy(service.limits, 'subscriptions', 'Too many operations are open');
    }
    const sent = connectionParams.authorization ?? connectionParams.Authorization;
    const context = new Context(service, typeof sent === 'string' ? sent : headers.authorization);
    this.open.add(context);
    this.finite.add(context);
    ended.addEventListener('abort', () => {
      context.end();
      this.open.delete(context);
      this.finite.delete(context);
    });

    const { query, variables } = payload;
    // Some clients send an empty name for none.
    const operationName = payload.operationName || undefined;
    const { document, isSubscription } = await gate.admit(context, {
      query,
      operationName,
      variables,
    });
    if (isSubscription) this.finite.delete(context);
    const outcome = await (isSubscription ? subscribe : execute)({
      schema: gate.schema,
      document,
      operationName,
      variableValues: variables,
      contextValue: context,
    });

    const answer = ({ data, errors }: ExecutionResult): Promise<void> =>
      send({ data, errors: errors?.map((error) => formatError(service.log, error)) });
    if (!(Symbol.asyncIterator in outcome)) return answer(outcome);
    if (ended.aborted) return void (await outcome.return());
    ended.addEventListener('abort', () => void outcome.return());
    for await (const result of outcome) await answer(result);
  }
}
