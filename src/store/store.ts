// Reads and writes the database. In this folder a "row" is a row of a triangle of counts, and a row
// of an SQL table is called a "record". The database holds:
//
// - Rows. Each has a header record and some chunks of entries: see encoding.ts.
// - Single counts, which are entries that were computed and stored without the rest of their row.
// - Residues, which are the values of unfinished counts modulo some primes: see residues.ts.
import {
  packOne,
  unpack,
  type NumberedRow,
  type Packed,
} from '../combinatorics/counting/packed.js';
import { range } from '../combinatorics/integers.js';
import type { AreaSet, Kind } from '../combinatorics/weighting.js';
import { Condition } from './condition.js';
import { checksumOf, CHUNK_ENTRIES, decodeOutline, joinChunks } from './encoding.js';
import { explainFailure } from './failures.js';
import { Prisma, PrismaClient } from './generated/client.js';
import { isOrphanedChunk, isStrayCount, isStrayRow, lastRowOf, MAX_KEY } from './keys.js';
import { openDatabase, type Database, type OpenMode } from './open.js';
import { deleteResidues, Residues } from './residues.js';
import { rowInsertion } from './row-insertion.js';
import { BlobTickets, sqliteAdapter, type Connection } from './sqlite-adapter.js';

interface RowHeader {
  readonly storedAt: Date;
  /**
   * log10 of a few evenly spaced entries, for plots. `outlineColumns` in encoding.ts says which.
   */
  readonly outline: number[];
}

/** A part of a stored row is missing or fails its checksum. */
export class DamagedRow extends Error {
  constructor(kind: Kind, n: number, fault: string) {
    super(`Row ${n} of ${kind} is damaged: ${fault}.`);
  }
}

/** A row could not be stored, because the row before it is not there. */
export class MissingRow extends Error {}

/** Whether Prisma met a value of the wrong type. One flipped bit can turn a blob into text. */
function isMistyped(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === 'P2023';
}

function explainRowFailure(kind: Kind, n: number, error: unknown): never {
  if (isMistyped(error)) throw new DamagedRow(kind, n, 'a value has the wrong type');
  explainFailure(error);
}

/** A count whose row has been stored since is still in its table, but is never read. */
function isSingleCountOf(kind: Kind): Prisma.Sql {
  const lastRow = lastRowOf(Prisma.sql`${kind}`);
  return Prisma.sql`kind = ${kind} AND n > ${lastRow} AND NOT ${isStrayCount}`;
}

/**
 * By default Prisma aborts a transaction after 5 s, but a large row on a slow disk takes longer.
 */
const TRANSACTION_MILLISECONDS = 60_000;

function createClient(connection: Connection, blobs: BlobTickets): PrismaClient {
  return new PrismaClient({
    adapter: sqliteAdapter(connection, blobs),
    errorFormat: 'minimal',
    transactionOptions: { maxWait: TRANSACTION_MILLISECONDS, timeout: TRANSACTION_MILLISECONDS },
  });
}

/**
 * The rows and single counts in the database. Whatever a method gives has passed its checksum.
 *
 * Reads use findFirst, and never findUnique. Prisma merges all the findUnique calls of one tick
 * into one query. That query can be too large for SQLite, and one damaged record would fail them
 * all.
 */
export class Store {
  readonly residues: Residues;
  readonly condition: Condition;
  private readonly blobs = new BlobTickets();
  private readonly writer: PrismaClient;
  /** Reads have a connection of their own, so that no read waits for a row to be written. */
  private readonly reader: PrismaClient;

  private constructor(private readonly database: Database) {
    this.condition = new Condition(database);
    this.writer = createClient(database.writer, this.blobs);
    this.reader = createClient(database.reader, this.blobs);
    this.residues = new Residues(this.reader, this.writer, (action) => this.write(action));
  }

  static async open(file: string, maxMegabytes: number, mode: OpenMode = 'create'): Promise<Store> {
    return new Store(await openDatabase(file, maxMegabytes, mode));
  }

  async close(): Promise<void> {
    const { writes, writer, reader } = this.database;
    await Promise.all([writes.close(), this.condition.close()]);
    await Promise.all([this.writer.$disconnect(), this.reader.$disconnect()]);
    for (const connection of [writer, reader]) await connection.close();
  }

