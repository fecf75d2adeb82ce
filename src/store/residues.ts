import type { AreaSet } from '../combinatorics/weighting.js';
import { checksumOf } from './encoding.js';
import { explainFailure } from './failures.js';
import { Prisma, type PrismaClient } from './generated/client.js';

/**
 * Only the newest residues are kept, so that abandoned counts take at most about 15 MB. A count at
 * n = 1,000 has a few hundred.
 */
export const MAX_RESIDUES = 100_000;
/** This is well within SQLite's limit on the parameters of a statement. */
const IDS_PER_DELETE = 500;

/**
 * A record with each value as an SQL literal. Prisma would refuse a whole query if damage had
 * changed the type of one value. As text, such a value can be read, and then fails the checksum.
 */
type Literals = Record<'id' | 'kind' | 'n' | 'area' | 'prime' | 'residue' | 'checksum', string>;

function checksumOfResidue(...values: (string | number)[]): string {
  return checksumOf(['residue', ...values], new Uint8Array());
}

function isIntact({ kind, n, area, prime, residue, checksum }: Literals): boolean {
  const unquoted = (literal: string): string => literal.slice(1, -1);
  const expected = checksumOfResidue(unquoted(kind), n, area, prime, residue);
  return checksum === `'${expected}'`;
}

/** The statement that deletes all the residues of one count. */
export function deleteResidues({ kind, n, area }: AreaSet): Prisma.Sql {
  return Prisma.sql`DELETE FROM Residue WHERE kind = ${kind} AND n = ${n} AND area = ${area}`;
}

/**
 * The saved progress of unfinished counts. A residue is a count's value modulo one prime, and a
 * count is finished when it has enough of them.
 */
export class Residues {
  constructor(
    private readonly reader: PrismaClient,
    private readonly writer: PrismaClient,
    private readonly write: (action: () => Promise<unknown>) => Promise<void>,
  ) {}

  /** A count's residues by their primes. A damaged one is left out, and so is computed again. */
  async read({ kind, n, area }: AreaSet): Promise<Map<number, number>> {
    const found = await this.select(Prisma.sql`kind = ${kind} AND n = ${n} AND area = ${area}`);
    const intact = found.filter(isIntact);
    return new Map(intact.map(({ prime, residue }) => [Number(prime), Number(residue)]));
  }

  /** Stores a residue. If the table is then too large, its oldest residues are dropped. */
  save({ kind, n, area }: AreaSet, prime: number, residue: number): Promise<void> {
    const checksum = checksumOfResidue(kind, n, area, prime, residue);
    return this.write(() =>
      this.writer.$transaction(async (transaction) => {
        await transaction.$executeRaw`
          INSERT OR REPLACE INTO Residue (kind, n, area, prime, residue, checksum)
          VALUES (${kind}, ${n}, ${area}, ${prime}, ${residue}, ${checksum})`;
        await transaction.$executeRaw`
          DELETE FROM Residue WHERE rowid <= (SELECT max(rowid) FROM Residue) - ${MAX_RESIDUES}`;
      }),
    );
  }

  /** Deletes all the residues of one count. */
  discard(set: AreaSet): Promise<void> {
    return this.write(() => this.writer.$executeRaw(deleteResidues(set)));
  }

  async countDamaged(): Promise<number> {
    return (await this.damagedIds()).length;
  }

  async deleteDamaged(): Promise<void> {
    const ids = await this.damagedIds();
    while (ids.length > 0) {
      const batch = Prisma.join(ids.splice(0, IDS_PER_DELETE));
      await this.write(
        () => this.writer.$executeRaw`DELETE FROM Residue WHERE rowid IN (${batch})`,
      );
    }
  }

  private async damagedIds(): Promise<string[]> {
    const all = await this.select(Prisma.sql`TRUE`);
    return all.filter((record) => !isIntact(record)).map(({ id }) => id);
  }

  private async select(condition: Prisma.Sql): Promise<Literals[]> {
    try {
      return await this.reader.$queryRaw<Literals[]>`
        SELECT quote(rowid) AS id, quote(kind) AS kind, quote(n) AS n, quote(area) AS area,
          quote(prime) AS prime, quote(residue) AS residue, quote(checksum) AS checksum
        FROM Residue WHERE ${condition}`;
    } catch (error) {
      // A file in the first version of the format has no such table. It stays in that format if it
      // is read-only, since it cannot be migrated.
      if ((error as Error).message.includes('no such table')) return [];
      explainFailure(error);
    }
  }
}
