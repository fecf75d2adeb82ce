import { primeCeiling } from '../combinatorics/counting/primes.js';
import { meetingRegion, rowsRegion } from '../combinatorics/counting/region.js';
import { requireInteger } from '../combinatorics/errors.js';
import {
  countBits,
  maxHeight,
  nameOf,
  type AreaSet,
  type Kind,
} from '../combinatorics/weighting.js';
import { sweepSeconds } from './rows.js';
import type { TaskResult } from './tasks.js';
import { inBatches, requireAffordable, ROUND_TRIP, task, type Compute, type Work } from './work.js';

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

/** Finding the primes for a number, and combining its residues. */
function moduliSeconds(primes: number): number {
  return 3 * ROUND_TRIP + primes * 2e-4 + primes ** 2 * 1e-8;
}

function closedFormSeconds(kind: Kind, k: number): number {
  const primes = primeCount({ kind, n: 2 * k, area: k });
  return primes * sweepSeconds(rowsRegion(2 * k, k)) + moduliSeconds(primes) + k * k * 1e-6;
}

function primeCount(set: AreaSet): number {
  return Math.ceil(countBits(set) / Math.log2(primeCeiling(set.kind, maxHeight(set.area))));
}
