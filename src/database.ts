// Looking after a database file. These functions need Node, and load their code when first called.
import { kinds } from './combinatorics/weighting.js';
import { requireRightCall } from './signatures/check-call.js';
import { BOOLEAN, NUMBER, objectWith, oneOf, optionsWith, TEXT } from './signatures/shapes.js';
import type {
  Backup,
  DatabaseStatus,
  PruneOptions,
  Pruning,
  Restoration,
} from './store/reports.js';
import type * as Maintenance from './triangles/maintenance.js';

function loadMaintenance(): Promise<typeof Maintenance> {
  // A bundler cannot follow an import of a variable, so a browser's bundle leaves the store out.
  const file = './triangles/maintenance.js';
  return import(/* @vite-ignore */ /* webpackIgnore: true */ file) as Promise<typeof Maintenance>;
}

/**
 * Tells what a database holds, and whether the file is sound. It changes nothing.
 *
 * @param db - The path of the database.
 * @param options - With `counts`, each triangle lists its single counts too.
 * @returns The version, the format, the file's size and state, and what each triangle has stored.
 * @throws {DisarrayError} `STORAGE_ERROR` if the file is missing, or is not a database of Disarray.
 * @example
 * ```js
 * import { mkdtempSync } from 'node:fs';
 * import { tmpdir } from 'node:os';
 * import { createServer, databaseStatus } from 'disarray';
 *
 * const db = `${mkdtempSync(`${tmpdir()}/disarray-`)}/disarray.db`;
 * const server = await createServer({ port: 0, db, logLevel: 'warn' });
 * await server.close();
 *
 * const { database, triangles } = await databaseStatus(db);
 * console.log(database, triangles[0].lastStoredRow); // WRITABLE null
 * ```
 */
export async function databaseStatus(
  db: string,
  options: { readonly counts?: boolean } = {},
): Promise<DatabaseStatus> {
  requireRightCall(arguments, { db: TEXT, options: optionsWith({ counts: BOOLEAN }) });
  return (await loadMaintenance()).databaseStatus(db, options);
}

/**
 * Copies a database into a new file. Servers may go on using the database meanwhile.
 *
 * @param db - The path of the database.
 * @param file - The path of the backup, which must not exist yet.
 * @returns The backup's path and size.
 * @throws {DisarrayError} `STORAGE_ERROR` if the file exists, or the copy fails. No part of a
 *   failed copy is left.
 * @example
 * ```js
 * import { mkdtempSync } from 'node:fs';
 * import { tmpdir } from 'node:os';
 * import { backupDatabase, createServer } from 'disarray';
 *
 * const db = `${mkdtempSync(`${tmpdir()}/disarray-`)}/disarray.db`;
 * const server = await createServer({ port: 0, db, logLevel: 'warn' });
 * await server.close();
 *
 * const { bytes } = await backupDatabase(db, `${db}.backup`);
 * console.log(bytes > 0); // true
 * ```
 */
export async function backupDatabase(db: string, file: string): Promise<Backup> {
  requireRightCall(arguments, { db: TEXT, file: TEXT });
  return (await loadMaintenance()).backupDatabase(db, file);
}

/**
 * Checks a backup, and puts a copy of it in the place of a database. The replaced database is kept
 * beside the new one.
 *
 * @param db - The path of the database, which no server may have open.
 * @param file - The path of the backup, which stays as it is.
 * @returns How much was restored, and the path of the replaced database.
 * @throws {DisarrayError} `STORAGE_ERROR` if the backup is damaged, or the database is in use.
 * @example
 * ```js
 * import { mkdtempSync } from 'node:fs';
 * import { tmpdir } from 'node:os';
 * import { createServer, restoreDatabase } from 'disarray';
 *
 * const db = `${mkdtempSync(`${tmpdir()}/disarray-`)}/disarray.db`;
 * const server = await createServer({ port: 0, db, logLevel: 'warn' });
 * await server.close();
 *
 * const { replaced } = await restoreDatabase(`${db}.new`, db);
 * console.log(replaced); // null
 * ```
 */
export async function restoreDatabase(db: string, file: string): Promise<Restoration> {
  requireRightCall(arguments, { db: TEXT, file: TEXT });
  return (await loadMaintenance()).restoreDatabase(db, file);
}

/**
 * Deletes the later rows of a triangle, and gives their space back.
 *
 * @param db - The path of the database, which no server may have open.
 * @param options - `aboveRow` is the last row to keep, and `kind` the triangle. With `counts`, the
 *   single counts above that row are deleted too.
 * @returns How much was deleted, and the file's size before and after.
 * @throws {DisarrayError} `STORAGE_ERROR` if the database is missing or in use.
 * @example
 * ```js
 * import { mkdtempSync } from 'node:fs';
 * import { tmpdir } from 'node:os';
 * import { createServer, pruneDatabase } from 'disarray';
 *
 * const db = `${mkdtempSync(`${tmpdir()}/disarray-`)}/disarray.db`;
 * const server = await createServer({ port: 0, db, logLevel: 'warn' });
 * await server.close();
 *
 * const { deletedRows } = await pruneDatabase(db, { aboveRow: 100 });
 * console.log(deletedRows); // 0
 * ```
 */
export async function pruneDatabase(db: string, options: PruneOptions): Promise<Pruning> {
  const shape = objectWith({ kind: oneOf(kinds), aboveRow: NUMBER, counts: BOOLEAN });
  requireRightCall(arguments, { db: TEXT, options: shape });
  return (await loadMaintenance()).pruneDatabase(db, options);
}
