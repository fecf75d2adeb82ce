import { useState, type ReactNode } from 'react';
import { ClientError, type JobUpdatedSubscription } from '../../client/index.js';
import { api, saveToken, useAnswer } from '../api.js';
import { Field, Problem } from '../components/controls.js';

type Job = JobUpdatedSubscription['jobUpdated'];

interface Followed {
  readonly job?: Job;
  /** The job, while it waits or runs. */
  readonly active?: Job;
  readonly error?: Error;
}

export function useJob(id: string | null): Followed {
  const [job, setJob] = useState<Job>();
  const { error } = useAnswer(
    async (options) => {
      setJob(undefined);
      // A job in the address may be from before the server last started.
      if (!id || !(await api().job({ id }, options))) return;
      for await (const update of api().jobUpdated({ id }, options)) setJob(update);
    },
    [id],
  );
  const isActive = !error && (job?.state === 'QUEUED' || job?.state === 'RUNNING');
  return { job, active: isActive ? job : undefined, error };
}

interface JobFormProps {
  readonly followed: Followed;
  readonly words: Record<'start' | 'progress' | 'running' | 'cancelled', string>;
  readonly onStart: () => Promise<void>;
  readonly children?: ReactNode;
}

/** Starts a job, shows its progress and cancels it. It asks for the token if the server does. */
export function JobForm({ followed, words, onStart, children }: JobFormProps): ReactNode {
  const { job, active } = followed;
  const [error, setError] = useState<Error>();
  const outcomes: Record<Job['state'], string> = {
    QUEUED: 'Waiting for an earlier job.',
    RUNNING: words.running,
    DONE: 'Done.',
    CANCELLED: `Cancelled. ${words.cancelled}`,
    FAILED: 'The job failed.',
  };

  async function submit(fields: FormData): Promise<void> {
    const token = fields.get('token');
    if (typeof token === 'string') saveToken(token);
    await (active ? api().cancelJob({ id: active.id }) : onStart());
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
        {children}
        {error instanceof ClientError && error.code === 'UNAUTHENTICATED' && (
          <Field label="Token" name="token" type="password" required autoFocus autoComplete="off" />
        )}
        <button className="primary">{active ? 'Cancel' : words.start}</button>
        {active && <progress aria-label={words.progress} value={active.progress} />}
        <span role="status">{job && `${outcomes[job.state]} ${job.error ?? ''}`}</span>
      </form>
      <Problem error={error ?? followed.error} />
    </>
  );
}
