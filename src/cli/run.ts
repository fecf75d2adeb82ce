// The two ways in which a command gets what it needs: workers alone, or workers and the database.
import { resolveLimits } from '../compute/limits.js';
import { Pool } from '../compute/pool/pool.js';
import type { Compute } from '../compute/run/on-pool.js';
import type { Plan } from '../compute/run/plan.js';
import { runWithinLimits } from '../compute/run/work.js';
import type { OpenMode } from '../store/open.js';
import type { Service } from '../triangles/service.js';
import type { TimeLimit } from './time-limit.js';
import { databaseOf, type CommonOptions } from './options.js';

/**
 * Runs a plan (a computation with its expected time) on the workers. Refuses one that exceeds a
 * limit, and aborts at the timeout.
 */
export type RunPlan = <Result>(plan: Plan<Result>) => Promise<Result>;

/** Starts the workers for an action that needs no database, and ends them after it. */
export async function withWorkers<Result>(
  { limits, signal }: TimeLimit,
  action: (run: RunPlan) => Promise<Result>,
): Promise<Result> {
  const compute: Compute = { pool: new Pool(limits), limits };
  try {
    return await action((plan) => runWithinLimits(compute, plan, signal));
  } finally {
    await compute.pool.close();
  }
}

/** Prints one of the log's JSON records as plain text. Only an unexpected error shows its stack. */
function printLogRecord(record: string): void {
  const { msg, err } = JSON.parse(record) as { msg: string; err?: { type: string; stack: string } };
  const isUnexpected = err && err.type !== 'DisarrayError';
  console.error(isUnexpected ? `${msg}\n${err.stack}` : msg);
}

/** Opens the database for an action, and closes it afterwards. */
export async function withService(
  options: CommonOptions,
  action: (service: Service) => Promise<void>,
  mode?: OpenMode,
): Promise<void> {
  // These take a while to load, and `--help` and most commands do without them.
  const [{ pino }, { Service }] = await Promise.all([
    import('pino'),
    import('../triangles/service.js'),
  ]);
  const log = pino({ level: 'warn' }, { write: printLogRecord });
  const service = await Service.open(databaseOf(options), resolveLimits(options), log, mode);
  try {
    await action(service);
  } finally {
    await service.close();
  }
}
