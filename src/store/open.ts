// Opens the database file, which may be new, old, locked or read-only.
//
// The file is in write-ahead mode. SQLite then keeps two more files beside it while it is open: the
// log of recent writes in <name>-wal, and that log's index in <name>-shm.
import { constants, existsSync } from 'node:fs';
import { access, mkdir, realpath } from 'node:fs/promises';
import { dirname } from 'node:path';
import { badInput, DisarrayError, quote } from '../errors.js';
import { MEGABYTE } from '../units.js';
import { explainFailure, sqliteCodeOf } from './failures.js';
import { migrate, migrations, pendingMigrations } from './migrate.js';
import { Connection, loadSqlite3 } from './sqlite-adapter.js';
import { LOCK_MILLISECONDS, WriteQueue } from './write-queue.js';

export interface Database {
  readonly writer: Connection;
  readonly reader: Connection;
  /** Every use of `writer` goes through this queue. */
  readonly writes: WriteQueue;
  readonly isReadOnly: boolean;
}

/**
 * Rows are stored in chunks. These have tens of kilobytes, and large pages write them faster than
 * SQLite's usual 4 kB.
 */
const PAGE_BYTES = 16_384;

/** Creates or migrates the file as needed. A read-only file keeps the format that it has. */
export async function openDatabase(file: string, maxMegabytes: number): Promise<Database> {
  // With either of these names, each connection would get a private database of its own.
  if (file === '' || file === ':memory:') {
    throw badInput(`db must be a file's path, but got ${quote(file)}.`);
  }
  // A failure to load is not the file's fault, so its message must not begin with the file's name.
  await loadSqlite3();
  let writer: Connection | undefined;
  try {
    // If the folder cannot be made, opening the file fails too, and has the better message.
    await mkdir(dirname(file), { recursive: true }).catch(() => undefined);
    // SQLite puts its other files beside the target of a symbolic link.
    const path = await realpath(file).catch(() => file);
    writer = await connect(path).catch(explainFailure);
    const writes = new WriteQueue(writer);
    await prepare(writer, writes, maxMegabytes).catch(explainFailure);
    const isReadOnly = !(await isWritable(path));
    const reader = await connect(path).catch(explainFailure);
    return { writer, reader, writes, isReadOnly };
  } catch (error) {
    await writer?.close();
    if (!(error instanceof DisarrayError)) throw error;
    throw new DisarrayError(error.code, `${file}: ${error.message}`, { cause: error });
  }
}

/**
 * Whether this user may write the file and its log. SQLite opens a read-only file without saying
 * so, and a trial write would need the lock, so this checks the permissions instead.
 */
async function isWritable(path: string): Promise<boolean> {
  // If the -wal or -shm file does not exist yet, its folder must be writable.
  const forLog = [`${path}-wal`, `${path}-shm`].map((file) =>
    existsSync(file) ? file : dirname(path),
  );
  try {
    await Promise.all([path, ...forLog].map((each) => access(each, constants.W_OK)));
    return true;
  } catch (error) {
    // A file that has just vanished was the log of another process, which has closed the database.
    return (error as NodeJS.ErrnoException).code === 'ENOENT';
  }
}

async function connect(path: string): Promise<Connection> {
  try {
    return await testConnection(await Connection.open(path));
  } catch (error) {
    const isRefused = ['SQLITE_CANTOPEN', 'SQLITE_READONLY'].includes(sqliteCodeOf(error) ?? '');
    // A file with a rollback journal beside it may be half written, and must not be read as it is.
    const mayBeHalfWritten = existsSync(`${path}-journal`);
    if (!isRefused || mayBeHalfWritten || (await isWritable(path))) throw error;
    return connectWithoutLocks(path);
  }
}

/** The name of SQLite's layer over the file system that takes no locks. */
export function vfsWithoutLocks(platform = process.platform): string {
  return platform === 'win32' ? 'win32-none' : 'unix-none';
}

/**
 * Even to read, SQLite has to create the log's two files. If it cannot, then they are not both
 * there, which means that no process has the database open. It is then safe to read without locks.
 */
async function connectWithoutLocks(path: string): Promise<Connection> {
  if (!existsSync(`${path}-wal`)) {
    return testConnection(await Connection.openReadOnly(path, 'immutable=1'));
  }
  // `immutable` would ignore the rows in the log. In exclusive mode, its index is kept in memory.
  const connection = await Connection.openReadOnly(path, `vfs=${vfsWithoutLocks()}`);
  await connection.exec('PRAGMA locking_mode = EXCLUSIVE');
  return testConnection(connection);
}

/** SQLite does not look at a file until the first query, so a bad file shows only here. */
async function testConnection(connection: Connection): Promise<Connection> {
  try {
    await connection.exec(`PRAGMA busy_timeout = ${LOCK_MILLISECONDS}; PRAGMA schema_version`);
    return connection;
  } catch (error) {
    await connection.close();
    throw error;
  }
}

async function configure(writer: Connection, maxMegabytes: number): Promise<void> {
  // This affects only a new file.
  await writer.exec(`PRAGMA page_size = ${PAGE_BYTES}`);
  // With NORMAL, a power cut can lose the last rows in the log, but never a part of one.
  await writer.exec('PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON');
  const [{ page_size: pageBytes }] = await writer.all<{ page_size: number }>('PRAGMA page_size');
  await writer.exec(`PRAGMA max_page_count = ${(maxMegabytes * MEGABYTE) / pageBytes}`);
  // From here on it is the write queue that waits for a lock, and not SQLite.
  await writer.exec('PRAGMA busy_timeout = 0');
}

/** Sets the connection up, and brings the file to the current format if it can be written. */
async function prepare(
  writer: Connection,
  writes: WriteQueue,
  maxMegabytes: number,
): Promise<void> {
  // This refuses another program's file, or a newer version's, before anything is written to it.
  const pending = await pendingMigrations(writer);
  await configure(writer, maxMegabytes);

  const enterWriteAheadMode = (): Promise<void> => writer.exec('PRAGMA journal_mode = WAL');
  if (pending.length === 0) {
    // Only a backup is not in write-ahead mode yet. If it is locked or read-only, it stays as it
    // is.
    await enterWriteAheadMode().catch(() => undefined);
    return;
  }
  try {
    await writes.run(async () => {
      await enterWriteAheadMode();
      await migrate(writer);
    });
  } catch (error) {
    const hasOlderFormat = pending.length < migrations.length;
    const canBeServedAsItIs = hasOlderFormat && sqliteCodeOf(error) === 'SQLITE_READONLY';
    if (!canBeServedAsItIs) throw error;
  }
}
