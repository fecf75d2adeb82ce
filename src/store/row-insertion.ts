// Inserts rows of a triangle with raw SQL, because Prisma takes 3 ms to compile each createMany.
import type { NumberedRow } from '../combinatorics/counting/packed.js';
import { range } from '../combinatorics/integers.js';
import type { Kind } from '../combinatorics/weighting.js';
import { MEGABYTE } from '../units.js';
import { checksumOf, chunkCount, chunkOf, encodeOutline } from './encoding.js';
import { Prisma } from './generated/client.js';
import type { BlobTickets } from './sqlite-adapter.js';

/** Hashing and copying this much for one statement stalls the event loop for about 4 ms. */
const BYTES_PER_INSERT = 3 * MEGABYTE;
/** A chunk has five parameters, so this keeps well within SQLite's limit for a statement. */
const MAX_CHUNKS_PER_INSERT = 100;

interface Chunk {
  readonly n: number;
  readonly position: number;
  readonly data: Uint8Array;
}

function rowValues(kind: Kind, { n, row }: NumberedRow): Prisma.Sql {
  const outline = encodeOutline(kind, n, row);
  const checksum = checksumOf(['row', kind, n], outline);
  return Prisma.sql`(${kind}, ${n}, ${new Date()}, ${outline}, ${checksum})`;
}

function chunksOf({ n, row }: NumberedRow): Chunk[] {
  return range(0, chunkCount(n)).map((position) => ({ n, position, data: chunkOf(row, position) }));
}

function chunkValues(kind: Kind, { n, position, data }: Chunk, blobs: BlobTickets): Prisma.Sql {
  const checksum = checksumOf(['chunk', kind, n, position], data);
  return Prisma.sql`(${kind}, ${n}, ${position}, ${checksum}, ${blobs.issue(data)})`;
}

/**
 * Gives the statements that add some rows, for a transaction to run. A row that is there already is
 * left as it is. The outlines are computed at once, so that the write lock is held for less time.
 */
export function rowInsertion(
  kind: Kind,
  rows: readonly NumberedRow[],
  blobs: BlobTickets,
): (transaction: Prisma.TransactionClient) => Promise<void> {
  const headers = Prisma.join(rows.map((row) => rowValues(kind, row)));
  return async (transaction) => {
    const inserted = await transaction.$queryRaw<{ n: number }[]>`
      INSERT OR IGNORE INTO Row (kind, n, storedAt, outline, checksum) VALUES ${headers}
      RETURNING n`;
    const newRows = new Set(inserted.map(({ n }) => Number(n)));
    const chunks = rows.filter(({ n }) => newRows.has(n)).flatMap(chunksOf);

    while (chunks.length > 0) {
      const chunksThatFit = Math.ceil(BYTES_PER_INSERT / chunks[0].data.length);
      const batch = chunks.splice(0, Math.min(MAX_CHUNKS_PER_INSERT, chunksThatFit));
      const values = Prisma.join(batch.map((chunk) => chunkValues(kind, chunk, blobs)));
      // REPLACE overwrites orphaned chunks, which are left if a Row record is deleted in the
      // sqlite3 shell.
      await transaction.$executeRaw`
        INSERT OR REPLACE INTO Chunk (kind, n, position, checksum, data) VALUES ${values}`;
    }
  };
}
