import { setMaxListeners } from 'node:events';
import { resolveLimits } from '../compute/limits.js';
import { Pool } from '../compute/pool.js';
import type { Compute, Work } from '../compute/work.js';
import type { Service } from '../triangles/service.js';
import { databaseOf, type CommonOptions } from './options.js';

/** A signal for work that only the end of the process stops. */
export function unending(): AbortSignal {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  return signal;
}

/** A log record for a terminal. Only an unexpected error shows its stack. */
function asSentence(line: string): void {
  const { msg, err } = JSON.parse(line) as { msg: string; err?: { type: string; stack: string } };
  console.error(err && err.type !== 'DisarrayError' ? `${msg}\n${err.stack}` : msg);
}

/** Runs work that needs the workers, but no database. */
export async function runAlone<Result>(
  options: CommonOptions,
  plan: (compute: Compute) => Work<Result>,
): Promise<Result> {
  const limits = resolveLimits(options);
  const pool = new Pool(limits);
  try {
    return await plan({ pool, limits }).run(unending());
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
