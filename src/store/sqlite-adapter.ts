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
import sqlite3 from 'sqlite3';

const identity = { provider: 'sqlite', adapterName: 'disarray-sqlite3' } as const;

/** The driver as promises. Only one caller may use it at a time. */
export class Connection {
  private constructor(private readonly database: sqlite3.Database) {}

  static open(file: string): Promise<Connection> {
    return Connection.connect(file, sqlite3.OPEN_READWRITE | sqlite3.OPEN_CREATE);
  }

  /** Read-only, with parameters from https://sqlite.org/uri.html. */
  static view(file: string, parameters: string): Promise<Connection> {
    const uri = `${pathToFileURL(file).href}?${parameters}`;
    return Connection.connect(uri, sqlite3.OPEN_READONLY | sqlite3.OPEN_URI);
  }

  private static connect(name: string, mode: number): Promise<Connection> {
    return new Promise((resolve, reject) => {
      const database: sqlite3.Database = new sqlite3.Database(
        name,
        mode | sqlite3.OPEN_FULLMUTEX,
        (error) => (error ? reject(error) : resolve(new Connection(database))),
      );
    });
  }

  all<Row = Record<string, unknown>>(sql: string, values: unknown[] = []): Promise<Row[]> {
    return new Promise((resolve, reject) => {
      this.database.all<Row>(sql, values, (error, rows) => (error ? reject(error) : resolve(rows)));
    });
  }

  /** Resolves to the number of changed records. */
  run(sql: string, values: unknown[] = []): Promise<number> {
    return new Promise((resolve, reject) => {
      this.database.run(sql, values, function (error) {
        if (error) reject(error);
        else resolve(this.changes);
      });
    });
  }

  exec(script: string): Promise<void> {
    return new Promise((resolve, reject) => {
      this.database.exec(script, (error) => (error ? reject(error) : resolve()));
    });
  }

  /** After some errors, such as a full disk, SQLite has rolled back already and would complain. */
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
}

/**
 * Takes large blobs past Prisma's encoding, base64 inside JSON, which costs more than writing them.
 * A raw query gets a ticket as its parameter, and the adapter binds the bytes in its place.
 */
export class BlobLoans {
  private readonly lent = new Map<unknown, Uint8Array>();

  lend(bytes: Uint8Array): string {
    const ticket = crypto.randomUUID();
    this.lent.set(ticket, bytes);
    return ticket;
  }

  redeem(ticket: unknown): Uint8Array | undefined {
    const bytes = this.lent.get(ticket);
    this.lent.delete(ticket);
    return bytes;
  }
}

function valuesOf({ args, argTypes }: SqlQuery, blobs: BlobLoans): unknown[] {
  return args.map((value, index) => {
    if (value instanceof Date) return value.toISOString();
    if (typeof value === 'bigint') return value.toString();
    const isBase64 = typeof value === 'string' && argTypes[index].scalarType === 'bytes';
    return isBase64 ? Buffer.from(value, 'base64') : (blobs.redeem(value) ?? value);
  });
}

/** The driver does not report declared types, so a column takes that of its first value. */
function resultSetOf(records: Record<string, unknown>[]): SqlResultSet {
  const columnNames = Object.keys(records[0] ?? {});
  const columnTypes = columnNames.map((name): ColumnType => {
    const value = records.find((record) => record[name] !== null)?.[name];
    if (typeof value === 'number') return ColumnTypeEnum.UnknownNumber;
    return value instanceof Uint8Array ? ColumnTypeEnum.Bytes : ColumnTypeEnum.Text;
  });
  return { columnNames, columnTypes, rows: records.map((record) => Object.values(record)) };
}

/** One connection, on which every other query waits while a transaction is open. */
export function sqliteAdapter(connection: Connection, blobs: BlobLoans): SqlDriverAdapterFactory {
  let released = Promise.resolve();
  function lock(): Promise<() => void> {
    const previous = released;
    return new Promise((acquired) => {
      released = new Promise((release) => void previous.then(() => acquired(release)));
    });
  }
  async function locked<Result>(action: () => Promise<Result>): Promise<Result> {
    const release = await lock();
    return action().finally(release);
  }

  const direct: SqlQueryable = {
    ...identity,
    queryRaw: async (query) => resultSetOf(await connection.all(query.sql, valuesOf(query, blobs))),
    executeRaw: (query) => connection.run(query.sql, valuesOf(query, blobs)),
  };

  async function startTransaction(): Promise<Transaction> {
    const release = await lock();
    // A deferred transaction that reads and then writes fails at once if another process wrote.
    await connection.exec('BEGIN IMMEDIATE').catch((error: unknown) => {
      release();
      throw error;
    });
    const commit = (): Promise<void> =>
      connection.exec('COMMIT').catch(async (error: unknown) => {
        await connection.rollBack();
        throw error;
      });
    let ended: Promise<void> | undefined;
    return {
      ...direct,
      options: { usePhantomQuery: true },
      commit: () => (ended ??= commit().finally(release)),
      rollback: () => (ended ??= connection.rollBack().finally(release)),
    };
  }

  const adapter: SqlDriverAdapter = {
    ...identity,
    queryRaw: (query) => locked(() => direct.queryRaw(query)),
    executeRaw: (query) => locked(() => direct.executeRaw(query)),
    executeScript: (script) => locked(() => connection.exec(script)),
    startTransaction,
    // Waits for what is under way. Whoever opened the connection closes it.
    dispose: () => locked(() => Promise.resolve()),
  };
  return { ...identity, connect: () => Promise.resolve(adapter) };
}
