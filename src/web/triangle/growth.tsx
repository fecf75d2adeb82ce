import { useState, type ReactNode } from 'react';
import { ClientError, type JobUpdatedSubscription, type TriangleKind } from '../../client/index.js';
import { navigate, useAddress } from '../address.js';
import { api, saveToken, useAnswer } from '../api.js';
import { Field, NumberField, Problem } from '../components/controls.js';
import { readNumber } from '../inputs.js';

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
  const [typed, setTyped] = useState<string>();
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
  const suggestion = Math.min(storedRow ?? Infinity, Math.max(100, lastRow + 50));
  const toRow = isActive ? String(job.toRow) : (typed ?? String(suggestion));

  async function submit(fields: FormData): Promise<void> {
    const token = fields.get('token');
    if (typeof token === 'string') saveToken(token);
    if (isActive) await api().cancelJob({ id: job.id });
    else {
      const started = await api().growTriangle({ kind, toRow: readNumber('Grow to row', toRow) });
      navigate({ job: started.id }, { replace: true });
      setTyped(undefined);
    }
    setError(undefined);
  }

  return (
    <>
      <form
        className="controls"
        onSubmit={(event) => {
          event.preventDefault();
          submit(new FormData(event.currentTarget)).catch(setError);
        }}
      >
        <NumberField
          label="Grow to row"
          value={toRow}
          onChange={({ target }) => setTyped(target.value)}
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
