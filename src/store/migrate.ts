// Applies the migrations in prisma/migrations, so that users need none of Prisma's tools.
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { DisarrayError, quote } from '../errors.js';
import type { Connection } from './sqlite-adapter.js';

const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

/** The history is kept in the table that Prisma Migrate uses, so that its commands work too. */
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" DATETIME,
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" DATETIME,
  "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0
)`;

export const FOREIGN_TABLES =
  "The database holds another program's tables. It was left unchanged: choose another file.";

/** Every migration's name, oldest first. */
export const migrations = readdirSync(MIGRATIONS, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name)
  .sort();

async function appliedMigrations(connection: Connection): Promise<string[]> {
  const history = await connection.all<{ name: string }>(
    `SELECT migration_name AS name FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  return history.map(({ name }) => name);
}

/** The migrations that a file lacks. Refuses a file of another program or a newer version. */
export async function pendingMigrations(connection: Connection): Promise<string[]> {
  const tables = await connection.all<{ name: string }>(
    "SELECT name FROM sqlite_master WHERE type = 'table'",
  );
  if (tables.length === 0) return migrations;

  const hasHistory = tables.some(({ name }) => name === '_prisma_migrations');
  const applied = hasHistory ? await appliedMigrations(connection) : [];
  if (!applied.includes(migrations[0])) {
    throw new DisarrayError('STORAGE_ERROR', FOREIGN_TABLES);
  }
  const unknown = applied.find((name) => !migrations.includes(name));
  if (unknown) {
    throw new DisarrayError(
      'STORAGE_ERROR',
      `The database is from a newer version of Disarray (migration ${quote(unknown)}). It was left unchanged: upgrade Disarray to open it.`,
    );
  }
  return migrations.filter((name) => !applied.includes(name));
}

/** The version of a file's format, which is the number of migrations that it has had. */
export async function formatOf(connection: Connection): Promise<number> {
  return migrations.length - (await pendingMigrations(connection)).length;
}

/** Refuses any file but one that this version or an earlier one has set up. */
export async function requireOwnTables(connection: Connection): Promise<void> {
  if ((await formatOf(connection)) > 0) return;
  throw new DisarrayError('STORAGE_ERROR', "The file has no tables, so it is not Disarray's.");
}

async function apply(connection: Connection, name: string): Promise<void> {
  const sql = readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
  await connection.exec(sql);
  const checksum = createHash('sha256').update(sql).digest('hex');
  const now = Date.now();
  await connection.run(
    `INSERT INTO _prisma_migrations
     (id, checksum, migration_name, started_at, finished_at, applied_steps_count)
     VALUES (?, ?, ?, ?, ?, 1)`,
    [randomUUID(), checksum, name, now, now],
  );
}

/** Applies every pending migration, or none if one of them fails. */
export async function migrate(connection: Connection): Promise<void> {
  await connection.exec('BEGIN IMMEDIATE');
  try {
    // Another process may have migrated the file while this one waited for the lock.
    const pending = await pendingMigrations(connection);
    await connection.exec(CREATE_HISTORY);
    for (const name of pending) await apply(connection, name);
    await connection.exec('COMMIT');
  } catch (error) {
    await connection.rollBack();
    throw error;
  }
}