  get isReadOnly(): boolean {
    return this.database.isReadOnly;
  }

  /** The version of the stored format. */
  get format(): number {
    return this.database.format;
  }

  /** The last row of a triangle, or −1 if there is none. Every row before it is stored too. */
  async lastRow(kind: Kind): Promise<number> {
    const query = Prisma.sql`SELECT ${lastRowOf(Prisma.sql`${kind}`)} AS last`;
    const [{ last }] = await this.select<{ last: number }>(query);
    return Number(last);
  }

  /** The rows below n that have no record. There are none, unless the database is damaged. */
  async missingRowsBelow(kind: Kind, n: number): Promise<number[]> {
    const records = await this.select<{ n: number }>(Prisma.sql`
      SELECT n FROM Row WHERE kind = ${kind} AND typeof(n) = 'integer' AND n < ${n}`);
    const present = new Set(records.map((record) => Number(record.n)));
    return range(0, n).filter((row) => !present.has(row));
  }

  /** Throws `DamagedRow` if the row's record is missing or damaged. */
  async readHeader(kind: Kind, n: number): Promise<RowHeader> {
    const row = await this.reader.row
      .findFirst({ where: { kind, n } })
      .catch((error) => explainRowFailure(kind, n, error));
    if (!row) throw new DamagedRow(kind, n, 'its record is missing');
    if (row.checksum !== checksumOf(['row', kind, n], row.outline)) {
      throw new DamagedRow(kind, n, 'its outline fails its checksum');
    }
    if (Number.isNaN(row.storedAt.getTime())) throw new DamagedRow(kind, n, 'its date is invalid');
    return { storedAt: row.storedAt, outline: decodeOutline(row.outline) };
  }

  /** Entries [from, to) of a stored row, where from < to. Throws `DamagedRow` for a bad chunk. */
  async readEntries(kind: Kind, n: number, from: number, to: number): Promise<Packed> {
    const first = Math.floor(from / CHUNK_ENTRIES);
    const end = Math.ceil(to / CHUNK_ENTRIES);
    const chunks = await this.reader.chunk
      .findMany({
        where: { kind, n, position: { gte: first, lt: end } },
        orderBy: { position: 'asc' },
        select: { position: true, checksum: true, data: true },
      })
      .catch((error) => explainRowFailure(kind, n, error));
    const parts = range(first, end).map((position) => {
      const chunk = chunks.at(position - first);
      if (chunk?.position !== position) {
        throw new DamagedRow(kind, n, `chunk ${position} is missing`);
      }
      if (chunk.checksum !== checksumOf(['chunk', kind, n, position], chunk.data)) {
        throw new DamagedRow(kind, n, `chunk ${position} fails its checksum`);
      }
      return chunk.data;
    });
    return joinChunks(n, from, to, parts);
  }

  /**
   * Stores some consecutive rows, all or none. A row that is there already stays, unless `replace`
   * is set. Throws `MissingRow` if the row before the first one is not stored.
   */
  async writeRows(
    kind: Kind,
    rows: readonly NumberedRow[],
    { replace = false } = {},
  ): Promise<void> {
    const numbers = rows.map(({ n }) => n);
    const insert = rowInsertion(kind, rows, this.blobs);
    await this.write(() =>
      this.writer.$transaction(async (transaction) => {
        // Another process may have replaced the contents since the caller looked.
        if (numbers[0] > 0) {
          const before = await transaction.$queryRaw<unknown[]>`
            SELECT 1 FROM Row WHERE kind = ${kind} AND n = ${numbers[0] - 1}`;
          if (before.length === 0) throw new MissingRow(`Row ${numbers[0] - 1} is not stored.`);
        }
        if (replace) await transaction.row.deleteMany({ where: { kind, n: { in: numbers } } });
        await insert(transaction);
      }),
    );
  }

