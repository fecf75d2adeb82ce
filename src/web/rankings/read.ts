// Parses the texts or files in the form's two boxes in a web worker, so that a large file does not
// freeze the page. This file has the page's side and the messages, and read-worker.ts has the
// worker's side.
import type { Choice, Inspection, Reading } from '../../reading/types.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { MEGABYTE } from '../../units.js';
import { api } from '../api.js';
import type { BoxContent } from './form-values.js';
import type { PanelVariables } from './panel-variables.js';
import type { ReaderSettings } from './reading-options.js';

/** The message to the worker. */
export interface ReadRequest extends ReaderSettings {
  readonly contents: readonly BoxContent[];
}

/** Rankings that were read with no doubt about the judges, the items or their ranks. */
export interface ReadPanel {
  readonly reading: Reading;
  /** How the input was read, in sentences. */
  readonly description: readonly string[];
  readonly ranks: Ranks;
  /** Two judges who count once each get the footrule test. Any other panel gets the consensus. */
  readonly isPair: boolean;
  /** For the consensus. Undefined for a pair, and for a panel that is too large to send. */
  readonly variables?: PanelVariables;
  /** What the user should still say, although there is a result without it. */
  readonly warning?: ReaderQuestion;
}

/** A corner of the table of ranks that a choice would give. */
export interface Preview {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A way to read the input. Only the first few are tried out, and have one of these members. */
export interface PreviewedChoice extends Choice {
  readonly preview?: Preview;
  readonly leadsToQuestion?: boolean;
}

/** What the user must answer before there is a result. A refusal may have no choices to offer. */
export interface ReaderQuestion {
  readonly question: string;
  readonly choices: readonly PreviewedChoice[];
  /** The reading option in which the choices differ, if it takes any name or position. */
  readonly openOption?: 'part' | 'sheet';
  /** The parser's best guess, if it has one. */
  readonly reading?: Reading;
}

/** What comes of reading an input, and the grid that shows the roles of its columns. */
export type ReadOutcome = (ReadPanel | ReaderQuestion) & { readonly inspection: Inspection };

/** The message from the worker. */
export type ReadReply = { readonly outcome: ReadOutcome } | { readonly errorMessage: string };

async function fetchFileLimit(signal: AbortSignal): Promise<number> {
  type Data = { limits: { fileMegabytes: number } };
  const data = await api().request<Data>('{ limits { fileMegabytes } }', {}, { signal });
  return data.limits.fileMegabytes;
}

/** Refuses an oversized file before any of it is loaded into memory. */
function requireWithinLimit({ name, content }: BoxContent, fileMegabytes: number): void {
  if (typeof content === 'string' || content.size <= fileMegabytes * MEGABYTE) return;
  // The size is rounded up to a tenth, so that it never shows as equal to the limit.
  const megabytes = Math.ceil((10 * content.size) / MEGABYTE) / 10;
  throw new Error(`A file may have ${fileMegabytes} MB, but “${name}” has ${megabytes} MB.`);
}

/** Starts a worker for one request, and ends it with the reply or when the signal aborts. */
async function askWorker(request: ReadRequest, signal: AbortSignal): Promise<ReadReply> {
  const worker = new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise<ReadReply>((resolve) => {
      const fail = (errorMessage: string): void => resolve({ errorMessage });
      worker.onmessage = ({ data }: MessageEvent<ReadReply>) => resolve(data);
      worker.onerror = () => fail('The reader did not run. Reload the page.');
      signal.addEventListener('abort', () => fail('The reading was cancelled.'));
      worker.postMessage(request);
    });
  } finally {
    worker.terminate();
  }
}

/** Reads the contents. It throws if a file cannot be opened, or is over the server's limit. */
export async function readInWorker(
  request: ReadRequest,
  signal: AbortSignal,
): Promise<ReadOutcome> {
  const fileMegabytes = await fetchFileLimit(signal);
  for (const content of request.contents) requireWithinLimit(content, fileMegabytes);
  const options = { ...request.options, fileMegabytes };
  const reply = await askWorker({ ...request, options }, signal);
  if ('errorMessage' in reply) throw new Error(reply.errorMessage);
  return reply.outcome;
}
