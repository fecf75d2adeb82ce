import { columnKey } from '../combinatorics/counting/closed-form.js';
import type { Entries } from '../combinatorics/counting/entry.js';
import { spanOf } from '../combinatorics/counting/span.js';
import { requireInteger } from '../combinatorics/errors.js';
import { nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { advice } from '../text/advice.js';
import {
  chooseRoute,
  chooseTail,
  closedFormsSeconds,
  inOrder,
  type Route,
  type SweepCost,
} from './routes.js';
import type { TaskResult } from './tasks.js';
import { inBatches, mapWork, requireAffordable, task, type Compute, type Work } from './work.js';

export function findClosedForm(
  compute: Compute,
  kind: Kind,
  k: number,
): Work<TaskResult<'closedForm'>> {
  requireInteger('k', k, 0);
  const column = { least: k, most: k };
  const seconds = closedFormsSeconds(kind, [column]);
  return task(compute, 'closedForm', [kind, k], {
    what: `The closed form of column ${k}`,
    seconds,
    table: { key: `column ${kind} ${columnKey(column)}`, seconds },
  });
}

async function sweepInPool(
  { pool, limits }: Compute,
  { kind, spans, sweep, primeSeconds, moduliSeconds }: Entries & SweepCost,
  signal: AbortSignal,
): Promise<bigint[]> {
  const entries = { kind, spans, sweep };
  const moduli = { signal, seconds: moduliSeconds };
  const primes = await pool.run('entryPrimes', [entries], moduli);
  const residues = await inBatches(limits.workers, {
    items: primes.length,
    itemSeconds: primeSeconds,
    setUpSeconds: 0,
    run: (from, to, options) =>
      pool.run('entryResidues', [entries, primes.slice(from, to)], options),
  }).run(signal);
  return pool.run('reconstructEntry', [primes, residues], moduli);
}

/** Follows a route on the workers. */
export function routeWork(compute: Compute, route: Route): Work<bigint[]> {
  const { kind, swept, byColumns, seconds } = route;
  async function run(signal: AbortSignal): Promise<bigint[]> {
    const [fromSweep, fromColumns] = await Promise.all([
      swept ? sweepInPool(compute, swept, signal) : [],
      byColumns
        ? compute.pool.run('evaluateColumns', [kind, byColumns.spans], {
            signal,
            seconds: byColumns.seconds,
            affinity: `column ${kind} ${columnKey(byColumns.spans[0])}`,
          })
        : [],
    ]);
    return inOrder(route, fromSweep, fromColumns);
  }
  return { seconds, run };
}

export function entrySeconds(set: AreaSet, workers: number): number {
  return chooseRoute(set.kind, [spanOf(set)], workers).seconds;
}

/** The size of a nonempty set, without its row. */
export function computeEntry(compute: Compute, set: AreaSet): Work<bigint> {
  const route = chooseRoute(set.kind, [spanOf(set)], compute.limits.workers);
  const what = `The exact count ${nameOf(set)}`;
  requireAffordable(compute.limits, { what, seconds: route.seconds, advice: advice.estimate.api });
  return mapWork(routeWork(compute, route), ([value]) => value);
}

/** The size of a nonempty set and of all before it in its row, without that row. */
export function computeAtMost(compute: Compute, set: AreaSet): Work<bigint> {
  const { pool, limits } = compute;
  const { route, isAbove } = chooseTail(set, limits.workers);
  const summing = isAbove ? rowSumSeconds(set.n) : 0;
  let seconds = route.seconds + summing;
  // It takes up to half as long again as the count, and is admitted wherever that is.
  if (seconds > limits.timeoutSeconds)
    seconds = Math.min(seconds, entrySeconds(set, limits.workers));
  requireAffordable(limits, { what: `The exact count up to ${nameOf(set)}`, seconds });
  async function run(signal: AbortSignal): Promise<bigint> {
    const [tail = 0n] = await routeWork(compute, route).run(signal);
    if (!isAbove) return tail;
    return (await pool.run('rowSum', [set.kind, set.n], { signal, seconds: summing })) - tail;
  }
  return { seconds, run };
}

export function rowSumSeconds(n: number): number {
  return 1e-5 + n * 5e-7 + n * n * 3e-10;
}
