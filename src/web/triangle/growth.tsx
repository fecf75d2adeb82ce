import { useState, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { api, useAnswer } from '../api.js';
import { NumberField } from '../components/controls.js';
import { readNumber } from '../inputs.js';
import { JobForm } from './job-form.js';
import { isActive, type Job, type Jobs } from './jobs.js';

interface Props {
  readonly kind: TriangleKind;
  readonly lastRow: number;
  readonly jobs: Jobs;
  readonly job?: Job;
}

/** The rows say whether a job is done, since they may arrive before its end or after it. */
function asRowsShow(job: Job | undefined, lastRow: number): Job | undefined {
  if (job?.state === 'DONE' && lastRow < job.toRow) return { ...job, state: 'RUNNING' };
  return job?.state === 'LOST' && lastRow >= job.toRow ? { ...job, state: 'DONE' } : job;
}

export function Growth({ kind, lastRow, jobs, job: known }: Props): ReactNode {
  const job = asRowsShow(known, lastRow);
  const isGrowing = job !== undefined && isActive(job);
  const [typed, setTyped] = useState<{ text: string; after?: string }>();
  const storedRow = useAnswer((options) => api().limits(undefined, options), []).value?.storedRow;
  const further = Math.min(storedRow ?? Infinity, Math.max(100, lastRow + 50));
  const suggestion = isGrowing || job?.state === 'LOST' ? job.toRow : further;
  const text = !isGrowing && typed && typed.after === job?.id ? typed.text : String(suggestion);
  return (
    <JobForm
      {...{ jobs, job }}
      task="growth"
      goal={() => ({ kind, toRow: readNumber('Grow to row', text), column: null })}
    >
      <NumberField
        label="Grow to row"
        value={text}
        onChange={({ target }) => setTyped({ text: target.value, after: job?.id })}
        readOnly={isGrowing}
      />
    </JobForm>
  );
}
