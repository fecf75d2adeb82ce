import type { Workload } from '../run/steps.js';

const FROZEN = { batchSeconds: 0.1, minSplitSeconds: 0.01 } as const;

/**
 * How the rules in this folder estimate the time of a workload on several workers. It is a frozen
 * copy of `workloadSeconds`, so that the pool's batches can be tuned without changing any result.
 */
export function frozenWorkloadSeconds(workload: Workload, workers: number): number {
  const { items, itemSeconds, setUpSeconds } = workload;
  const idealSize = Math.max(FROZEN.batchSeconds, setUpSeconds) / itemSeconds;
  const rounds = Math.max(1, Math.ceil(items / workers / idealSize));
  const isSplit = items * itemSeconds >= FROZEN.minSplitSeconds + setUpSeconds;
  const size = Math.max(1, isSplit ? Math.ceil(items / (rounds * workers)) : items);
  const batches = Math.ceil(items / size);
  return setUpSeconds + Math.ceil(batches / workers) * size * itemSeconds;
}
