// Opens one connection to a database file, which may be locked or read-only.
//
// The file is in write-ahead mode. SQLite then keeps two more files beside it while it is open: the
// log of recent writes in <name>-wal, and that log's index in <name>-shm.
import { constants, existsSync } from 'node:fs';
import { access, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { DisarrayError } from '../errors.js';
import { sqliteCodeOf } from './failures.js';
import { Connection } from './sqlite-adapter.js';
import { LOCK_MILLISECONDS } from './write-queue.js';

/** The file behind any symbolic link, since SQLite puts its other files beside that one. */
export function resolveLinks(file: string): Promise<string> {
  return realpath(file).catch(() => file);
}

/** Refuses a file that is missing or empty. SQLite would take either for a new database. */
export async function requireExisting(path: string): Promise<void> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats) throw new DisarrayError('STORAGE_ERROR', 'There is no such file.');
  if (stats.isFile() && stats.size === 0) {
    throw new DisarrayError('STORAGE_ERROR', 'The file is empty, so it is not a database.');
  }
}

/** The bytes that a database takes on the disk, with its log of recent writes. */
export async function bytesOnDisk(path: string): Promise<number> {
  let bytes = 0;
  for (const file of [path, `${path}-wal`]) {
    const stats = await stat(file).catch(() => undefined);
    bytes += stats?.size ?? 0;
  }
  return bytes;
}

/**
 * Whether this user may write the file and its log. SQLite opens a read-only file without saying
 * so, and a trial write would need the lock, so this checks the permissions instead.
 */
export async function isWritable(path: string): Promise<boolean> {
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

/** Connects to a file, and creates it if it does not exist. */
export async function connect(path: string): Promise<Connection> {
  const before = await inodeOf(path);
  const connection = await connectOnce(path);
  // While this connection waited for a lock, a restore may have put another file at the path.
  const wasReplaced = before !== undefined && before !== (await inodeOf(path));
  if (!wasReplaced) return connection;
  await connection.close();
  return connect(path);
}

/** The number by which the file system knows the file at a path, if there is one. */
export async function inodeOf(path: string): Promise<bigint | undefined> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return stats?.ino;
}

async function connectOnce(path: string): Promise<Connection> {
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
