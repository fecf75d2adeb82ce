// SQLite's failures in words that tell an operator what to do.
import { DisarrayError } from '../errors.js';

export const explanations: Record<string, string> = {
  SQLITE_FULL:
    'The database is full: free some disk space, or raise DISARRAY_DATABASE_MEGABYTES. What is stored is intact.',
  SQLITE_READONLY:
    'The database is read-only: make the file, its folder and any -wal and -shm file beside it writable.',
  SQLITE_NOTADB: 'The file is not a SQLite database. It was left unchanged: choose another file.',
  SQLITE_CANTOPEN:
    'The database cannot be opened: it must be a file, in a folder that you may write to.',
  SQLITE_CORRUPT:
    'The database file is corrupt. Restore a backup with `disarray restore`, or move it away and grow the triangles again.',
  SQLITE_BUSY: 'The database is locked by another process. Try again when that has finished.',
  SQLITE_IOERR: 'The disk failed while the database was in use. It may be full.',
};

/** SQLite's name for a failure. Prisma wraps the driver's errors, and keeps only their text. */
export function sqliteCodeOf(error: unknown): string | undefined {
  return error instanceof Error ? /SQLITE_[A-Z]+/.exec(error.message)?.[0] : undefined;
}

/** Throws the error again. One that an operator can do something about becomes a STORAGE_ERROR. */
export function explainFailure(error: unknown): never {
  if (error instanceof DisarrayError) throw error;
  const explanation = explanations[sqliteCodeOf(error) ?? ''];
  throw explanation ? new DisarrayError('STORAGE_ERROR', explanation, { cause: error }) : error;
}

/** Whether one of SQLite's own errors says that the file is corrupt. */
export function isCorruption(error: unknown): boolean {
  const code = sqliteCodeOf(error);
  return code === 'SQLITE_CORRUPT' || code === 'SQLITE_NOTADB';
}

/** Whether a write has failed because the database is full or read-only. */
export function isUnwritable(error: unknown): boolean {
  const code = sqliteCodeOf(error instanceof DisarrayError ? error.cause : error);
  return code === 'SQLITE_FULL' || code === 'SQLITE_READONLY';
}

/** Runs an action, and begins the message of any expected failure with the name of its file. */
export async function withFileName<Result>(
  file: string,
  action: () => Promise<Result>,
): Promise<Result> {
  try {
    return await action().catch(explainFileFailure);
  } catch (error) {
    if (!(error instanceof DisarrayError)) throw error;
    throw new DisarrayError(error.code, `${file}: ${error.message}`, { cause: error });
  }
}

/** Like `explainFailure`, but also for the failures of Node's own file functions. */
function explainFileFailure(error: unknown): never {
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (isSystemError) {
    throw new DisarrayError('STORAGE_ERROR', `${error.message}.`, { cause: error });
  }
  explainFailure(error);
}
