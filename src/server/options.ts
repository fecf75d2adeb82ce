import type { Limits } from '../compute/limits.js';

export const defaults = { port: 4000, host: '127.0.0.1', db: './disarray.db' };

export interface ServerOptions {
  /** 4000 if left out, and any free port for 0. */
  readonly port?: number;
  /** 127.0.0.1 if left out. */
  readonly host?: string;
  /** The path of the SQLite file: ./disarray.db if left out. */
  readonly db?: string;
  readonly limits?: Partial<Limits>;
}

export interface RunningServer {
  /** Such as http://127.0.0.1:4000. The API is at /graphql below it. */
  readonly url: string;
  /** Lets requests finish, cancels jobs and closes the database. */
  close(): Promise<void>;
}
