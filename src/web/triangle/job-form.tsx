// The forms through which a user starts, watches and cancels the server's jobs.
import { useState, type ReactNode } from 'react';
import { hasErrorCode, saveToken } from '../api.js';
import { Field, Form } from '../components/controls.js';
import { ErrorMessage } from '../components/feedback.js';
import { entryName, triangles } from './entries.js';
import { isActive, type Job, type JobGoal, type Jobs } from './jobs.js';

/** The words for each kind of job. `whatIsKept` says what remains of one that ends early. */
const wording = {
  growth: {
    startLabel: 'Grow',
    progressLabel: 'Growth',
    running: 'Growing…',
    whatIsKept: 'The rows so far are stored.',
  },
  count: {
    startLabel: 'Count as a job',
    progressLabel: 'Counting',
    running: 'Counting…',
    whatIsKept: 'Another job resumes from here.',
  },
};
type Task = keyof typeof wording;

function describeJob({ state, error }: Job, task: Task): string {
  const { running, whatIsKept } = wording[task];
  const byState: Record<Job['state'], string> = {
    QUEUED: 'Waiting for an earlier job.',
    RUNNING: running,
    DONE: 'Done.',
    CANCELLED: `Cancelled. ${whatIsKept}`,
    FAILED: 'The job failed.',
    LOST: `A restart of the server ended this job. ${whatIsKept}`,
  };
  return `${byState[state]} ${error ?? ''}`;
}

interface JobFormProps {
  readonly jobs: Jobs;
  /** The job that this form shows, if there has been one. */
  readonly job?: Job;
  readonly task: Task;
  /** Gives what the button should start. It throws if a field cannot be read. */
  readonly readGoal: () => JobGoal;
  /** Fields or a label, which go before the button. */
  readonly children?: ReactNode;
}

/**
 * Starts a job, shows its progress and cancels it. It asks for the token if the server requires
 * one.
 */
export function JobForm({ jobs, job, task, readGoal, children }: JobFormProps): ReactNode {
  const { startLabel, progressLabel } = wording[task];
  const activeJob = job && isActive(job) ? job : undefined;
  const [error, setError] = useState<Error>();

  async function startOrCancel(form: HTMLFormElement): Promise<void> {
    try {
      const token = new FormData(form).get('token');
      if (typeof token === 'string') saveToken(token);
      if (activeJob) await jobs.cancel(activeJob);
      else await jobs.start(readGoal());
      setError(undefined);
    } catch (failure) {
      setError(failure as Error);
    }
  }

  return (
    <>
      <Form className="controls job" onSubmit={(form) => void startOrCancel(form)}>
        {children}
        {hasErrorCode(error, 'UNAUTHENTICATED') && (
          <Field label="Token" name="token" type="password" required autoFocus autoComplete="off" />
        )}
        <button className="primary">{activeJob ? 'Cancel' : startLabel}</button>
        {activeJob && <progress aria-label={progressLabel} value={activeJob.progress} />}
        <span role="status">{job && describeJob(job, task)}</span>
      </Form>
      <ErrorMessage error={error} />
    </>
  );
}

function OtherJob({ jobs, job }: { jobs: Jobs; job: Job }): ReactNode {
  const { kind, toRow, column } = job;
  const isGrowth = column === null;
  const name = isGrowth
    ? `${triangles[kind].symbol} to row ${toRow}`
    : entryName({ kind, n: toRow, k: column });
  return (
    <JobForm jobs={jobs} job={job} task={isGrowth ? 'growth' : 'count'} readGoal={() => job}>
      <a href={`#/triangles?kind=${kind}&n=${toRow}&k=${column ?? 0}`}>{name}</a>
    </JobForm>
  );
}

interface OtherJobsProps {
  readonly jobs: Jobs;
  /** The jobs that have a form of their own on the page. */
  readonly shownElsewhere: readonly (Job | undefined)[];
}

/** Lists the jobs that have no other form, and that are under way, have failed or were lost. */
export function OtherJobs({ jobs, shownElsewhere }: OtherJobsProps): ReactNode {
  const needsAttention = ({ state }: Job): boolean => state !== 'DONE' && state !== 'CANCELLED';
  const others = jobs.all.filter((job) => needsAttention(job) && !shownElsewhere.includes(job));
  if (others.length === 0) return null;
  return (
    <section aria-label="Other jobs">
      <h2>Other jobs</h2>
      {others.map((job) => (
        <OtherJob key={job.id} jobs={jobs} job={job} />
      ))}
    </section>
  );
}
