// What a database holds, and what state it is in.
import { readFileSync } from 'node:fs';
import type { AreaSet, Kind } from '../combinatorics/weighting.js';
import type { Status, StoredCount, TriangleStatus } from '../store/reports.js';
import type { Store } from '../store/store.js';

/** The package's version. */
export const { version } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
) as { version: string };

/** Tests the file, and describes it. With `whole`, the test reads every page. */
export async function readStatus(store: Store, options?: { whole: boolean }): Promise<Status> {
  const database = await store.condition.test(options);
  const databaseBytes = await store.condition.bytesOnDisk();
  return { version, format: store.format, databaseBytes, database };
}

/** Computes nothing. */
export async function readTriangleStatus(store: Store, kind: Kind): Promise<TriangleStatus> {
  const lastRow = await store.lastRow(kind);
  const storedCounts = await store.countSingleCounts(kind);
  return { kind, lastStoredRow: lastRow < 0 ? null : lastRow, storedCounts };
}

/** The stored counts of some sets. A damaged one is left out, since listing computes nothing. */
export async function readStoredCounts(
  store: Store,
  sets: readonly AreaSet[],
): Promise<StoredCount[]> {
  const counts: StoredCount[] = [];
  for (const set of sets) {
    const count = await store.readCount(set);
    if (typeof count === 'bigint') counts.push({ n: set.n, k: set.area, count });
  }
  return counts;
}
