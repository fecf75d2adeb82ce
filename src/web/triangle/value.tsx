import type { ReactNode } from 'react';
import { ClientError, type RequestOptions } from '../../client/index.js';
import { advice, advisedFor } from '../../text/advice.js';
import { api, useAnswer } from '../api.js';
import { CopyButton, Problem } from '../components/controls.js';
import { grouped } from '../figures.js';
import { about, lastColumn, membersOf, nameOf, pause, type Entry } from './entries.js';
import { JobForm } from './job-form.js';
import type { Job, Jobs } from './jobs.js';

async function exactly(entry: Entry, options: RequestOptions): Promise<bigint> {
  try {
    return await about(entry, options).count();
  } catch (error) {
    // A count may store its row first, which can fail. A line stores nothing.
    if (!(error instanceof ClientError) || error.code !== 'STORAGE_ERROR') throw error;
    return (await api().line({ ...entry, terms: 1 }, options))[0];
  }
}

export function Digits({ value, label }: { value: bigint; label: string }): ReactNode {
  const digits = String(value);
  return (
    <div className="exact">
      <output className="digits" aria-label={label} tabIndex={0}>
        {digits}
      </output>
      <small>
        {grouped(digits.length)} {digits.length === 1 ? 'digit' : 'digits'}
      </small>
      <CopyButton text={digits} label="Copy digits" />
    </div>
  );
}

interface Props {
  readonly entry: Entry;
  readonly isStored: boolean;
  readonly jobs: Jobs;
  readonly job?: Job;
}

/** The server advises a job only where it would take one. */
const mayBeJob = (error?: Error): boolean =>
  error instanceof ClientError &&
  (error.code === 'TIMEOUT' || error.message.includes(advice.job.api));

/** Give it the entry's name as its key, so that no answer outlives its question. */
export function Value({ entry, isStored, jobs, job }: Props): ReactNode {
  const exact = useAnswer(async (options) => {
    if (!isStored) await pause(options);
    return exactly(entry, options);
  }, []);
  const doneId = job?.state === 'DONE' ? job.id : undefined;
  const done = useAnswer(
    async (options) => {
      if (!doneId) return undefined;
      return (await api().job({ id: doneId }, options))?.count ?? exactly(entry, options);
    },
    [doneId],
  );
  const value = exact.value ?? done.value;
  const last = lastColumn(entry.n);
  return (
    <div className="value">
      <h2>
        {nameOf(entry)} <small>{membersOf(entry)}</small>
      </h2>
      {value !== undefined && <Digits value={value} label="Exact value" />}
      {value === undefined && (!isStored || exact.error) && (
        <Estimate entry={entry} reason={exact.error} />
      )}
      {value === undefined && (job || mayBeJob(exact.error)) && (
        <JobForm
          {...{ jobs, job }}
          task="count"
          goal={() => ({ kind: entry.kind, toRow: entry.n, column: entry.k })}
        />
      )}
      {value !== undefined && job?.error && <p role="status">{job.error}</p>}
      {entry.k > last && (
        <p>
          There are none: row {grouped(entry.n)} ends at column {grouped(last)}.
        </p>
      )}
    </div>
  );
}

/** Stands in while the exact count is on its way, and stays if there is a reason against that. */
function Estimate({ entry, reason }: { entry: Entry; reason?: Error }): ReactNode {
  const { value, error } = useAnswer(async (options) => {
    await pause(options);
    await pause(options);
    return about(entry, options).estimate();
  }, []);
  const why = reason && `No exact count: ${advisedFor('explorer', reason.message)}`;
  if (why && error) return <Problem error={new Error(`${why} No estimate: ${error.message}`)} />;
  const [mantissa, exponent = 0] = value?.scientific.split('e') ?? [];
  return (
    <>
      {value && (
        <div className="exact">
          <output className="digits" aria-label="Estimate">
            ≈ {mantissa} × 10<sup>{Number(exponent)}</sup>
          </output>
          <small>An estimate, with relative error {value.relativeError.toExponential(1)}</small>
        </div>
      )}
      <p role="status">{why ?? 'Counting exactly…'}</p>
    </>
  );
}
