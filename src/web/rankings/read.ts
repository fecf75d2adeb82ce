// Reads in a worker, so that a large file does not freeze the page.
import type { Choice, Reading } from '../../reading/types.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { api } from '../api.js';
import type { Jury } from './jury.js';
import type { Settings } from './options.js';
import type { Source } from './question.js';

export interface Request extends Settings {
  readonly sources: readonly Source[];
}

export interface Read {
  readonly reading: Reading;
  readonly description: readonly string[];
  readonly ranks: Ranks;
  /** Two judges who count once each get the test, and any others the consensus. */
  readonly isPair: boolean;
  /** For the consensus, unless it is too large to send. */
  readonly jury?: Jury;
}

/** A choice, with the first cells of what it gives, unless it leads to another question. */
export interface Offer extends Choice {
  readonly preview?: readonly (readonly string[])[];
}

/** What must be answered before there is a result. */
export interface Asking {
  readonly question: string;
  readonly offers: readonly Offer[];
  readonly reading?: Reading;
}

export type Reply = { readonly read: Read | Asking } | { readonly problem: string };

export async function read(request: Request, signal: AbortSignal): Promise<Read | Asking> {
  const query = '{ limits { fileMegabytes } }';
  const { limits } = await api().request<{ limits: { fileMegabytes: number } }>(
    query,
    {},
    { signal },
  );
  for (const { name, content } of request.sources) {
    if (typeof content === 'string' || content.size <= limits.fileMegabytes * 2 ** 20) continue;
    const megabytes = Math.ceil((10 * content.size) / 2 ** 20) / 10;
    throw new Error(
      `A file may have ${limits.fileMegabytes} MB, but “${name}” has ${megabytes} MB.`,
    );
  }
  const worker = new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' });
  const reply = await new Promise<Reply>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
    worker.onerror = () => resolve({ problem: 'The reader did not run. Reload the page.' });
    signal.addEventListener('abort', () => resolve({ problem: 'The reading was cancelled.' }));
    worker.postMessage({ ...request, options: { ...request.options, ...limits } });
  }).finally(() => worker.terminate());
  if ('problem' in reply) throw new Error(reply.problem);
  return reply.read;
}
