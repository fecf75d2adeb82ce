// Looks after a database file: its status, a backup, a restore, and pruning. The commands and the
// library both call these functions, and docs/operations.md describes them for an operator.
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pino } from 'pino';
import { kinds } from '../combinatorics/weighting.js';
import { resolveLimits, type Limits } from '../compute/limits.js';
import { badInput, DisarrayError, requireInteger, requireOneOf } from '../errors.js';
import { backUp, copyDatabase } from '../store/backup.js';
import { inodeOf, resolveLinks } from '../store/connect.js';
import { withFileName } from '../store/failures.js';
import { withScratchFile } from '../store/files.js';
import { MAX_KEY } from '../store/keys.js';
import { prune } from '../store/prune.js';
import { lockForReplacing, replaceDatabase } from '../store/replace.js';
import type {
  Backup,
  DatabaseStatus,
  PruneOptions,
  Pruning,
  Restoration,
} from '../store/reports.js';
import { loadSqlite3 } from '../store/sqlite-adapter.js';
import { Store } from '../store/store.js';
import { Service } from './service.js';
import { readStatus, readStoredCounts, readTriangleStatus } from './status.js';
import { verify, type Verification } from './verify.js';

/** A refusal names this many of a backup's faults. */
const MAX_NAMED_FAULTS = 3;

/** Describes a database without changing it. With `counts`, it lists the single counts too. */
export async function databaseStatus(db: string, { counts = false }): Promise<DatabaseStatus> {
  const store = await Store.open(db, resolveLimits().databaseMegabytes, 'inspect');
  try {
    const status = await readStatus(store, { whole: true });
    // What a corrupt file says of its contents cannot be trusted.
    if (status.database === 'CORRUPT') return { ...status, triangles: [] };
    const triangles = [];
    for (const kind of kinds) {
      const triangle = await readTriangleStatus(store, kind);
      const sets = counts ? await store.listSingleCounts(kind, MAX_KEY) : undefined;
      triangles.push(
        sets ? { ...triangle, counts: await readStoredCounts(store, sets) } : triangle,
      );
    }
    return { ...status, triangles };
  } finally {
    await store.close();
  }
}

/** Copies a database, which may be in use, into a new file. */
export async function backupDatabase(db: string, file: string): Promise<Backup> {
  if (file === '') throw badInput("The backup's file must have a name, but it is empty.");
  await loadSqlite3();
  return { file, bytes: await backUp(db, file) };
}

/** Checks the copy of a backup, and refuses it if anything is damaged. */
async function verifyCopy(copy: string, limits: Limits): Promise<Verification> {
  const service = await Service.open(copy, limits, pino({ level: 'silent' }), 'inspect');
  try {
    const verification = await verify(service, new AbortController().signal);
    const { damage } = verification;
    if (damage.length === 0) return verification;
    const faults = damage.slice(0, MAX_NAMED_FAULTS).join(' ');
    throw new DisarrayError(
      'STORAGE_ERROR',
      `The backup is damaged, so nothing was restored. ${faults} Repair it with \`disarray verify --repair\`, or choose another.`,
    );
  } finally {
    await service.close();
  }
}

/** Replaces a database by a backup, which is checked first and stays as it is. */
export async function restoreDatabase(
  db: string,
  file: string,
  limits: Limits = resolveLimits(),
): Promise<Restoration> {
  await loadSqlite3();
  const path = await resolveLinks(db);
  if ((await resolveLinks(file)) === path && (await inodeOf(path)) !== undefined) {
    throw badInput(`The backup must be another file than the database, but both are ${path}.`);
  }
  await withFileName(db, async () => {
    await mkdir(dirname(path), { recursive: true });
    // A database that is in use is refused now, and not only after the slow check of the backup.
    const lock = await lockForReplacing(path);
    await lock?.close();
  });
  return withScratchFile(path, async (copy) => {
    const { rows, counts } = await withFileName(file, async () => {
      await copyDatabase(file, copy);
      return verifyCopy(copy, limits);
    });
    const replaced = await withFileName(db, () => replaceDatabase(path, copy));
    return { rows, counts, replaced };
  });
}

/** Deletes a triangle's later rows, and gives their space back. */
export async function pruneDatabase(db: string, options: PruneOptions): Promise<Pruning> {
  const { kind = 'DISPLACEMENT', aboveRow, counts = false } = options;
  requireOneOf('kind', kind, kinds);
  requireInteger('aboveRow', aboveRow, -1);
  await loadSqlite3();
  return withFileName(db, () => prune(db, { kind, aboveRow, counts }));
}
