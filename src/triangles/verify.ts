// Checks everything in the store in two ways. The checksum finds bytes that have changed since they
// were written. An independent calculation finds a number that was already wrong when it was
// stored. For a row, that calculation is a probe, the row's value as a polynomial at a random
// point: see combinatorics/counting/probe.ts.
import { faultOfRow, probesFor, type Probe } from '../combinatorics/counting/probe.js';
import {
  isEmpty,
  kinds,
  nameOf,
  rowLength,
  type AreaSet,
  type Kind,
} from '../combinatorics/weighting.js';
import { planCheckOfCount, planCount } from '../compute/plans/counts.js';
import { runOnPool } from '../compute/run/on-pool.js';
import { DisarrayError } from '../errors.js';
import { decodeOutline, encodeOutline } from '../store/encoding.js';
import { explanations } from '../store/failures.js';
import { DamagedRow } from '../store/store.js';
import type { Service } from './service.js';

export interface Verification {
  /** How many rows, and how many counts stored without their rows, were checked. */
  readonly rows: number;
  readonly counts: number;
  /** A sentence for each fault. */
  readonly damage: string[];
  /** Computes damaged rows and wrong counts again, and deletes the other damaged records. */
  readonly repair: () => Promise<void>;
}

/** Some faults, and the one action that repairs them all. */
interface Damage {
  readonly sentences: string[];
  readonly repair: () => Promise<void>;
}

/**
 * A row's outline is the logarithms of a few entries. Their last bit varies with Node's version, so
 * they are compared with this tolerance.
 */
const OUTLINE_TOLERANCE = 1e-9;

/** A stray is a record whose key is damaged, so that it belongs to no row and no count. */
async function checkKeys({ store }: Service): Promise<Damage[]> {
  const strays = await store.countStrays();
  if (strays === 0) return [];
  const sentence = `The key is damaged in ${strays} of the stored records.`;
  return [{ sentences: [sentence], repair: () => store.deleteStrays() }];
}

async function checkChunks({ store }: Service): Promise<Damage[]> {
  const orphans = await store.countOrphanedChunks();
  if (orphans === 0) return [];
  const sentence = `No stored row owns ${orphans} of the stored chunks of entries.`;
  return [{ sentences: [sentence], repair: () => store.deleteOrphanedChunks() }];
}

/** Throws `DamagedRow` unless the row's entries and its outline are right. */
async function checkRow({ store }: Service, kind: Kind, n: number, probe: Probe): Promise<void> {
  const { outline } = await store.readHeader(kind, n);
  const row = await store.readEntries(kind, n, 0, rowLength(n));
  const fault = faultOfRow(kind, n, row, probe);
  if (fault) throw new DamagedRow(kind, n, `it has ${fault}`);
  const expected = decodeOutline(encodeOutline(kind, n, row));
  const matches = expected.every((log, at) => Math.abs(log - outline[at]) < OUTLINE_TOLERANCE);
  if (!matches) throw new DamagedRow(kind, n, 'its outline does not match its entries');
}

async function checkRows(
  service: Service,
  kind: Kind,
  lastRow: number,
  signal: AbortSignal,
): Promise<Damage[]> {
  const damagedRows: number[] = [];
  const sentences: string[] = [];
  for (const [n, probe] of probesFor(kind, lastRow).entries()) {
    try {
      await checkRow(service, kind, n, probe);
    } catch (error) {
      if (!(error instanceof DamagedRow)) throw error;
      damagedRows.push(n);
      sentences.push(error.message);
    }
  }
  if (damagedRows.length === 0) return [];
  return [{ sentences, repair: () => service.triangles[kind].stored.repair(damagedRows, signal) }];
}

/** The wrong count is deleted first, so that it is not served while the right one is computed. */
async function countAgain(service: Service, set: AreaSet, signal: AbortSignal): Promise<void> {
  await service.store.deleteCount(set);
  if (isEmpty(set)) return;
  const count = await runOnPool(service, planCount(set, service.limits.workers), signal);
  await service.store.writeCount(set, count);
}

async function checkCount(service: Service, set: AreaSet, signal: AbortSignal): Promise<Damage[]> {
  const { store, limits } = service;
  const count = await store.readCount(set);
  if (count === 'missing') return [];
  if (count === 'damaged') {
    const sentence = `The count ${nameOf(set)} is damaged.`;
    return [{ sentences: [sentence], repair: () => store.deleteCount(set) }];
  }
  // The size of an empty set is never stored, so such a record is wrong whatever it holds.
  const isRight =
    !isEmpty(set) &&
    (await runOnPool(service, planCheckOfCount(set, count, limits.workers), signal));
  if (isRight) return [];
  const sentence = `The count ${nameOf(set)} is wrong, although it passes its checksum.`;
  return [{ sentences: [sentence], repair: () => countAgain(service, set, signal) }];
}

async function checkResidues({ store }: Service): Promise<Damage[]> {
  const damaged = await store.residues.countDamaged();
  if (damaged === 0) return [];
  const sentence = `The checksum is wrong in ${damaged} of the residues saved for unfinished counts.`;
  return [{ sentences: [sentence], repair: () => store.residues.deleteDamaged() }];
}

/** Checks the whole store. It changes nothing until the result's `repair` is called. */
export async function verify(service: Service, signal: AbortSignal): Promise<Verification> {
  if ((await service.store.condition.test({ whole: true })) === 'CORRUPT') {
    throw new DisarrayError('STORAGE_ERROR', explanations.SQLITE_CORRUPT);
  }
  const found = [...(await checkKeys(service)), ...(await checkChunks(service))];

  let rows = 0;
  for (const kind of kinds) {
    const lastRow = await service.store.lastRow(kind);
    found.push(...(await checkRows(service, kind, lastRow, signal)));
    rows += lastRow + 1;
  }

  const sets = await service.store.storedCounts();
  for (const set of sets) found.push(...(await checkCount(service, set, signal)));

  found.push(...(await checkResidues(service)));

  return {
    rows,
    counts: sets.length,
    damage: found.flatMap(({ sentences }) => sentences),
    async repair() {
      for (const damage of found) await damage.repair();
    },
  };
}
