// The value of the chosen entry. It is exact where a query can count it. Until then, or instead,
// the page shows an estimate in floating point if the triangle has those, and offers to count the
// entry as a job, which runs on the server without the time limit of a query.
import type { ReactNode } from 'react';
import {
  ClientError,
  type EstimateFieldsFragment as Estimate,
  type RequestOptions,
} from '../../client/index.js';
import { adviceOf, formatErrorMessage } from '../errors.js';
import { useAnswer } from '../answer.js';
import { api, hasErrorCode } from '../api.js';
import { CopyButton } from '../components/controls.js';
import { ErrorMessage, Working } from '../components/feedback.js';
import { formatCount, formatGrouped } from '../format.js';
import {
  describeMembers,
  entryName,
  firstColumn,
  hasMembers,
  lastColumn,
  queriesAbout,
  waitForTypingPause,
  type Entry,
} from './entries.js';
import { JobForm } from './job-form.js';
import type { Job, Jobs } from './jobs.js';
import { isBasic } from './kinds.js';

async function countExactly(entry: Entry, options: RequestOptions): Promise<bigint> {
  try {
    return await queriesAbout(entry, options).count();
  } catch (error) {
    // The server may store the entry's row before it answers a count, and storing can fail. The
    // `line` query stores nothing, so the entry is asked for again as a line of one term.
    if (!hasErrorCode(error, 'STORAGE_ERROR')) throw error;
    const [count] = await api().line({ ...entry, terms: 1 }, options);
    return count;
  }
}

/**
 * Whether a job could do what a query could not. The server advises a job only if it would accept
 * one.
 */
function couldJobHelp(error?: Error): boolean {
  if (!(error instanceof ClientError)) return false;
  return error.code === 'TIMEOUT' || adviceOf(error).includes('job');
}

/** An exact count in full, with the number of its digits and a button that copies them. */
export function AllDigits({ value, label }: { value: bigint; label: string }): ReactNode {
  const digits = String(value);
  return (
    <div className="exact">
      <output className="digits" aria-label={label} tabIndex={0}>
        {digits}
      </output>
      <small>{formatCount(digits.length, 'digit')}</small>
      <CopyButton text={digits} label="Copy digits" />
    </div>
  );
}

function EstimatedDigits({ estimate }: { estimate: Estimate }): ReactNode {
  const [mantissa, exponent = '0'] = estimate.scientific.split('e');
  return (
    <div className="exact">
      <output className="digits" aria-label="Estimate">
        ≈ {mantissa} × 10<sup>{Number(exponent)}</sup>
      </output>
      <small>An estimate, with relative error {estimate.relativeError.toExponential(1)}</small>
    </div>
  );
}

interface ApproximateValueProps {
  readonly entry: Entry;
  /** Why there is no exact count. Undefined while that is still on its way. */
  readonly countError?: Error;
}

/** Stands in for the exact count while that is on its way, and stays if it is refused. */
function ApproximateValue({ entry, countError }: ApproximateValueProps): ReactNode {
  const { value: estimate, error } = useAnswer(async (options) => {
    if (!isBasic(entry.kind)) return null;
    // The estimate waits twice as long as the exact count, so that no estimate is requested if the
    // count comes quickly.
    await waitForTypingPause(options);
    await waitForTypingPause(options);
    return queriesAbout(entry, options).estimate();
  }, []);

  const noCount = countError && `No exact count: ${formatErrorMessage(countError)}`;
  if (noCount && error) {
    return (
      <ErrorMessage error={new Error(`${noCount} No estimate: ${formatErrorMessage(error)}`)} />
    );
  }
  return (
    <>
      {estimate && <EstimatedDigits estimate={estimate} />}
      {noCount ? <p role="status">{noCount}</p> : <Working text="Counting exactly…" />}
    </>
  );
}

/** The count that a job has found, once that job is done. */
function useCountFromJob(entry: Entry, job?: Job): bigint | undefined {
  const doneId = job?.state === 'DONE' ? job.id : undefined;
  const answer = useAnswer(
    async (options) => {
      if (doneId === undefined) return undefined;
      const done = await api().job({ id: doneId }, options);
      // If the server has forgotten the job, it still has the count that the job stored.
      return done?.count ?? countExactly(entry, options);
    },
    [doneId],
  );
  return answer.value;
}

/** Says why an entry is 0. */
function explainZero(entry: Entry): string {
  const row = `row ${formatGrouped(entry.n)}`;
  const first = firstColumn(entry);
  const last = lastColumn(entry.n);
  if (entry.k > last) return `${row} ends at column ${formatGrouped(last)}`;
  if (first > last) return `${row} has no other entry`;
  return `${row} has only zeros before column ${formatGrouped(first)}`;
}

interface Props {
  readonly entry: Entry;
  /** Whether the entry's row is stored, so that its count comes at once. */
  readonly isStored: boolean;
  readonly jobs: Jobs;
  /** The job that counts this entry, if there is one. */
  readonly job?: Job;
  /** Is called when the server has counted an entry whose row is not stored. */
  readonly onCounted: () => void;
}

/** Shows an entry's value. It asks only once, so it must be mounted anew for another entry. */
export function EntryValue({ entry, isStored, jobs, job, onCounted }: Props): ReactNode {
  const { kind, n, k } = entry;
  const query = useAnswer(async (options) => {
    if (isStored) return countExactly(entry, options);
    await waitForTypingPause(options);
    return countExactly(entry, options).finally(onCounted);
  }, []);
  const countFromJob = useCountFromJob(entry, job);
  const count = query.value ?? countFromJob;

  const hasCount = count !== undefined;
  const showsEstimate = !hasCount && (!isStored || query.error !== undefined);
  const showsJob = !hasCount && (job !== undefined || couldJobHelp(query.error));
  return (
    <div className="value">
      <h2>
        {entryName(entry)} <small>{describeMembers(entry)}</small>
      </h2>
      {hasCount && <AllDigits value={count} label="Exact value" />}
      {showsEstimate && <ApproximateValue entry={entry} countError={query.error} />}
      {showsJob && (
        <JobForm
          jobs={jobs}
          job={job}
          task="count"
          readGoal={() => ({ kind, toRow: n, column: k })}
        />
      )}
      {hasCount && job?.error && <p role="status">{job.error}</p>}
      {!hasMembers(entry) && <p>There are none: {explainZero(entry)}.</p>}
    </div>
  );
}
