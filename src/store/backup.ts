// Copies a database while other processes may be using it.
import { existsSync } from 'node:fs';
import { lstat, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { DisarrayError } from '../errors.js';
import { connect, requireExisting, resolveLinks } from './connect.js';
import { sqliteCodeOf, withFileName } from './failures.js';
import { addName, flushFile, flushFolderOf, JOURNAL_ENDINGS, withScratchFile } from './files.js';
import { requireOwnTables } from './migrate.js';
import type { Connection } from './sqlite-adapter.js';

const CORRUPT_SOURCE = 'The file is corrupt, so it cannot be copied. Nothing was changed.';

/** The failures of a copy that are the fault of the place to which it goes. */
const NO_ROOM_CODES = ['SQLITE_FULL', 'SQLITE_IOERR'];

/**
 * Writes a database as it is at one moment into a new file, in the format that it has. The copy is
 * one file, and has whatever was still in the log of recent writes.
 */
export async function copyDatabase(source: string, target: string): Promise<void> {
  await requireExisting(source);
  let connection: Connection | undefined;
  try {
    connection = await connect(await resolveLinks(source));
    await requireOwnTables(connection);
    await connection.run('VACUUM INTO ?', [target]);
  } catch (cause) {
    if (sqliteCodeOf(cause) === 'SQLITE_CORRUPT') {
      throw new DisarrayError('STORAGE_ERROR', CORRUPT_SOURCE, { cause });
    }
    if (!NO_ROOM_CODES.includes(sqliteCodeOf(cause) ?? '')) throw cause;
    const message = 'The copy could not be written. The disk that it goes to may be full.';
    throw new DisarrayError('STORAGE_ERROR', message, { cause });
  } finally {
    await connection?.close();
  }
}

async function requireFreeName(file: string): Promise<void> {
  if ([...JOURNAL_ENDINGS, '-shm'].some((ending) => file.endsWith(ending))) {
    const message = 'SQLite uses names that end like this for its own files. Choose another name.';
    throw new DisarrayError('STORAGE_ERROR', message);
  }
  if (!existsSync(dirname(file))) {
    throw new DisarrayError('STORAGE_ERROR', `There is no folder ${dirname(file)}.`);
  }
  // SQLite would take a log that an earlier database of this name has left for the backup's own.
  for (const ending of ['', ...JOURNAL_ENDINGS]) {
    const isTaken = await lstat(file + ending).then(Boolean, () => false);
    if (!isTaken) continue;
    const subject = ending === '' ? 'The file' : `The file ${file}${ending}`;
    const message = `${subject} exists already, and a backup never overwrites. Choose another name.`;
    throw new DisarrayError('STORAGE_ERROR', message);
  }
}

/** Makes a backup, which gets its name only once it is complete. Gives its size in bytes. */
export async function backUp(db: string, file: string): Promise<number> {
  await withFileName(file, () => requireFreeName(file));
  return withScratchFile(file, async (scratch) => {
    await withFileName(db, () => copyDatabase(db, scratch));
    return withFileName(file, async () => {
      await flushFile(scratch);
      await addName(scratch, file);
      await flushFolderOf(file);
      return (await stat(file)).size;
    });
  });
}
