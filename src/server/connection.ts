import type { FormattedExecutionResult, GraphQLFormattedError } from 'graphql';
import {
  CloseCode,
  GRAPHQL_TRANSPORT_WS_PROTOCOL,
  MessageType,
  parseMessage,
  type Message,
  type SubscribePayload,
} from 'graphql-ws';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import type { SocketWriter } from './socket-writer.js';

/** A client must send `connection_init` within this time. It is graphql-ws's own default. */
const INIT_MILLISECONDS = 3000;

/** The reason for closing a socket has at most 123 bytes, and a character takes up to three. */
const MAX_REASON_LENGTH = 40;

/** One query, mutation or subscription that a client has sent. */
export interface Operation {
  readonly payload: SubscribePayload;
  readonly connectionParams: Readonly<Record<string, unknown>>;
  /** Aborts when the operation is over, is cancelled or loses its socket. */
  readonly ended: AbortSignal;
  readonly send: (result: FormattedExecutionResult) => Promise<void>;
}

/** Ends an operation with errors in place of a result. */
export class Refusal extends Error {
  constructor(readonly errors: readonly GraphQLFormattedError[]) {
    super('The operation was refused.');
  }
}

/**
 * Speaks the graphql-transport-ws protocol with one client. docs/architecture.md says why the
 * server of the graphql-ws package is not used.
 */
export class Connection {
  private readonly operations = new Map<string, AbortController>();
  /** Absent until the client has sent `connection_init`. */
  private params?: Operation['connectionParams'];

  constructor(
    private readonly socket: WebSocket,
    private readonly writer: SocketWriter,
    private readonly log: Logger,
    private readonly perform: (operation: Operation) => Promise<void>,
  ) {}

  /** Answers the socket's messages until it closes. */
  serve(): void {
    const { socket } = this;
    if (socket.protocol !== GRAPHQL_TRANSPORT_WS_PROTOCOL) {
      return socket.close(CloseCode.SubprotocolNotAcceptable, 'Subprotocol not acceptable');
    }
    const initTimer = setTimeout(() => {
      if (this.params) return;
      socket.close(CloseCode.ConnectionInitialisationTimeout, 'Connection initialisation timeout');
    }, INIT_MILLISECONDS);
    socket.on('message', (data: Buffer) => {
      this.receive(data.toString()).catch((error: unknown) => {
        this.log.error({ err: error }, 'Unexpected error.');
        socket.close(CloseCode.InternalServerError, 'Internal server error');
      });
    });
    socket.once('close', () => {
      clearTimeout(initTimer);
      for (const id of this.operations.keys()) this.end(id);
    });
  }

  private async receive(text: string): Promise<void> {
    const { socket } = this;
    if (socket.readyState !== socket.OPEN) return;
    const message = parseOrUndefined(text);
    switch (message?.type) {
      case MessageType.ConnectionInit:
        if (this.params) {
          const reason = 'Too many initialisation requests';
          return socket.close(CloseCode.TooManyInitialisationRequests, reason);
        }
        this.params = message.payload ?? {};
        return this.send({ type: MessageType.ConnectionAck });
      case MessageType.Ping:
        return this.send({ type: MessageType.Pong, payload: message.payload ?? undefined });
      case MessageType.Pong:
        return;
      case MessageType.Subscribe:
        if (!this.params) return socket.close(CloseCode.Unauthorized, 'Unauthorized');
        if (this.operations.has(message.id)) {
          const reason = `Subscriber for ${message.id} already exists`.slice(0, MAX_REASON_LENGTH);
          return socket.close(CloseCode.SubscriberAlreadyExists, reason);
        }
        return this.run(message.id, message.payload, this.params);
      case MessageType.Complete:
        return this.end(message.id);
      default:
        return socket.close(CloseCode.BadRequest, 'Invalid message received');
    }
  }

  private async run(
    id: string,
    payload: SubscribePayload,
    connectionParams: Operation['connectionParams'],
  ): Promise<void> {
    const controller = new AbortController();
    this.operations.set(id, controller);
    // Once this operation has ended, the client may reuse its id, so nothing more is sent.
    const ended = controller.signal;
    const send: Operation['send'] = (result) =>
      ended.aborted ? Promise.resolve() : this.sendResult(id, result);
    let ending: Message = { id, type: MessageType.Complete };
    try {
      await this.perform({ payload, connectionParams, ended, send });
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      ending = { id, type: MessageType.Error, payload: refusal.errors };
    }
    if (ended.aborted) return;
    this.end(id);
    await this.send(ending);
  }

  private end(id: string): void {
    this.operations.get(id)?.abort();
    this.operations.delete(id);
  }

  private send(message: Message): Promise<void> {
    return this.writer.send('', JSON.stringify(message));
  }

  /** The id goes apart from the result, which may be the same for many clients. */
  private sendResult(id: string, result: FormattedExecutionResult): Promise<void> {
    const head = `{"id":${JSON.stringify(id)},"type":"${MessageType.Next}","payload":`;
    return this.writer.send(head, `${JSON.stringify(result)}}`);
  }
}

function parseOrUndefined(text: string): Message | undefined {
  try {
    return parseMessage(text);
  } catch {
    return undefined;
  }
}
