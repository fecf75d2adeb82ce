// How the pool cuts a workload (many independent items, such as the draws of a sample) into
// batches, and how long the workload then takes.
import type { Batch, Workload } from './steps.js';

/** A batch takes about this long, so that other operations get their turn between batches. */
const BATCH_SECONDS = 0.1;

/** A workload is split only if its items take at least this many seconds longer than its set-up. */
const MIN_SPLIT_SECONDS = 0.01;

/**
 * The number of items in a batch. Each worker gets the same number of equal batches, so that all
 * the workers finish together.
 */
function batchSize({ items, itemSeconds, setUpSeconds }: Workload, workers: number): number {
  if (items * itemSeconds < MIN_SPLIT_SECONDS + setUpSeconds) return Math.max(1, items);
  // A batch should spend at least as long on its items as on its set-up.
  const idealSize = Math.max(BATCH_SECONDS, setUpSeconds) / itemSeconds;
  const rounds = Math.max(1, Math.ceil(items / workers / idealSize));
  return Math.max(1, Math.ceil(items / (rounds * workers)));
}

/** The batches in order. A workload without items has none. */
export function splitIntoBatches(workload: Workload, workers: number): Batch[] {
  const { items, itemSeconds, setUpSeconds } = workload;
  const size = batchSize(workload, workers);
  // Any batch may be the first on its worker, so each is scheduled as if it had to set up.
  const seconds = setUpSeconds + size * itemSeconds;
  const batches: Batch[] = [];
  for (let from = 0; from < items; from += size) {
    batches.push({ from, to: Math.min(items, from + size), seconds });
  }
  return batches;
}

/**
 * The time from start to end on an idle pool. Each worker caches its set-up, so that counts once.
 */
export function workloadSeconds(workload: Workload, workers: number): number {
  const { items, itemSeconds, setUpSeconds } = workload;
  const size = batchSize(workload, workers);
  const rounds = Math.ceil(Math.ceil(items / size) / workers);
  return setUpSeconds + rounds * size * itemSeconds;
}
