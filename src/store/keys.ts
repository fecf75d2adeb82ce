// SQL that tells valid keys from damaged ones. SQLite lets any column hold any value, so damage can
// give a record a key that no row or count could have. Such a record is called a stray. Reads skip
// strays, and repair deletes them.
import { kinds } from '../combinatorics/weighting.js';
import { CHUNK_ENTRIES } from './encoding.js';
import { Prisma } from './generated/client.js';

/** The greatest value of Prisma's Int, and so of any n or area in a key. */
export const MAX_KEY = 2 ** 31 - 1;

function holdsKey(column: string): Prisma.Sql {
  return Prisma.raw(`typeof(${column}) = 'integer' AND ${column} BETWEEN 0 AND ${MAX_KEY}`);
}

const hasKnownKind = Prisma.sql`kind IN (${Prisma.join(kinds)})`;

/**
 * An SQL expression for the last stored row of a triangle, or −1 if there is none. Rows are stored
 * in order, so a row counts only if the one before it is there. Otherwise its n has been damaged.
 */
export function lastRowOf(kind: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`coalesce((
    SELECT n FROM Row own WHERE kind = ${kind} AND ${holdsKey('n')}
    AND (n = 0 OR EXISTS (SELECT 1 FROM Row below WHERE kind = own.kind AND n = own.n - 1))
    ORDER BY n DESC LIMIT 1), -1)`;
}

const isWithinRows = Prisma.sql`n <= ${lastRowOf(Prisma.raw('Row.kind'))}`;

/** The condition that a record of the table Row is a stray. */
export const isStrayRow = Prisma.sql`NOT (${hasKnownKind} AND ${holdsKey('n')} AND ${isWithinRows})`;

/** The condition that a record of the table Count is a stray. */
export const isStrayCount = Prisma.sql`(NOT (${hasKnownKind} AND ${holdsKey('n')} AND ${holdsKey('area')}))`;

const isWithinItsRow = Prisma.raw(`position * ${CHUNK_ENTRIES} <= n * n / 4`);
const isOfStoredRow = Prisma.sql`n <= ${lastRowOf(Prisma.raw('Chunk.kind'))}`;

/**
 * The condition that a record of the table Chunk belongs to no stored row. Such records are left
 * behind when a row is deleted in the sqlite3 shell, which does not follow foreign keys.
 */
export const isOrphanedChunk = Prisma.sql`NOT (${hasKnownKind} AND ${holdsKey('n')}
  AND ${holdsKey('position')} AND ${isWithinItsRow} AND ${isOfStoredRow})`;
