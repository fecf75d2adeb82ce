// Takes a database for one process alone.
//
// A connection to a file in write-ahead mode holds a shared lock for as long as it is open. The
// exclusive lock is therefore refused while any other process has the database open, even an idle
// one. The operating system drops a process's locks when it dies, so none is ever stale.
import { DisarrayError } from '../errors.js';
import { sqliteCodeOf } from './failures.js';
import { Connection } from './sqlite-adapter.js';

const IN_USE =
  'Another process has the database open, such as a server. Stop it, and try again. Nothing was changed.';

/**
 * Connects to an existing file, and locks it until the connection closes.
 *
 * @throws STORAGE_ERROR if the database is in use. Any other failure is SQLite's own error.
 */
export async function connectExclusively(path: string): Promise<Connection> {
  const connection = await Connection.open(path);
  try {
    await connection.exec('PRAGMA busy_timeout = 0; PRAGMA locking_mode = EXCLUSIVE');
    await connection.exec('BEGIN EXCLUSIVE; COMMIT');
    return connection;
  } catch (error) {
    await connection.close();
    if (sqliteCodeOf(error) === 'SQLITE_BUSY') throw new DisarrayError('STORAGE_ERROR', IN_USE);
    throw error;
  }
}
