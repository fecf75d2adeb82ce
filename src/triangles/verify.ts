import { hasRowSum } from '../combinatorics/counting/rows.js';
import { kinds, nameOf, rowLength, type Kind } from '../combinatorics/weighting.js';
import { computeEntry } from '../compute/entries.js';
import { DamagedRow, type Store } from '../store/store.js';
import type { Service } from './service.js';

export interface Damage {
  readonly kind: Kind;
  readonly n: number;
  /** Set for a single count, and not for a row. */
  readonly area?: number;
  readonly message: string;
}

export interface Verification {
  readonly rows: number;
  readonly counts: number;
  readonly damage: Damage[];
}

/** Checks every stored row's checksums, length and sum, and every single count's checksum. */
export async function verify(store: Store): Promise<Verification> {
  const damage: Damage[] = [];
  let rows = 0;
  for (const kind of kinds) {
    for (let n = 0, last = await store.lastRow(kind); n <= last; n++, rows++) {
      await checkRow(store, kind, n).catch((error: unknown) => {
        if (!(error instanceof DamagedRow)) throw error;
        damage.push({ kind, n, message: error.message });
      });
    }
  }
  const sets = await store.storedCounts();
  for (const set of sets) {
    if ((await store.readCount(set)) !== 'damaged') continue;
    damage.push({ ...set, message: `The count ${nameOf(set)} is damaged.` });
  }
  return { rows, counts: sets.length, damage };
}

async function checkRow(store: Store, kind: Kind, n: number): Promise<void> {
  await store.readHeader(kind, n);
  const row = await store.readEntries(kind, n, 0, rowLength(n));
  if (!Number.isInteger(row.width) || row.bytes.length !== row.width * rowLength(n)) {
    throw new DamagedRow(kind, n, 'it has the wrong length');
  }
  if (!hasRowSum(kind, n, row)) throw new DamagedRow(kind, n, 'it has the wrong sum');
}

export async function repair(
  service: Service,
  damage: readonly Damage[],
  signal: AbortSignal,
): Promise<void> {
  for (const kind of kinds) {
    const rows = damage.filter((item) => item.kind === kind && item.area === undefined);
    if (rows.length > 0)
      await service.triangles[kind].repair(
        rows.map(({ n }) => n),
        signal,
      );
  }
  for (const { kind, n, area } of damage) {
    if (area === undefined) continue;
    const set = { kind, n, area };
    await service.store.writeCount(set, await computeEntry(service, set, signal));
  }
}
