import { meetingRegion } from '../combinatorics/counting/region.js';
import { requireInteger } from '../combinatorics/errors.js';
import { nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { closedFormSeconds, moduliSeconds, primeCount, sweepSeconds } from './costs.js';
import type { TaskResult } from './tasks.js';
import { inBatches, requireAffordable, task, type Compute, type Work } from './work.js';

export const ESTIMATE_ADVICE = 'The field `estimate` gives a count in floating point.';

export function findClosedForm(
  compute: Compute,
  kind: Kind,
  k: number,
): Work<TaskResult<'closedForm'>> {
  requireInteger('k', k, 0);
  const seconds = closedFormSeconds(kind, k);
  return task(compute, 'closedForm', [kind, k], {
    what: `The closed form of column ${k}`,
    seconds,
    table: { key: `column ${kind} ${k}`, seconds },
  });
}

/** The time of the quicker way to a nonempty set's size, and whether that is its closed form. */
export function priceEntry(set: AreaSet, workers: number): { seconds: number; byColumn: boolean } {
  const primes = primeCount(set);
  const sweeps = Math.ceil(primes / workers) * sweepSeconds(meetingRegion(set.n, set.area));
  const halfSweep = sweeps + moduliSeconds(primes);
  const column = set.n >= set.area ? closedFormSeconds(set.kind, set.area) : Infinity;
  return { seconds: Math.min(halfSweep, column), byColumn: column < halfSweep };
}

/** The size of a nonempty set, without its row. */
export async function computeEntry(
  { pool, limits }: Compute,
  set: AreaSet,
  signal: AbortSignal,
): Promise<bigint> {
  const what = `The exact count ${nameOf(set)}`;
  const { seconds, byColumn } = priceEntry(set, limits.workers);
  requireAffordable(limits, { what, seconds, advice: ESTIMATE_ADVICE });
  if (byColumn) {
    const affinity = `column ${set.kind} ${set.area}`;
    return pool.run('evaluateColumn', [set], { signal, seconds, affinity });
  }
  const moduli = { signal, seconds: moduliSeconds(primeCount(set)) };
  const primes = await pool.run('entryPrimes', [set], moduli);
  const residues = await inBatches(limits.workers, {
    items: primes.length,
    itemSeconds: sweepSeconds(meetingRegion(set.n, set.area)),
    setUpSeconds: 0,
    run: (from, to, options) => pool.run('entryResidues', [set, primes.slice(from, to)], options),
  }).run(signal);
  return pool.run('reconstructEntry', [primes, residues], moduli);
}
