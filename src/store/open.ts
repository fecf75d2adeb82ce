import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { badInput, DisarrayError, quote } from '../combinatorics/errors.js';
import { explainFailure, sqliteCodeOf } from './failures.js';
import { migrate, pendingMigrations } from './migrate.js';
import { Connection } from './sqlite-adapter.js';

export const BUSY_MILLISECONDS = 30_000;

/** A connection to a database of today's format, which is created or migrated as needed. */
export async function openDatabase(file: string, maxMegabytes: number): Promise<Connection> {
  // Each connection to one of these names would get a private database.
  if (file === '' || file === ':memory:')
    throw badInput(`db must be a file's path, but got ${quote(file)}.`);
  let connection: Connection | undefined;
  try {
    // If this fails, so does opening, with the better message.
    await mkdir(dirname(file), { recursive: true }).catch(() => undefined);
    connection = await Connection.open(file).catch(explainFailure);
    await prepare(connection, maxMegabytes).catch(explainFailure);
    return connection;
  } catch (error) {
    await connection?.close();
    if (!(error instanceof DisarrayError)) throw error;
    throw new DisarrayError(error.code, `${file}: ${error.message}`, { cause: error });
  }
}

/** A second connection to a database that `openDatabase` has prepared. */
export async function openReader(file: string): Promise<Connection> {
  const connection = await Connection.open(file);
  await connection.exec(`PRAGMA busy_timeout = ${BUSY_MILLISECONDS}; PRAGMA query_only = ON`);
  return connection;
}

async function prepare(connection: Connection, maxMegabytes: number): Promise<void> {
  await connection.exec(`PRAGMA busy_timeout = ${BUSY_MILLISECONDS}`);
  // Refuses a foreign or newer file before anything is written to it.
  await pendingMigrations(connection);
  // Chunks are tens of kilobytes, and large pages write them faster. This affects a new file only.
  await connection.exec('PRAGMA page_size = 16384');
  await enterWriteAheadMode(connection);
  // With a write-ahead log, NORMAL can lose the last rows to a power cut, but never part of one.
  await connection.exec('PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON');
  await migrate(connection);
  const [{ page_size }] = await connection.all<{ page_size: number }>('PRAGMA page_size');
  await connection.exec(`PRAGMA max_page_count = ${(maxMegabytes * 2 ** 20) / page_size}`);
}

/** SQLite skips its busy timeout here when two processes switch a new file at the same moment. */
async function enterWriteAheadMode(connection: Connection): Promise<void> {
  for (const deadline = Date.now() + BUSY_MILLISECONDS; ; await setTimeout(20)) {
    try {
      return await connection.exec('PRAGMA journal_mode = WAL');
    } catch (error) {
      if (sqliteCodeOf(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
    }
  }
}
