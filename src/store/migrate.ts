import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { DisarrayError, quote } from '../errors.js';
import type { Connection } from './sqlite-adapter.js';

const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

/** The table as Prisma Migrate keeps it, so that its commands work on the file too. */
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

/** Every migration's name, oldest first. */
export const migrations = readdirSync(MIGRATIONS, { withFileTypes: true })
  .flatMap((entry) => (entry.isDirectory() ? [entry.name] : []))
  .sort();

/** The migrations still to apply. Only reads, and refuses a file that is not ours to change. */
export async function pendingMigrations(connection: Connection): Promise<string[]> {
  const tables = await connection.all<{ name: string }>(
    "SELECT name FROM sqlite_master WHERE type = 'table'",
  );
  if (tables.length === 0) return migrations;

  const history = tables.some(({ name }) => name === '_prisma_migrations')
    ? await connection.all<{ name: string }>(
        `SELECT migration_name AS name FROM _prisma_migrations
         WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
      )
    : [];
  const applied = history.map(({ name }) => name);
  if (!applied.includes(migrations[0])) {
    throw new DisarrayError(
      'STORAGE_ERROR',
      "The database holds another program's tables. It was left unchanged: choose another file.",
    );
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

/** All or nothing, under the write lock, so that processes which start together take turns. */
export async function migrate(connection: Connection): Promise<void> {
  await connection.exec('BEGIN IMMEDIATE');
  try {
    const pending = await pendingMigrations(connection);
    await connection.exec(CREATE_HISTORY);
    for (const name of pending) {
      const sql = readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
      await connection.exec(sql);
      await connection.run(
        `INSERT INTO _prisma_migrations
         (id, checksum, migration_name, started_at, finished_at, applied_steps_count)
         VALUES (?, ?, ?, ?, ?, 1)`,
        [
          randomUUID(),
          createHash('sha256').update(sql).digest('hex'),
          name,
          Date.now(),
          Date.now(),
        ],
      );
    }
    await connection.exec('COMMIT');
  } catch (error) {
    await connection.rollBack();
    throw error;
  }
}
