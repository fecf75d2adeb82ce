import { useState, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { NumberField } from '../components/controls.js';
import { readWholeNumber } from '../inputs.js';
import { JobForm } from './job-form.js';
import { isActive, type Job, type Jobs } from './jobs.js';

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
 * requests, so the last row may come before the end of its job or after it.
 */
function reconcileWithRows(job: Job, lastStoredRow: number): Job {
  const hasAllRows = lastStoredRow >= job.toRow;
  if (job.state === 'DONE' && !hasAllRows) return { ...job, state: 'RUNNING' };
  if (job.state === 'LOST' && hasAllRows) return { ...job, state: 'DONE' };
  return job;
}

/** Suggests the goal of a job that is unfinished, or else a further row within the limit. */
function suggestRow(job: Job | undefined, lastStoredRow: number, maxRow = Infinity): number {
  if (job && (isActive(job) || job.state === 'LOST')) return job.toRow;
  const further = Math.max(FIRST_SUGGESTED_ROW, lastStoredRow + SUGGESTED_FURTHER_ROWS);
  return Math.min(maxRow, further);
}

/** The form that starts and cancels a job which stores further rows of a triangle. */
export function GrowthForm({ kind, lastStoredRow, jobs, job: reportedJob }: Props): ReactNode {
  const job = reportedJob && reconcileWithRows(reportedJob, lastStoredRow);
  const isGrowing = job !== undefined && isActive(job);
  const limits = useAnswer((options) => api().limits(undefined, options), []);

  // What the user types holds until another job begins. Then the field suggests a row again.
  const [typed, setTyped] = useState<{ text: string; jobId?: string }>();
  const showsTyped = typed !== undefined && typed.jobId === job?.id && !isGrowing;
  const suggestion = suggestRow(job, lastStoredRow, limits.value?.storedRow);
  const text = showsTyped ? typed.text : String(suggestion);

  return (
    <JobForm
      jobs={jobs}
      job={job}
      task="growth"
      readGoal={() => ({ kind, toRow: readWholeNumber('Grow to row', text), column: null })}
    >
      <NumberField
        label="Grow to row"
        value={text}
        onChange={({ target }) => setTyped({ text: target.value, jobId: job?.id })}
        readOnly={isGrowing}
      />
    </JobForm>
  );
}
