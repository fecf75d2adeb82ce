import { faultOfRow, probesFor, type Probe } from '../combinatorics/counting/probe.js';
import {
  isEmpty,
  kinds,
  nameOf,
  rowLength,
  type AreaSet,
  type Kind,
} from '../combinatorics/weighting.js';
import { isCountOf, planEntry } from '../compute/entries.js';
import { decodeOutline, encodeOutline } from '../store/encoding.js';
import { DamagedRow } from '../store/store.js';
import type { Service } from './service.js';

export interface Verification {
  readonly rows: number;
  readonly counts: number;
  /** A sentence for each fault. */
  readonly damage: string[];
  /** Computes the damaged rows and the wrong counts again. Counts that fail their checksum are deleted. */
  readonly repair: () => Promise<void>;
}

/** Holds everything that is stored against its checksum, and against a second method. */
export async function verify(service: Service, signal: AbortSignal): Promise<Verification> {
  const { store, triangles } = service;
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
    const probes = probesFor(kind, await store.lastRow(kind));
    for (let n = 0; n < probes.length; n++, rows++) {
      await checkRow(service, kind, n, probes[n]).catch((error: unknown) => {
        if (!(error instanceof DamagedRow)) throw error;
        damage.push(error.message);
        damaged.push(n);
      });
    }
    if (damaged.length > 0) repairs.push(() => triangles[kind].stored.repair(damaged, signal));
  }

  const sets = await store.storedCounts();
  for (const set of sets) {
    const count = await store.readCount(set);
    if (count === 'damaged') {
      damage.push(`The count ${nameOf(set)} is damaged.`);
      repairs.push(() => store.deleteCount(set));
    } else if (
      count !== 'missing' &&
      (isEmpty(set) || !(await isCountOf(service, set, count, signal)))
    ) {
      damage.push(`The count ${nameOf(set)} is wrong, although it passes its checksum.`);
      repairs.push(() => countAgain(service, set, signal));
    }
  }

  const residues = await store.residues.countDamaged();
  if (residues > 0) {
    damage.push(`A checksum fails, in ${residues} of the residues of unfinished counts.`);
    repairs.push(() => store.residues.deleteDamaged());
  }

  async function repair(): Promise<void> {
    for (const step of repairs) await step();
  }
  return { rows, counts: sets.length, damage, repair };
}

async function checkRow({ store }: Service, kind: Kind, n: number, probe: Probe): Promise<void> {
  const { outline } = await store.readHeader(kind, n);
  const row = await store.readEntries(kind, n, 0, rowLength(n));
  const fault = faultOfRow(kind, n, row, probe);
  if (fault) throw new DamagedRow(kind, n, `it has ${fault}`);
  // The last bit of a logarithm differs between versions of Node.
  const isDrawn = decodeOutline(encodeOutline(n, row)).every(
    (log, i) => Math.abs(log - outline[i]) < 1e-9,
  );
  if (!isDrawn) throw new DamagedRow(kind, n, 'its outline is that of other entries');
}

/** The wrong count goes first, so that it is not served while the right one is computed. */
async function countAgain(service: Service, set: AreaSet, signal: AbortSignal): Promise<void> {
  await service.store.deleteCount(set);
  if (!isEmpty(set)) await service.store.writeCount(set, await planEntry(service, set).run(signal));
}