  /** A single count: one entry of a row that is not stored. */
  async readCount({ kind, n, area }: AreaSet): Promise<bigint | 'missing' | 'damaged'> {
    const count = await this.reader.count
      .findFirst({ where: { kind, n, area } })
      .catch((error) => (isMistyped(error) ? ('damaged' as const) : explainFailure(error)));
    if (count === null) return 'missing';
    if (count === 'damaged') return count;
    if (count.checksum !== checksumOf(['count', kind, n, area], count.data)) return 'damaged';
    return unpack({ width: count.data.length, bytes: count.data })[0];
  }

  /** The sets that have a single count stored, with n from `fromN` to `toN`. */
  async storedCounts(fromN = 0, toN = MAX_KEY): Promise<AreaSet[]> {
    const sets = await this.select<AreaSet>(Prisma.sql`
      SELECT kind, n, area FROM Count
      WHERE n BETWEEN ${fromN} AND ${toN} AND NOT ${isStrayCount}`);
    return sets.map(({ kind, n, area }) => ({ kind, n: Number(n), area: Number(area) }));
  }

  /** How many single counts a triangle has beyond its stored rows. */
  async countSingleCounts(kind: Kind): Promise<number> {
    const [{ total }] = await this.select<{ total: number }>(Prisma.sql`
      SELECT count(*) AS total FROM Count WHERE ${isSingleCountOf(kind)}`);
    return Number(total);
  }

  /** The sets of up to `limit` of those counts, by row and column, from just after `after` on. */
  async listSingleCounts(kind: Kind, limit: number, after?: AreaSet): Promise<AreaSet[]> {
    const records = await this.select<AreaSet>(Prisma.sql`
      SELECT n, area FROM Count
      WHERE ${isSingleCountOf(kind)} AND (n, area) > (${after?.n ?? -1}, ${after?.area ?? -1})
      ORDER BY n, area LIMIT ${limit}`);
    return records.map(({ n, area }) => ({ kind, n: Number(n), area: Number(area) }));
  }

  /**
   * Stores a single count, and in the same transaction deletes the residues saved for resuming it.
   */
  async writeCount(set: AreaSet, value: bigint): Promise<void> {
    const { kind, n, area } = set;
    const data = packOne(value).bytes;
    const content = { data, checksum: checksumOf(['count', kind, n, area], data) };
    await this.write(() =>
      this.writer.$transaction(async (transaction) => {
        await transaction.count.upsert({
          where: { kind_n_area: { kind, n, area } },
          create: { kind, n, area, ...content },
          update: content,
          select: { n: true },
        });
        await transaction.$executeRaw(deleteResidues(set));
      }),
    );
  }

  async deleteCount({ kind, n, area }: AreaSet): Promise<void> {
    await this.write(() => this.writer.count.deleteMany({ where: { kind, n, area } }));
  }

  /** How many records are strays, which means that their key is damaged (see keys.ts). */
  async countStrays(): Promise<number> {
    const [{ strays }] = await this.select<{ strays: number }>(Prisma.sql`
      SELECT (SELECT count(*) FROM Row WHERE ${isStrayRow})
        + (SELECT count(*) FROM Count WHERE ${isStrayCount}) AS strays`);
    return Number(strays);
  }

  async deleteStrays(): Promise<void> {
    await this.write(() => this.writer.$executeRaw`DELETE FROM Row WHERE ${isStrayRow}`);
    await this.write(() => this.writer.$executeRaw`DELETE FROM Count WHERE ${isStrayCount}`);
  }

  /** How many chunks belong to no stored row. */
  async countOrphanedChunks(): Promise<number> {
    const query = Prisma.sql`SELECT count(*) AS orphans FROM Chunk WHERE ${isOrphanedChunk}`;
    const [{ orphans }] = await this.select<{ orphans: number }>(query);
    return Number(orphans);
  }

  async deleteOrphanedChunks(): Promise<void> {
    await this.write(() => this.writer.$executeRaw`DELETE FROM Chunk WHERE ${isOrphanedChunk}`);
  }

  private select<Found>(query: Prisma.Sql): Promise<Found[]> {
    return this.reader.$queryRaw<Found[]>(query).catch(explainFailure);
  }

  private async write(action: () => Promise<unknown>): Promise<void> {
    await this.database.writes.run(action).catch(explainFailure);
    this.condition.noteWrite();
  }
}
