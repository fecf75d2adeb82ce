import { useState, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { parseWholeNumber } from '../../text/numbers.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { NumberField } from '../components/controls.js';
import { retryAcrossRestarts } from '../connection.js';
import { readWholeNumber } from '../inputs.js';
import { JobForm } from './job-form.js';
import { isActive, type Job, type JobGoal, type Jobs } from './jobs.js';

/** The form first suggests this row, which takes only moments to reach. */
const FIRST_SUGGESTED_ROW = 100;

/** Later suggestions add this many rows. Each row costs more, so the step stays modest. */
const SUGGESTED_FURTHER_ROWS = 50;

interface Props {
  readonly kind: TriangleKind;
  /** −1 while no row is stored. */
  readonly lastStoredRow: number;
  readonly jobs: Jobs;
  /** The job that is storing further rows of this triangle, or else the last such job. */
  readonly job?: Job;
}

/**
 * Corrects a job's state by the rows that have arrived. Rows and jobs reach the page by separate
 * requests, so the last row may come after the end of its job.
 */
function reconcileWithRows(job: Job, lastStoredRow: number): Job {
  const hasAllRows = lastStoredRow >= job.toRow;
  return job.state === 'DONE' && !hasAllRows ? { ...job, state: 'RUNNING' } : job;
}

/** Suggests the goal of a job that is unfinished, or else a further row within the limit. */
function suggestRow(job: Job | undefined, lastStoredRow: number, maxRow = Infinity): number {
  if (job && job.state !== 'DONE') return job.toRow;
  const further = Math.max(FIRST_SUGGESTED_ROW, lastStoredRow + SUGGESTED_FURTHER_ROWS);
  return Math.min(maxRow, further);
}

/** The form that starts and cancels a job which stores further rows of a triangle. */
export function GrowthForm({ kind, lastStoredRow, jobs, job: reportedJob }: Props): ReactNode {
  const job = reportedJob && reconcileWithRows(reportedJob, lastStoredRow);
  const isGrowing = job !== undefined && isActive(job);
  const limits = useAnswer((options) => api().limits(undefined, options), []);
  const maxRow = limits.value?.storedRow;

  // What the user has typed stays in the field, except while a job shows its own goal there.
  const [typed, setTyped] = useState<string>();
  const suggestion = String(suggestRow(job, lastStoredRow, maxRow));
  const text = isGrowing ? suggestion : (typed ?? suggestion);
  const isJobAboutText = typed === undefined || parseWholeNumber(text) === job?.toRow;

  async function readGoal(): Promise<JobGoal> {
    // The limit is fetched again, since the server may have been restarted with another.
    const { storedRow } = await retryAcrossRestarts(() => api().limits());
    return { kind, toRow: readWholeNumber('Grow to row', text, { max: storedRow }), column: null };
  }

  return (
    <JobForm jobs={jobs} job={isJobAboutText ? job : undefined} task="growth" readGoal={readGoal}>
      <NumberField
        label="Grow to row"
        value={text}
        max={maxRow}
        onChange={({ target }) => setTyped(target.value)}
        readOnly={isGrowing}
      />
    </JobForm>
  );
}
