// Keeps the residues of a long count in the store, so that the count survives a restart. A residue
// is the count's value modulo one prime.
import type { Logger } from 'pino';
import { nameOf, type AreaSet } from '../combinatorics/weighting.js';
import { strategyForCount } from '../compute/plans/counts.js';
import type { Checkpoint } from '../compute/plans/sweeps.js';
import type { Store } from '../store/store.js';

/**
 * Residues are stored only if each takes at least this long to compute. A quicker one can be
 * computed again in about the time that storing it would take.
 */
const MIN_SECONDS_PER_STORED_RESIDUE = 0.002;

interface CheckpointOptions {
  readonly store: Store;
  readonly workers: number;
  readonly log: Logger;
  readonly onProgress: (fraction: number) => void;
}

/** Loads a count's saved residues. Saving never delays the count, and a failure is only logged. */
export async function openCheckpoint(
  set: AreaSet,
  { store, workers, log, onProgress }: CheckpointOptions,
): Promise<Checkpoint> {
  const secondsPerResidue = strategyForCount(set, workers).bySweep?.cost.primeSeconds ?? 0;
  const isWorthStoring = secondsPerResidue >= MIN_SECONDS_PER_STORED_RESIDUE;
  const saved = isWorthStoring ? await store.residues.read(set) : new Map<number, number>();

  let hasWarned = false;
  function warnOnce(error: Error): void {
    if (hasWarned) return;
    hasWarned = true;
    log.warn({ err: error }, `The progress of ${nameOf(set)} was not stored. ${error.message}`);
  }

  const shouldWrite = (): boolean => isWorthStoring && !store.isReadOnly;
  return {
    saved,
    onProgress,
    save(prime, residue) {
      if (shouldWrite()) store.residues.save(set, prime, residue).catch(warnOnce);
    },
    discard() {
      saved.clear();
      // A count that fails its check discards its residues, and is computed once more. The store
      // writes in order, so this deletion cannot remove the residues that the retry saves.
      if (shouldWrite()) store.residues.discard(set).catch(warnOnce);
    },
  };
}
