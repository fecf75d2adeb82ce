// The server's options. They have their own file so that they can be used without loading the
// server.
import { limitNames, type Limits } from '../compute/limits.js';
import {
  ANYTHING,
  LIST,
  NUMBER,
  oneOf,
  optionsWith,
  TEXT,
  type Shape,
} from '../signatures/shapes.js';

export const defaults = {
  port: 4000,
  host: '127.0.0.1',
  db: './disarray.db',
  logLevel: 'info',
} as const;

export const logLevels = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export const MAX_PORT = 65_535;

/** How a server is set up. */
export interface ServerOptions {
  /** The port, or 0 for any free one. The default is 4000. */
  readonly port?: number;
  /** The address to listen on. It is 127.0.0.1 if left out, so only this machine can connect. */
  readonly host?: string;
  /** The path of the SQLite file, which is created if need be. The default is ./disarray.db. */
  readonly db?: string;
  /**
   * The secret that a mutation must send as its bearer token. Without one, a server on loopback
   * allows every mutation, and any other server allows none.
   */
  readonly token?: string;
  /** The web origins, such as https://example.org, whose pages may call the API. */
  readonly origins?: readonly string[];
  /** How much is logged to stderr. The default is `info`, and `debug` adds each request. */
  readonly logLevel?: (typeof logLevels)[number];
  /** The limits that should differ from their defaults, such as `{ timeoutSeconds: 300 }`. */
  readonly limits?: Partial<Limits>;
}

/** `ServerOptions` as `checkCall` needs them, for callers in JavaScript. */
export function serverOptionsShape(): Shape {
  const limits = optionsWith(Object.fromEntries(limitNames.map((name) => [name, NUMBER])));
  return optionsWith({
    port: NUMBER,
    host: TEXT,
    db: TEXT,
    token: ANYTHING,
    origins: LIST,
    logLevel: oneOf(logLevels),
    limits,
  } satisfies Record<keyof ServerOptions, Shape>);
}

/** A server that is listening. */
export interface RunningServer {
  /** Its URL, such as http://127.0.0.1:4000. The API is at /graphql. */
  readonly url: string;
  /** Lets requests finish, cancels jobs and closes the database. */
  close(): Promise<void>;
}
