// Deletes the later rows of a triangle, and shrinks the file.
import { DisarrayError } from '../errors.js';
import { bytesOnDisk, requireExisting, resolveLinks } from './connect.js';
import { connectExclusively } from './exclusive.js';
import { sqliteCodeOf } from './failures.js';
import { requireOwnTables } from './migrate.js';
import type { PruneOptions, Pruning } from './reports.js';
import type { Connection } from './sqlite-adapter.js';

async function deleteRecords(
  connection: Connection,
  { kind, aboveRow, counts }: Required<PruneOptions>,
): Promise<Pick<Pruning, 'deletedRows' | 'deletedCounts'>> {
  const deleteFrom = (table: string): Promise<number> =>
    connection.run(`DELETE FROM ${table} WHERE kind = ? AND n > ?`, [kind, aboveRow]);
  // The first format has no table of residues.
  const residueTables = await connection.all("SELECT 1 FROM sqlite_master WHERE name = 'Residue'");

  await connection.exec('BEGIN');
  await deleteFrom('Chunk');
  const deletedRows = await deleteFrom('Row');
  const deletedCounts = counts ? await deleteFrom('Count') : 0;
  if (counts && residueTables.length > 0) await deleteFrom('Residue');
  await connection.exec('COMMIT');
  return { deletedRows, deletedCounts };
}

async function shrink(connection: Connection): Promise<void> {
  try {
    await connection.exec('VACUUM');
  } catch (cause) {
    if (sqliteCodeOf(cause) !== 'SQLITE_FULL') throw cause;
    const message =
      'The records were deleted, but shrinking the file needs room for two copies of what is left. Free some disk space, and prune again.';
    throw new DisarrayError('STORAGE_ERROR', message, { cause });
  }
}

/** Refuses a database that is in use, since a server remembers which rows it has seen. */
export async function prune(db: string, options: Required<PruneOptions>): Promise<Pruning> {
  await requireExisting(db);
  const path = await resolveLinks(db);
  const bytesBefore = await bytesOnDisk(path);
  const connection = await connectExclusively(path);
  let deleted;
  try {
    await requireOwnTables(connection);
    deleted = await deleteRecords(connection, options);
    await shrink(connection);
  } finally {
    // Closing rolls back a transaction that has failed.
    await connection.close();
  }
  return { ...deleted, bytesBefore, databaseBytes: await bytesOnDisk(path) };
}
