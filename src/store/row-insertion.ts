// Raw statements, since Prisma compiles each createMany anew: about 3 ms.
import type { NumberedRow } from '../combinatorics/counting/packed.js';
import { range } from '../combinatorics/integers.js';
import type { Kind } from '../combinatorics/weighting.js';
import { checksumOf, chunkCount, chunkOf, encodeOutline } from './encoding.js';
import { Prisma } from './generated/client.js';
import type { BlobLoans } from './sqlite-adapter.js';

/** Hashing and copying this much stalls the event loop for about 4 ms. */
const BYTES_PER_INSERT = 3 * 2 ** 20;
const MAX_CHUNKS_PER_INSERT = 100;

/** What a transaction does to add those of the rows that are not there yet. */
export function rowInsertion(
  kind: Kind,
  rows: readonly NumberedRow[],
  blobs: BlobLoans,
): (transaction: Prisma.TransactionClient) => Promise<void> {
  const headers = rows.map(({ n, row }) => {
    const outline = encodeOutline(n, row);
    return Prisma.sql`(${kind}, ${n}, ${new Date()}, ${outline}, ${checksumOf(['row', kind, n], outline)})`;
  });
  return async (transaction) => {
    const added = await transaction.$queryRaw<{ n: number }[]>`
      INSERT OR IGNORE INTO Row (kind, n, storedAt, outline, checksum) VALUES ${Prisma.join(headers)} RETURNING n`;
    const chunks = rows
      .filter(({ n }) => added.some((header) => Number(header.n) === n))
      .flatMap(({ n, row }) =>
        range(0, chunkCount(n)).map((position) => ({
          n,
          position,
          data: chunkOf(row, position),
        })),
      );
    while (chunks.length > 0) {
      const values = chunks
        .splice(
          0,
          Math.min(MAX_CHUNKS_PER_INSERT, Math.ceil(BYTES_PER_INSERT / chunks[0].data.length)),
        )
        .map(({ n, position, data }) => {
          const checksum = checksumOf(['chunk', kind, n, position], data);
          return Prisma.sql`(${kind}, ${n}, ${position}, ${checksum}, ${blobs.lend(data)})`;
        });
      // Chunks outlive a row that is deleted with foreign keys off, as in the sqlite3 shell.
      await transaction.$executeRaw`
        INSERT OR REPLACE INTO Chunk (kind, n, position, checksum, data) VALUES ${Prisma.join(values)}`;
    }
  };
}
