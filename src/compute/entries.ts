import { isFailedCheck, reportFailedCheck } from '../combinatorics/checks.js';
import { columnKey } from '../combinatorics/counting/closed-form.js';
import { ceilingOf } from '../combinatorics/counting/entry.js';
import { randomPrime } from '../combinatorics/counting/primes.js';
import { spanOf } from '../combinatorics/counting/span.js';
import { isNearEstimate, requireNearEstimate } from '../combinatorics/walk/estimate.js';
import { nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { requireInteger } from '../errors.js';
import { advice } from '../text/advice.js';
import { closedFormsSeconds } from './entry-costs.js';
import { limitExceeded, roughTime, type Limits } from './limits.js';
import { chooseRoute, chooseTail, inOrder, type Route } from './routes.js';
import { afresh, sweepInPool, type Ledger } from './sweeps.js';
import type { TaskResult } from './tasks.js';
import { inversionCost } from './walks.js';
import {
  ifAdmitted,
  isAffordable,
  localWork,
  mapWork,
  requireAffordable,
  task,
  type Compute,
  type Work,
} from './work.js';

export function findClosedForm(
  compute: Compute,
  kind: Kind,
  k: number,
): Work<TaskResult<'closedForm'>> {
  requireInteger('k', k, 0);
  const column = { least: k, most: k };
  const seconds = closedFormsSeconds(kind, [column]);
  const work = task(compute, 'closedForm', [kind, k], {
    what: `The closed form of column ${k}`,
    seconds,
    table: { key: `column ${kind} ${columnKey(column)}`, seconds },
  });
  return withSecondTry(compute, work);
}

/** A result that fails its check is computed once more. */
function withSecondTry<Result>({ log }: Compute, work: Work<Result>, again = work): Work<Result> {
  const run = (signal: AbortSignal): Promise<Result> =>
    work.run(signal).catch((error: unknown) => {
      reportFailedCheck(error, log);
      return again.run(signal);
    });
  return { ...work, run };
}

/** Follows a route on the workers, with its checks. */
export function routeWork(compute: Compute, route: Route, ledger?: Ledger): Work<bigint[]> {
  const { pool } = compute;
  const { kind, swept, byColumns, witness, seconds } = route;
  async function follow(signal: AbortSignal, kept?: Ledger): Promise<bigint[]> {
    const [estimate, fromSweep, fromColumns] = await Promise.all([
      witness && pool.run('estimate', [witness.set], { signal, seconds: witness.seconds }),
      swept ? sweepInPool(compute, swept, signal, kept) : [],
      byColumns
        ? pool.run('evaluateColumns', [kind, byColumns.spans], {
            signal,
            seconds: byColumns.seconds,
            affinity: `column ${kind} ${columnKey(byColumns.spans[0])}`,
          })
        : [],
    ]);
    const values = inOrder(route, fromSweep, fromColumns);
    if (witness && estimate) requireNearEstimate(witness.set, values[witness.index], estimate);
    return values;
  }
  const attempt = (kept?: Ledger): Work<bigint[]> =>
    localWork(seconds, (signal) =>
      follow(signal, kept).catch(async (error: unknown) => {
        if (isFailedCheck(error)) await ledger?.forget();
        throw error;
      }),
    );
  return withSecondTry(compute, attempt(ledger), attempt(ledger && afresh(ledger)));
}

export function entrySeconds(set: AreaSet, workers: number): number {
  return chooseRoute(set.kind, [spanOf(set)], workers).seconds;
}

/** The size of a nonempty set, without its row, however long that takes. */
export function planEntry(compute: Compute, set: AreaSet, ledger?: Ledger): Work<bigint> {
  const route = chooseRoute(set.kind, [spanOf(set)], compute.limits.workers);
  return mapWork(routeWork(compute, route, ledger), ([value]) => value);
}

function adviceToEstimate(limits: Limits, set: AreaSet): string {
  return isAffordable(limits, { what: '', ...inversionCost(set) }) ? advice.estimate.api : '';
}

/** Refuses a count that is too long even for a job: on one core, since more would admit larger tables, and one for each. */
export function requireJobSize(limits: Limits, set: AreaSet): void {
  const seconds = entrySeconds(set, 1);
  if (seconds <= limits.countSeconds) return;
  const fact = `The exact count ${nameOf(set)} would take ${roughTime(seconds)} on one core`;
  throw limitExceeded(limits, 'countSeconds', fact, adviceToEstimate(limits, set));
}

/** What is left for a count that is too long for a query. */
export function adviceOnCount(limits: Limits, set: AreaSet): string {
  const job = ifAdmitted(advice.job.api, () => requireJobSize(limits, set));
  return `${job} ${adviceToEstimate(limits, set)}`.trim();
}

/** `planEntry` within the time limit. */
export function computeEntry(compute: Compute, set: AreaSet, ledger?: Ledger): Work<bigint> {
  const work = planEntry(compute, set, ledger);
  const what = `The exact count ${nameOf(set)}`;
  const instead = (limits: Limits): string => adviceOnCount(limits, set);
  requireAffordable(compute.limits, { what, seconds: work.seconds, advice: instead });
  return work;
}

/** Whether a number is a nonempty set's size: by a prime that no count has used, and by the estimate. */
export async function isCountOf(
  compute: Compute,
  set: AreaSet,
  count: bigint,
  signal: AbortSignal,
): Promise<boolean> {
  const route = chooseRoute(set.kind, [spanOf(set)], compute.limits.workers);
  if (!route.swept) return count === (await planEntry(compute, set).run(signal));
  const { kind, spans, sweep, primeSeconds } = route.swept;
  const [prime, witness] = [randomPrime(ceilingOf(route.swept)), route.witness];
  const [[[residue]], estimate] = await Promise.all([
    compute.pool.run('entryResidues', [{ kind, spans, sweep }, [prime]], {
      signal,
      seconds: primeSeconds,
    }),
    witness && compute.pool.run('estimate', [set], { signal, seconds: witness.seconds }),
  ]);
  return (
    (count - BigInt(residue)) % BigInt(prime) === 0n &&
    (!estimate || isNearEstimate(count, estimate))
  );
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
