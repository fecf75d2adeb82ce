// A record whose key is damaged is a stray: reads pass it by, and repair deletes it.
import { kinds } from '../combinatorics/weighting.js';
import { Prisma } from './generated/client.js';

export const MAX_KEY = 2 ** 31 - 1;

function isKey(column: string): Prisma.Sql {
  return Prisma.raw(`typeof(${column}) = 'integer' AND ${column} BETWEEN 0 AND ${MAX_KEY}`);
}

const isKind = Prisma.sql`kind IN (${Prisma.join(kinds)})`;

/** Rows are stored in order, so one that does not follow another is no measure of how far they go. */
export function lastRowOf(kind: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`coalesce((
    SELECT n FROM Row own WHERE kind = ${kind} AND ${isKey('n')}
    AND (n = 0 OR EXISTS (SELECT 1 FROM Row below WHERE kind = own.kind AND n = own.n - 1))
    ORDER BY n DESC LIMIT 1), -1)`;
}

export const strayRow = Prisma.sql`NOT (${isKind} AND ${isKey('n')} AND n <= ${lastRowOf(Prisma.raw('Row.kind'))})`;
export const strayCount = Prisma.sql`(NOT (${isKind} AND ${isKey('n')} AND ${isKey('area')}))`;
