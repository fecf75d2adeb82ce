// A Prisma driver adapter for the sqlite3 package, which is imported nowhere else.
// docs/architecture.md says why it was chosen, and how to replace it.
import { pathToFileURL } from 'node:url';
import {
  ColumnTypeEnum,
  type ColumnType,
  type SqlDriverAdapter,
  type SqlDriverAdapterFactory,
  type SqlQuery,
  type SqlQueryable,
  type SqlResultSet,
  type Transaction,
} from '@prisma/driver-adapter-utils';
import type Sqlite3 from 'sqlite3';
import { DisarrayError } from '../errors.js';
import { Semaphore } from './semaphore.js';

const identity = { provider: 'sqlite', adapterName: 'disarray-sqlite3' } as const;

const NOT_BUILT = `The package sqlite3 cannot be loaded. Its install script may have been blocked, as npm 12 does by default, or it was built for another system. In the project that has Disarray, run:
  npm pkg set allowScripts.sqlite3=true --json
  npm rebuild sqlite3
If you installed Disarray with --global, install it again with --allow-scripts=sqlite3.`;

/** Loads sqlite3. It is a native addon, which exists only once its install script has run. */
export async function loadSqlite3(): Promise<typeof Sqlite3> {
  try {
    return (await import('sqlite3')).default;
  } catch (cause) {
    throw new DisarrayError('STORAGE_ERROR', NOT_BUILT, { cause });
  }
}

/**
 * Wraps a sqlite3 connection, with promises instead of callbacks. Callers must take turns: the
 * class itself does no locking.
 */
export class Connection {
  /** Is told of each statement that fails. */
  onFailure?: (error: Error) => void;

  private constructor(private readonly database: Sqlite3.Database) {}

  /** Opens a file for reading and writing, and creates it if it does not exist. */
  static async open(file: string): Promise<Connection> {
    const { OPEN_READWRITE, OPEN_CREATE } = await loadSqlite3();
    return Connection.connect(file, OPEN_READWRITE | OPEN_CREATE);
  }

  /** The parameters are those of https://sqlite.org/uri.html. */
  static async openReadOnly(file: string, parameters: string): Promise<Connection> {
    const { OPEN_READONLY, OPEN_URI } = await loadSqlite3();
    const uri = `${pathToFileURL(file).href}?${parameters}`;
    return Connection.connect(uri, OPEN_READONLY | OPEN_URI);
  }

  private static async connect(name: string, mode: number): Promise<Connection> {
    const { Database, OPEN_FULLMUTEX } = await loadSqlite3();
    return new Promise((resolve, reject) => {
      const database: Sqlite3.Database = new Database(name, mode | OPEN_FULLMUTEX, (error) =>
        error ? reject(error) : resolve(new Connection(database)),
      );
    });
  }

  /** Resolves to the records that a query selects. */
  all<Found = Record<string, unknown>>(sql: string, values: unknown[] = []): Promise<Found[]> {
    return this.perform((resolve, reject) => {
      this.database.all<Found>(sql, values, (error, records) =>
        error ? reject(error) : resolve(records),
      );
    });
  }

  /** Resolves to the number of changed records. */
  run(sql: string, values: unknown[] = []): Promise<number> {
    return this.perform((resolve, reject) => {
      this.database.run(sql, values, function (error) {
        if (error) reject(error);
        else resolve(this.changes);
      });
    });
  }

  /** Runs any number of statements that have no parameters. */
  exec(script: string): Promise<void> {
    return this.perform((resolve, reject) => {
      this.database.exec(script, (error) => (error ? reject(error) : resolve()));
    });
  }

  /**
   * Rolls a transaction back. After some errors, such as a full disk, SQLite has done so already.
   */
  async rollBack(): Promise<void> {
    await this.exec('ROLLBACK').catch((error: Error) => {
      if (!error.message.includes('no transaction is active')) throw error;
    });
  }

  close(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.database.close((error) => (error ? reject(error) : resolve()));
    });
  }

  private perform<Result>(
    start: (resolve: (result: Result) => void, reject: (error: Error) => void) => void,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      start(resolve, (error) => {
        this.onFailure?.(error);
        reject(error);
      });
    });
  }
}

