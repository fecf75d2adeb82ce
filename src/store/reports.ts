// What the functions that look after a database take and give. The library exports these types, so
// this file must not import those of Node or Prisma.
import type { Kind } from '../combinatorics/weighting.js';

/** The state of a database. FULL means that the last write failed for lack of room. */
export type DatabaseState = 'WRITABLE' | 'READ_ONLY' | 'FULL' | 'CORRUPT';

/** The state of a database, and of the program that has opened it. */
export interface Status {
  /** The package's version. */
  readonly version: string;
  /** The version of the stored format. */
  readonly format: number;
  /** The size on the disk, with SQLite's log of recent writes. */
  readonly databaseBytes: number;
  /** Whether the file can be written, or is corrupt. */
  readonly database: DatabaseState;
}

/** An entry that is stored without the rest of its row. */
export interface StoredCount {
  /** The row. */
  readonly n: number;
  /** The column, which is d or the area. */
  readonly k: number;
  /** The entry. */
  readonly count: bigint;
}

/** What is stored of one triangle. */
export interface TriangleStatus {
  /** The triangle. */
  readonly kind: Kind;
  /** All lower rows are stored too. It is null if no row is. */
  readonly lastStoredRow: number | null;
  /** How many single counts are stored beyond those rows. */
  readonly storedCounts: number;
  /** Those counts, by row and then by column, if they were asked for. */
  readonly counts?: StoredCount[];
}

/** What `databaseStatus` gives. */
export interface DatabaseStatus extends Status {
  /** What is stored of each triangle. The list is empty if the file is corrupt. */
  readonly triangles: TriangleStatus[];
}

/** A backup that has been made. */
export interface Backup {
  /** Its path, as it was given. */
  readonly file: string;
  /** Its size. */
  readonly bytes: number;
}

/** What a restore has done. */
export interface Restoration {
  /** How many rows the backup holds, in all its triangles. */
  readonly rows: number;
  /** How many single counts it holds. */
  readonly counts: number;
  /** The path under which the replaced database is kept, or null if there was none. */
  readonly replaced: string | null;
}

/** What to delete from a database. */
export interface PruneOptions {
  /** The triangle. The default is DISPLACEMENT. */
  readonly kind?: Kind;
  /** The last row to keep, or −1 to keep none. */
  readonly aboveRow: number;
  /** Whether the single counts above that row go too, with the progress of unfinished ones. */
  readonly counts?: boolean;
}

/** What pruning has done. */
export interface Pruning {
  /** How many rows are gone. */
  readonly deletedRows: number;
  /** How many single counts are gone. */
  readonly deletedCounts: number;
  /** The size of the database on the disk before. */
  readonly bytesBefore: number;
  /** Its size now. */
  readonly databaseBytes: number;
}
