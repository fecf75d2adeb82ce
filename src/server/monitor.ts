// Records what the server does, in its metrics and in its log.
import type { RequestHandler } from 'express';
import { OperationTypeNode, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import type { Service } from '../triangles/service.js';
import { Metrics, type TestedState } from './metrics.js';
import { RefusalLog, type RefusalReason } from './refusal-log.js';

/** A request's path is a user's text, so the log has only this much of it. */
const MAX_LOGGED_PATH_LENGTH = 100;

const reasonsByCode: Partial<Record<string, RefusalReason>> = {
  UNAUTHENTICATED: 'token',
  BUSY: 'busy',
};

/** What is known of a GraphQL operation so far. Whoever runs the operation fills it in. */
export interface OperationRecord {
  /** It stays undefined if the operation is refused before it runs. */
  type?: OperationTypeNode;
  /** The errors of its latest response. It stays undefined if the client leaves without one. */
  errors?: readonly GraphQLFormattedError[];
}

/** `ok`, `abandoned`, or the code of the first error in lower case. */
function outcomeOf({ type, errors }: OperationRecord): string {
  if (!errors) return type === OperationTypeNode.SUBSCRIPTION ? 'ok' : 'abandoned';
  return errors.length === 0 ? 'ok' : String(errors[0].extensions?.code).toLowerCase();
}

function millisecondsSince(start: number): number {
  return Math.round(performance.now() - start);
}

/** One server's metrics and log. */
export class Monitor {
  readonly metrics: Metrics;
  /** What the last test of the database found. */
  databaseState: TestedState;
  private readonly log: Logger;
  private readonly refusals: RefusalLog;

  constructor(private readonly service: Service) {
    this.databaseState = service.store.condition.state;
    this.metrics = new Metrics(service, () => this.testDatabase());
    this.log = service.log;
    this.refusals = new RefusalLog(service.log);
  }

  /** Starts to time an operation. Call `finish` once, when it has ended in whatever way. */
  startOperation(transport: 'HTTP' | 'WebSocket'): { record: OperationRecord; finish: () => void } {
    const start = performance.now();
    const record: OperationRecord = {};
    const finish = (): void => {
      const type = record.type ?? 'refused';
      const outcome = outcomeOf(record);
      this.metrics.operations.inc({ type, outcome });
      if (type !== OperationTypeNode.SUBSCRIPTION) {
        this.metrics.durations.observe({ type }, (performance.now() - start) / 1000);
      }
      const reason = reasonsByCode[outcome.toUpperCase()];
      if (reason) this.noteRefusal(reason);
      // An operation over HTTP has its line from `requestLog`.
      if (transport === 'HTTP') return;
      const milliseconds = millisecondsSince(start);
      this.log.debug({ type, outcome, milliseconds }, 'An operation over a WebSocket has ended.');
    };
    return { record, finish };
  }

  /** Reads the database's file, and logs any change of its state. */
  async testDatabase(): Promise<TestedState> {
    let reason = '';
    const database = await this.service.store.condition.test().catch((error: Error) => {
      reason = ` ${error.message}`;
      return 'UNREADABLE' as const;
    });
    if (database !== this.databaseState) {
      const level = database === 'WRITABLE' ? 'info' : 'error';
      this.log[level]({ database }, `The database is now ${database}.${reason}`);
    }
    this.databaseState = database;
    return database;
  }

  noteRefusal(reason: RefusalReason): void {
    this.metrics.refusals.inc({ reason });
    this.refusals.note(reason);
  }

  /** Logs each HTTP request. Headers, parameters and bodies are left out, as they may be secret. */
  requestLog(): RequestHandler {
    return (request, response, next) => {
      if (!this.log.isLevelEnabled('debug')) return next();
      const start = performance.now();
      const { method } = request;
      const path = request.path.slice(0, MAX_LOGGED_PATH_LENGTH);
      response.once('close', () => {
        const status = response.headersSent ? response.statusCode : null;
        const milliseconds = millisecondsSince(start);
        this.log.debug({ method, path, status, milliseconds }, 'An HTTP request has ended.');
      });
      next();
    };
  }

  close(): void {
    this.refusals.close();
  }
}
