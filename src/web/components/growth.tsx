import { useState, type ReactNode } from 'react';
import { ClientError, type JobUpdatedSubscription, type TriangleKind } from '../../client/index.js';
import { navigate, useAddress } from '../address.js';
import { api, saveToken, useAnswer } from '../api.js';
import { Field, Problem } from './controls.js';

type Job = JobUpdatedSubscription['jobUpdated'];

const outcomes: Record<Job['state'], string> = {
  QUEUED: 'Waiting for an earlier job.',
  RUNNING: 'Growing…',
  DONE: 'Done.',
  CANCELLED: 'Cancelled. The rows so far are stored.',
  FAILED: 'The job failed.',
};

export function Growth({ kind, lastRow }: { kind: TriangleKind; lastRow: number }): ReactNode {
  const id = useAddress().params.get('job');
  const [job, setJob] = useState<Job>();
  const [error, setError] = useState<Error>();
  const storedRow = useAnswer((options) => api().limits(undefined, options), []).value?.storedRow;
  const following = useAnswer(
    async (options) => {
      setJob(undefined);
      // A job in the address may be from before the server last started.
      if (!id || !(await api().job({ id }, options))) return;
      for await (const update of api().jobUpdated({ id }, options)) setJob(update);
    },
    [id],
  );
  const isActive = !following.error && (job?.state === 'QUEUED' || job?.state === 'RUNNING');

  async function submit(fields: FormData): Promise<void> {
    const [toRow, token] = [fields.get('toRow'), fields.get('token')];
    if (typeof token === 'string') saveToken(token);
    if (isActive) await api().cancelJob({ id: job.id });
    else
      navigate(
        { job: (await api().growTriangle({ kind, toRow: Number(toRow) })).id },
        { replace: true },
      );
    setError(undefined);
  }

  const suggestion =
    job && isActive ? job.toRow : Math.min(storedRow ?? Infinity, Math.max(100, lastRow + 50));
  return (
    <>
      <form
        className="controls"
        onSubmit={(event) => {
          event.preventDefault();
          submit(new FormData(event.currentTarget)).catch(setError);
        }}
      >
        <Field
          key={suggestion}
          label="Grow to row"
          name="toRow"
          required
          min={0}
          defaultValue={suggestion}
          readOnly={isActive}
        />
        {error instanceof ClientError && error.code === 'UNAUTHENTICATED' && (
          <Field label="Token" name="token" type="password" required autoFocus autoComplete="off" />
        )}
        <button className="primary">{isActive ? 'Cancel' : 'Grow'}</button>
        {isActive && <progress aria-label="Growth" value={job.progress} />}
        <span role="status">{job && `${outcomes[job.state]} ${job.error ?? ''}`}</span>
      </form>
      <Problem error={error ?? following.error} />
    </>
  );
}
