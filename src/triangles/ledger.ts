import type { Logger } from 'pino';
import { spanOf } from '../combinatorics/counting/span.js';
import { nameOf, type AreaSet } from '../combinatorics/weighting.js';
import type { Limits } from '../compute/limits.js';
import { chooseRoute } from '../compute/routes.js';
import type { Ledger } from '../compute/sweeps.js';
import type { Store } from '../store/store.js';

/** A prime that takes less than this is computed again about as quickly as it is stored. */
const WORTH_A_WRITE_SECONDS = 0.002;

/** A count's residues in the store. The count waits for no write, and goes on if one fails. */
export async function openLedger(
  set: AreaSet,
  store: Store,
  { workers }: Limits,
  log: Logger,
): Promise<Ledger> {
  const { swept } = chooseRoute(set.kind, [spanOf(set)], workers);
  const isKept = swept !== undefined && swept.primeSeconds >= WORTH_A_WRITE_SECONDS;
  let hasWarned = false;
  function attempt(write: () => Promise<void>): void {
    if (!isKept || store.isReadOnly) return;
    write().catch((error: Error) => {
      if (!hasWarned)
        log.warn({ err: error }, `The progress of ${nameOf(set)} was not stored. ${error.message}`);
      hasWarned = true;
    });
  }
  return {
    known: isKept ? await store.residues.read(set) : new Map(),
    keep: (prime, residue) => attempt(() => store.residues.keep(set, prime, residue)),
    // Writes keep their order, so this spares the residues that come after it.
    forget: () => attempt(() => store.residues.forget(set)),
  };
}
