import { resolveLimits } from '../compute/limits.js';
import { Pool } from '../compute/pool.js';
import type { Compute, Work } from '../compute/work.js';
import type { Service } from '../triangles/service.js';
import type { Clock } from './clock.js';
import { databaseOf, type CommonOptions } from './options.js';

/** A log record for a terminal. Only an unexpected error shows its stack. */
function asSentence(line: string): void {
  const { msg, err } = JSON.parse(line) as { msg: string; err?: { type: string; stack: string } };
  console.error(err && err.type !== 'DisarrayError' ? `${msg}\n${err.stack}` : msg);
}

/** Runs work that needs the workers, but no database, until the time is up. */
export async function runAlone<Result>(
  { limits, signal }: Clock,
  plan: (compute: Compute) => Pick<Work<Result>, 'run'>,
): Promise<Result> {
  const pool = new Pool(limits);
  try {
    return await plan({ pool, limits }).run(signal);
  } finally {
    await pool.close();
  }
}

/** Opens the database for one command. Loading it here keeps `--help` quick. */
export async function withService(
  options: CommonOptions,
  action: (service: Service) => Promise<void>,
): Promise<void> {
  const [{ pino }, { Service }] = await Promise.all([
    import('pino'),
    import('../triangles/service.js'),
  ]);
  const log = pino({ level: 'warn' }, { write: asSentence });
  const service = await Service.open(databaseOf(options), resolveLimits(options), log);
  try {
    await action(service);
  } finally {
    await service.close();
  }
}