/**
 * Prisma passes a blob to its adapter as base64 inside JSON, which takes longer than writing it. So
 * a raw query gets a short ticket in place of a large blob, and the adapter swaps the blob back in.
 */
export class BlobTickets {
  private readonly blobs = new Map<unknown, Uint8Array>();

  /** The ticket to use as a parameter in place of these bytes. */
  issue(bytes: Uint8Array): string {
    const ticket = crypto.randomUUID();
    this.blobs.set(ticket, bytes);
    return ticket;
  }

  /** The bytes behind a ticket, or undefined if the value is not a ticket. A ticket works once. */
  redeem(ticket: unknown): Uint8Array | undefined {
    const bytes = this.blobs.get(ticket);
    this.blobs.delete(ticket);
    return bytes;
  }
}

/** A query's parameters in the forms that the driver takes. */
function parametersOf({ args, argTypes }: SqlQuery, blobs: BlobTickets): unknown[] {
  return args.map((value, index) => {
    if (value instanceof Date) return value.toISOString();
    if (typeof value === 'bigint') return value.toString();
    const isBase64 = typeof value === 'string' && argTypes[index].scalarType === 'bytes';
    return isBase64 ? Buffer.from(value, 'base64') : (blobs.redeem(value) ?? value);
  });
}

/**
 * Converts records to Prisma's form. The driver reports no types, so a column takes the type of its
 * first non-null value.
 */
function resultSetOf(records: Record<string, unknown>[]): SqlResultSet {
  const columnNames = Object.keys(records[0] ?? {});
  const columnTypes = columnNames.map((name): ColumnType => {
    const value = records.find((record) => record[name] !== null)?.[name];
    if (typeof value === 'number') return ColumnTypeEnum.UnknownNumber;
    return value instanceof Uint8Array ? ColumnTypeEnum.Bytes : ColumnTypeEnum.Text;
  });
  return { columnNames, columnTypes, rows: records.map((record) => Object.values(record)) };
}

async function commitOrRollBack(connection: Connection): Promise<void> {
  try {
    await connection.exec('COMMIT');
  } catch (error) {
    await connection.rollBack();
    throw error;
  }
}

/** Prisma's adapter for one connection. While a transaction is open, every other query waits. */
export function sqliteAdapter(connection: Connection, blobs: BlobTickets): SqlDriverAdapterFactory {
  const mutex = new Semaphore(1);

  const direct: SqlQueryable = {
    ...identity,
    async queryRaw(query) {
      const records = await connection.all(query.sql, parametersOf(query, blobs));
      return resultSetOf(records);
    },
    executeRaw: (query) => connection.run(query.sql, parametersOf(query, blobs)),
  };

  async function startTransaction(): Promise<Transaction> {
    const release = await mutex.acquire();
    try {
      // IMMEDIATE takes the write lock now. A transaction that reads first would fail at its first
      // write if another process had written in between.
      await connection.exec('BEGIN IMMEDIATE');
    } catch (error) {
      release();
      throw error;
    }

    // Prisma may roll back after a failed commit, but the transaction must end only once.
    let ending: Promise<void> | undefined;
    function endOnce(end: () => Promise<void>): Promise<void> {
      ending ??= end().finally(release);
      return ending;
    }
    return {
      ...direct,
      // This tells Prisma that the adapter sends BEGIN, COMMIT and ROLLBACK itself.
      options: { usePhantomQuery: true },
      commit: () => endOnce(() => commitOrRollBack(connection)),
      rollback: () => endOnce(() => connection.rollBack()),
    };
  }

  const adapter: SqlDriverAdapter = {
    ...identity,
    queryRaw: (query) => mutex.run(() => direct.queryRaw(query)),
    executeRaw: (query) => mutex.run(() => direct.executeRaw(query)),
    executeScript: (script) => mutex.run(() => connection.exec(script)),
    startTransaction,
    // This only waits for the queries that are under way. Whoever opened the connection closes it.
    dispose: () => mutex.run(() => Promise.resolve()),
  };
  return { ...identity, connect: () => Promise.resolve(adapter) };
}
