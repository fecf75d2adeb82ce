// Whether the database is in good order: what SQLite has reported so far, and a test of the file.
import { stat } from 'node:fs/promises';
import { DisarrayError } from '../errors.js';
import { MEGABYTE } from '../units.js';
import { bytesOnDisk, connect, inodeOf, requireExisting } from './connect.js';
import { explainFailure, isCorruption, sqliteCodeOf } from './failures.js';
import type { Database } from './open.js';
import type { DatabaseState } from './reports.js';
import type { Connection } from './sqlite-adapter.js';

/**
 * Testing every page of a file takes about a second for each gigabyte. A small file is tested
 * whenever it has changed. A larger one then rests for a hundred times as long as the test takes.
 * The largest files are tested only on request, or once SQLite has reported corruption.
 */
const WHOLE_TEST = { smallMegabytes: 16, restMillisecondsPerMegabyte: 100, maxMegabytes: 1000 };

/** This reads the first page of each table, and of its index. */
const QUICK_TEST = ['Row', 'Chunk', 'Count']
  .map((table) => `SELECT max(rowid) FROM ${table}; SELECT max(kind) FROM ${table}`)
  .join('; ');

async function hasSoundPages(connection: Connection): Promise<boolean> {
  const findings = await connection.all<{ quick_check: string }>('PRAGMA quick_check');
  // A "NULL value in" a column, or one of the wrong type, spoils only its own record. The store
  // finds that by the record's checksum, and repairs it.
  return findings.every(({ quick_check: text }) => text === 'ok' || /^\S+ value in /.test(text));
}

/** The condition of one open database. */
export class Condition {
  private isCorrupt = false;
  private isFull = false;
  private testing?: Promise<DatabaseState>;
  private lastWholeTest?: { endedAt: number; fileChangedAt: number };

  constructor(private readonly database: Database) {
    for (const connection of [database.reader, database.writer]) {
      connection.onFailure = (error) => this.noteFailure(error);
    }
  }

  /** The state as far as it is known. It reads nothing. */
  get state(): DatabaseState {
    if (this.isCorrupt) return 'CORRUPT';
    if (this.database.isReadOnly) return 'READ_ONLY';
    return this.isFull ? 'FULL' : 'WRITABLE';
  }

  bytesOnDisk(): Promise<number> {
    return bytesOnDisk(this.database.path);
  }

  /** Records that a write has succeeded. */
  noteWrite(): void {
    this.isFull = false;
  }

  /**
   * Reads the file, and gives its state. With `whole`, it reads every page however long that takes.
   *
   * @throws STORAGE_ERROR if the file cannot be read at all, as when it has been deleted.
   */
  test({ whole = false } = {}): Promise<DatabaseState> {
    this.testing ??= this.runTest(whole).finally(() => {
      this.testing = undefined;
    });
    return this.testing;
  }

  /** Waits for a test that is under way. */
  async close(): Promise<void> {
    await this.testing?.catch(() => undefined);
  }

  private noteFailure(error: Error): void {
    if (isCorruption(error)) this.isCorrupt = true;
    if (sqliteCodeOf(error) === 'SQLITE_FULL') this.isFull = true;
  }

  private async runTest(whole: boolean): Promise<DatabaseState> {
    const { path, inode } = this.database;
    await requireExisting(path);
    if ((await inodeOf(path)) !== inode) {
      const message = 'Another file has taken the place of the database. Restart the server.';
      throw new DisarrayError('STORAGE_ERROR', message);
    }
    let connection: Connection | undefined;
    try {
      // The store's own connections have pages in memory, which would hide damage to the file.
      connection = await connect(path);
      await connection.exec(QUICK_TEST);
      await this.testWholeIfDue(connection, whole);
    } catch (error) {
      if (!isCorruption(error)) explainFailure(error);
      this.isCorrupt = true;
    } finally {
      await connection?.close();
    }
    return this.state;
  }

  private async testWholeIfDue(connection: Connection, isRequested: boolean): Promise<void> {
    const { size, mtimeMs: fileChangedAt } = await stat(this.database.path);
    if (!isRequested && !this.isWholeTestDue(size / MEGABYTE, fileChangedAt)) return;
    try {
      this.isCorrupt = !(await hasSoundPages(connection));
    } finally {
      this.lastWholeTest = { endedAt: performance.now(), fileChangedAt };
    }
  }

  private isWholeTestDue(megabytes: number, fileChangedAt: number): boolean {
    const { smallMegabytes, restMillisecondsPerMegabyte, maxMegabytes } = WHOLE_TEST;
    // Only a test of every page can show that a corrupt file has been mended.
    if (megabytes > maxMegabytes && !this.isCorrupt) return false;
    const last = this.lastWholeTest;
    if (!last) return true;
    if (last.fileChangedAt === fileChangedAt && !this.isCorrupt) return false;
    const rest = megabytes <= smallMegabytes ? 0 : megabytes * restMillisecondsPerMegabyte;
    return performance.now() - last.endedAt >= rest;
  }
}
