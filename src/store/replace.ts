// Puts another file in the place of a database, so that a kill at any moment leaves one of the two
// whole.
//
// Copying over the file is not safe. A server that was killed has left its log of recent writes in
// <name>-wal, and SQLite would apply that log to the new file. So the old database first becomes a
// single file, and the new one then takes its name in one step.
import { existsSync } from 'node:fs';
import { appendFile, chmod, chown, rename, rm, stat } from 'node:fs/promises';
import { DisarrayError } from '../errors.js';
import { isWritable } from './connect.js';
import { connectExclusively } from './exclusive.js';
import { explanations, isCorruption } from './failures.js';
import { addName, flushFile, flushFolderOf, JOURNAL_ENDINGS } from './files.js';
import { FOREIGN_TABLES } from './migrate.js';
import { Connection } from './sqlite-adapter.js';

/** The permission bits of a file's mode. */
const PERMISSIONS = 0o777;

/** A corrupt file is the usual reason for a restore, so it must not stand in the way of one. */
function ignoreCorruption(error: unknown): undefined {
  if (!isCorruption(error)) throw error;
  return undefined;
}

/**
 * SQLite asks for the exclusive lock before it reads a file's header only if the file has a log
 * that is not empty. An idle server's log is empty, so with a ruined header the server would go
 * unnoticed. A byte is too short to be a log, and SQLite otherwise ignores it.
 */
async function lockUnreadable(path: string): Promise<Connection | undefined> {
  const log = await stat(`${path}-wal`).catch(() => undefined);
  if (log?.size !== 0) return undefined;
  await appendFile(`${path}-wal`, Uint8Array.of(0));
  return connectExclusively(path).catch(ignoreCorruption);
}

/**
 * The history of migrations does not tell whose database this is, since damage may have emptied it.
 * A newer version's database may be replaced too, in order to go back.
 */
async function refuseForeignTables(connection: Connection): Promise<void> {
  const tables = await connection.all<{ name: string }>('SELECT name FROM sqlite_master');
  if (tables.length === 0 || tables.some(({ name }) => name === 'Chunk')) return;
  throw new DisarrayError('STORAGE_ERROR', FOREIGN_TABLES);
}

/**
 * Locks a database, and refuses one that is in use. Gives no connection if there is no file, or if
 * SQLite cannot read it.
 */
export async function lockForReplacing(path: string): Promise<Connection | undefined> {
  if (!existsSync(path)) return undefined;
  // Without the right to write, the exclusive lock cannot be had.
  if (!(await isWritable(path))) {
    throw new DisarrayError('STORAGE_ERROR', explanations.SQLITE_READONLY);
  }
  const connection = await connectExclusively(path).catch(ignoreCorruption);
  if (!connection) return lockUnreadable(path);
  try {
    await refuseForeignTables(connection).catch(ignoreCorruption);
    return connection;
  } catch (error) {
    await connection.close();
    throw error;
  }
}

/** A free name such as disarray.db.replaced-20270102T081500Z. */
function nameForReplaced(path: string): string {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const name = `${path}.replaced-${time}`;
  const isTaken = (file: string): boolean =>
    ['', ...JOURNAL_ENDINGS].some((ending) => existsSync(file + ending));
  let candidate = name;
  for (let copy = 2; isTaken(candidate); copy++) candidate = `${name}-${copy}`;
  return candidate;
}

/** Root may restore the database of a service's user, who must still be able to write to it. */
async function copyPermissions(from: string, to: string): Promise<void> {
  const { mode, uid, gid } = await stat(from);
  await chmod(to, mode & PERMISSIONS);
  // Only root may give a file away.
  await chown(to, uid, gid).catch(() => undefined);
}

/** Only in this mode does an idle server hold a lock, by which a later restore can notice it. */
async function enterWriteAheadMode(path: string): Promise<void> {
  const connection = await Connection.open(path);
  await connection.exec('PRAGMA journal_mode = WAL').finally(() => connection.close());
}

/** Moves `replacement` to `path`. Gives the name under which the old database is kept, if any. */
export async function replaceDatabase(path: string, replacement: string): Promise<string | null> {
  await enterWriteAheadMode(replacement);
  await flushFile(replacement);
  const hasOld = existsSync(path);
  const kept = nameForReplaced(path);
  let lock = await lockForReplacing(path);
  try {
    // Leaving write-ahead mode writes the log into the file, and deletes it.
    await lock?.exec('PRAGMA journal_mode = MEMORY').catch(ignoreCorruption);
    if (hasOld) {
      await copyPermissions(path, replacement);
      await addName(path, kept);
    }
    // A log is still there only if its database is corrupt or gone.
    for (const ending of JOURNAL_ENDINGS) {
      if (existsSync(path + ending)) await rename(path + ending, kept + ending);
    }
    await rm(`${path}-shm`, { force: true });
    await flushFolderOf(path);

    // Windows replaces no file that any process has open, which does the lock's job there.
    if (process.platform === 'win32') {
      await lock?.close();
      lock = undefined;
    }
    await rename(replacement, path);
    await flushFolderOf(path);
  } finally {
    await lock?.close();
  }
  return hasOld ? kept : null;
}
