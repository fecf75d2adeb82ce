import type { AreaSet } from '../combinatorics/weighting.js';
import { checksumOf } from './encoding.js';
import { explainFailure } from './failures.js';
import { Prisma, type PrismaClient } from './generated/client.js';

/** About 15 MB. A count at n = 1,000 has a few hundred. */
export const MAX_RESIDUES = 100_000;
/** Well within SQLite's limit on a statement's parameters. */
const IDS_PER_DELETE = 500;

/** Each value as an SQL literal, so that one of the wrong type is read, and fails the checksum. */
type Literals = Record<'id' | 'kind' | 'n' | 'area' | 'prime' | 'residue' | 'checksum', string>;

function checksumOfResidue(...values: (string | number)[]): string {
  return checksumOf(['residue', ...values], new Uint8Array());
}

function isSound({ kind, n, area, prime, residue, checksum }: Literals): boolean {
  return checksum === `'${checksumOfResidue(kind.slice(1, -1), n, area, prime, residue)}'`;
}

export function deleteResidues({ kind, n, area }: AreaSet): Prisma.Sql {
  return Prisma.sql`DELETE FROM Residue WHERE kind = ${kind} AND n = ${n} AND area = ${area}`;
}

/** What unfinished counts have found so far: each one's value modulo some primes. */
export class Residues {
  constructor(
    private readonly reader: PrismaClient,
    private readonly writer: PrismaClient,
    private readonly write: (action: () => Promise<unknown>) => Promise<void>,
  ) {}

  /** By prime. A damaged residue is left out, so it is computed again and replaced. */
  async read({ kind, n, area }: AreaSet): Promise<Map<number, number>> {
    const found = await this.select(Prisma.sql`kind = ${kind} AND n = ${n} AND area = ${area}`);
    return new Map(found.filter(isSound).map(({ prime, residue }) => [+prime, +residue]));
  }

  /** Stores one, and drops the oldest of all if there are too many. */
  keep({ kind, n, area }: AreaSet, prime: number, residue: number): Promise<void> {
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

  forget(set: AreaSet): Promise<void> {
    return this.write(() => this.writer.$executeRaw(deleteResidues(set)));
  }

  async countDamaged(): Promise<number> {
    return (await this.damagedIds()).length;
  }

  async deleteDamaged(): Promise<void> {
    for (const ids = await this.damagedIds(); ids.length > 0;) {
      const some = Prisma.join(ids.splice(0, IDS_PER_DELETE));
      await this.write(() => this.writer.$executeRaw`DELETE FROM Residue WHERE rowid IN (${some})`);
    }
  }

  private async damagedIds(): Promise<string[]> {
    const all = await this.select(Prisma.sql`TRUE`);
    return all.filter((record) => !isSound(record)).map(({ id }) => id);
  }

  private select(condition: Prisma.Sql): Promise<Literals[]> {
    return this.reader.$queryRaw<Literals[]>`
      SELECT quote(rowid) AS id, quote(kind) AS kind, quote(n) AS n, quote(area) AS area,
        quote(prime) AS prime, quote(residue) AS residue, quote(checksum) AS checksum
      FROM Residue WHERE ${condition}`.catch((error: Error) =>
      // A read-only file in format 1 is not migrated.
      error.message.includes('no such table') ? [] : explainFailure(error),
    );
  }
}
