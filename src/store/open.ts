import { constants, existsSync } from 'node:fs';
import { access, mkdir, realpath } from 'node:fs/promises';
import { dirname } from 'node:path';
import { badInput, DisarrayError, quote } from '../errors.js';
import { explainFailure, sqliteCodeOf } from './failures.js';
import { migrate, migrations, pendingMigrations } from './migrate.js';
import { Connection } from './sqlite-adapter.js';
import { LOCK_MILLISECONDS, WriteQueue } from './write-queue.js';

export interface Database {
  readonly writer: Connection;
  readonly reader: Connection;
  /** Every use of `writer` goes through this. */
  readonly writes: WriteQueue;
  readonly isReadOnly: boolean;
}

/** Creates or migrates the file as needed. One that is read-only keeps the format that it has. */
export async function openDatabase(file: string, maxMegabytes: number): Promise<Database> {
  // Each connection to one of these names would get a private database.
  if (file === '' || file === ':memory:')
    throw badInput(`db must be a file's path, but got ${quote(file)}.`);
  let writer: Connection | undefined;
  try {
    // If this fails, so does opening, with the better message.
    await mkdir(dirname(file), { recursive: true }).catch(() => undefined);
    const path = await realpath(file).catch(() => file);
    writer = await connect(path).catch(explainFailure);
    const writes = new WriteQueue(writer);
    await prepare(writer, writes, maxMegabytes).catch(explainFailure);
    const isReadOnly = !(await isWritable(path));
    return { writer, reader: await connect(path).catch(explainFailure), writes, isReadOnly };
  } catch (error) {
    await writer?.close();
    if (!(error instanceof DisarrayError)) throw error;
    throw new DisarrayError(error.code, `${file}: ${error.message}`, { cause: error });
  }
}

/** SQLite opens a read-only file without a word, and asking it would take the write lock. */
async function isWritable(path: string): Promise<boolean> {
  const log = [`${path}-wal`, `${path}-shm`];
  const needed = [path, ...log.map((part) => (existsSync(part) ? part : dirname(path)))];
  return Promise.all(needed.map((part) => access(part, constants.W_OK))).then(
    () => true,
    // The last process to close the database takes its log away.
    ({ code }: NodeJS.ErrnoException) => code === 'ENOENT',
  );
}

/**
 * Even to read a file in write-ahead mode, SQLite creates a -wal and a -shm file beside it. Where
 * it cannot, no process has the database open, and it is read without them and without locks.
 */
async function connect(path: string): Promise<Connection> {
  try {
    return await firstRead(await Connection.open(path));
  } catch (error) {
    const isRefused = ['SQLITE_CANTOPEN', 'SQLITE_READONLY'].includes(sqliteCodeOf(error) ?? '');
    // A file with a rollback journal beside it may be half written.
    if (!isRefused || existsSync(`${path}-journal`) || (await isWritable(path))) throw error;
  }
  if (!existsSync(`${path}-wal`)) return firstRead(await Connection.view(path, 'immutable=1'));
  // An immutable file's log would be ignored. In exclusive mode its index is kept in memory.
  const connection = await Connection.view(path, 'vfs=unix-none');
  await connection.exec('PRAGMA locking_mode = EXCLUSIVE');
  return firstRead(connection);
}

/** SQLite does not look at a file before that. */
async function firstRead(connection: Connection): Promise<Connection> {
  try {
    await connection.exec(`PRAGMA busy_timeout = ${LOCK_MILLISECONDS}; PRAGMA schema_version`);
    return connection;
  } catch (error) {
    await connection.close();
    throw error;
  }
}

async function prepare(
  writer: Connection,
  writes: WriteQueue,
  maxMegabytes: number,
): Promise<void> {
  // Refuses a foreign or newer file before anything is written to it.
  const pending = await pendingMigrations(writer);
  // Chunks are tens of kilobytes, and large pages write them faster. This affects a new file only.
  await writer.exec('PRAGMA page_size = 16384');
  // With a write-ahead log, NORMAL can lose the last rows to a power cut, but never part of one.
  await writer.exec('PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON');
  const [{ page_size }] = await writer.all<{ page_size: number }>('PRAGMA page_size');
  await writer.exec(`PRAGMA max_page_count = ${(maxMegabytes * 2 ** 20) / page_size}`);
  // From here on the queue does the waiting.
  await writer.exec('PRAGMA busy_timeout = 0');

  const enterWriteAheadMode = (): Promise<void> => writer.exec('PRAGMA journal_mode = WAL');
  // Only a backup is in another mode, and one that is locked or read-only serves in that too.
  if (pending.length === 0) return enterWriteAheadMode().catch(() => undefined);
  await writes
    .run(() => enterWriteAheadMode().then(() => migrate(writer)))
    .catch((error: unknown) => {
      const isEmpty = pending.length === migrations.length;
      if (isEmpty || sqliteCodeOf(error) !== 'SQLITE_READONLY') throw error;
    });
}
