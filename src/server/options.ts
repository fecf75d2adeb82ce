import type { Limits } from '../compute/limits.js';

export const defaults = { port: 4000, host: '127.0.0.1', db: './disarray.db' };

export interface ServerOptions {
  /** 4000 if left out, and any free port for 0. */
  readonly port?: number;
  /** 127.0.0.1 if left out. */
  readonly host?: string;
  /** The path of the SQLite file: ./disarray.db if left out. */
  readonly db?: string;
  /** If it is set, mutations need it as a bearer token. Off loopback they are refused without one. */
  readonly token?: string;
  /** The web origins, such as https://example.org, whose pages may call the API. */
  readonly origins?: readonly string[];
  readonly limits?: Partial<Limits>;
}

export interface RunningServer {
  /** Such as http://127.0.0.1:4000. The API is at /graphql below it. */
  readonly url: string;
  /** Lets requests finish, cancels jobs and closes the database. */
  close(): Promise<void>;
}
