import { setMaxListeners } from 'node:events';
import { resolveLimits } from '../compute/limits.js';
import type { Service } from '../triangles/service.js';
import { databaseOf, type CommonOptions } from './options.js';

/** A signal for work that only the end of the process stops. */
export function unending(): AbortSignal {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  return signal;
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
  const asSentence = (line: string): void =>
    console.error((JSON.parse(line) as { msg: string }).msg);
  const log = pino({ level: 'warn' }, { write: asSentence });
  const service = await Service.open(databaseOf(options), resolveLimits(options), log);
  try {
    await action(service);
  } finally {
    await service.close();
  }
}

export function print({ json }: { json?: boolean }, result: object, text: string): void {
  console.log(json ? JSON.stringify(result) : text);
}
