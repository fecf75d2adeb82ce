import { hasRowSum } from '../combinatorics/counting/rows.js';
import { kinds, nameOf, rowLength, type Kind } from '../combinatorics/weighting.js';
import { DamagedRow, type Store } from '../store/store.js';
import type { Service } from './service.js';

export interface Verification {
  readonly rows: number;
  readonly counts: number;
  /** A sentence for each fault. */
  readonly damage: string[];
  /** Computes the damaged rows again. Damaged counts are deleted, to be computed when next asked for. */
  readonly repair: (signal: AbortSignal) => Promise<void>;
}

/** Checks every stored row's checksums, length and sum, and every single count's checksum. */
export async function verify({ store, triangles }: Service): Promise<Verification> {
  const damage: string[] = [];
  const repairs: Verification['repair'][] = [];
  const strays = await store.countStrays();
  if (strays > 0) {
    damage.push(`A key is damaged, in ${strays} of the records.`);
    repairs.push(() => store.deleteStrays());
  }

  let rows = 0;
  for (const kind of kinds) {
    const damaged: number[] = [];
    for (let n = 0, last = await store.lastRow(kind); n <= last; n++, rows++) {
      await checkRow(store, kind, n).catch((error: unknown) => {
        if (!(error instanceof DamagedRow)) throw error;
        damage.push(error.message);
        damaged.push(n);
      });
    }
    if (damaged.length > 0) repairs.push((signal) => triangles[kind].repair(damaged, signal));
  }

  const sets = await store.storedCounts();
  for (const set of sets) {
    if ((await store.readCount(set)) !== 'damaged') continue;
    damage.push(`The count ${nameOf(set)} is damaged.`);
    repairs.push(() => store.deleteCount(set));
  }

  async function repair(signal: AbortSignal): Promise<void> {
    for (const step of repairs) await step(signal);
  }
  return { rows, counts: sets.length, damage, repair };
}

async function checkRow(store: Store, kind: Kind, n: number): Promise<void> {
  await store.readHeader(kind, n);
  const row = await store.readEntries(kind, n, 0, rowLength(n));
  if (!Number.isInteger(row.width) || row.bytes.length !== row.width * rowLength(n)) {
    throw new DamagedRow(kind, n, 'it has the wrong length');
  }
  if (!hasRowSum(kind, n, row)) throw new DamagedRow(kind, n, 'it has the wrong sum');
}
