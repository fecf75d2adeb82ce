// Opens the database file, which may be new, old, locked or read-only.
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { badInput, quote } from '../errors.js';
import { MEGABYTE } from '../units.js';
import { connect, inodeOf, isWritable, requireExisting, resolveLinks } from './connect.js';
import { explainFailure, sqliteCodeOf, withFileName } from './failures.js';
import { formatOf, migrate, migrations, pendingMigrations, requireOwnTables } from './migrate.js';
import { loadSqlite3, type Connection } from './sqlite-adapter.js';
import { WriteQueue } from './write-queue.js';

export interface Database {
  /** The file, behind any symbolic link. */
  readonly path: string;
  /** The file system's number for the file, by which a replaced file is noticed. */
  readonly inode?: bigint;
  /** The version of the stored format. */
  readonly format: number;
  readonly writer: Connection;
  readonly reader: Connection;
  /** Every use of `writer` goes through this queue. */
  readonly writes: WriteQueue;
  readonly isReadOnly: boolean;
}

/**
 * What opening may do to the file. `create` makes it if need be, and migrates it. `migrate` refuses
 * a file that is not a database yet. `inspect` does so too, and leaves the file as it is.
 */
export type OpenMode = 'create' | 'migrate' | 'inspect';

/**
 * Rows are stored in chunks. These have tens of kilobytes, and large pages write them faster than
 * SQLite's usual 4 kB.
 */
const PAGE_BYTES = 16_384;

/** Opens a file for reading and writing. A read-only file keeps the format that it has. */
export async function openDatabase(
  file: string,
  maxMegabytes: number,
  mode: OpenMode,
): Promise<Database> {
  // With either of these names, each connection would get a private database of its own.
  if (file === '' || file === ':memory:') {
    throw badInput(`db must be a file's path, but got ${quote(file)}.`);
  }
  // A failure to load is not the file's fault, so its message must not begin with the file's name.
  await loadSqlite3();
  return withFileName(file, async () => {
    if (mode === 'create') {
      // If the folder cannot be made, opening the file fails too, and has the better message.
      await mkdir(dirname(file), { recursive: true }).catch(() => undefined);
    } else {
      await requireExisting(file);
    }
    return openConnections(await resolveLinks(file), maxMegabytes, mode).catch(explainFailure);
  });
}

async function openConnections(
  path: string,
  maxMegabytes: number,
  mode: OpenMode,
): Promise<Database> {
  const writer = await connect(path);
  try {
    const writes = new WriteQueue(writer);
    if (mode !== 'create') await requireOwnTables(writer);
    if (mode !== 'inspect') await prepare(writer, writes, maxMegabytes);
    const isReadOnly = !(await isWritable(path));
    const reader = await connect(path);
    // A connection finds its log by name at its first read. Both must do that now, while the name
    // is sure to belong to this file.
    const [format] = await Promise.all([formatOf(reader), formatOf(writer)]);
    return { path, inode: await inodeOf(path), format, writer, reader, writes, isReadOnly };
  } catch (error) {
    await writer.close();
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
