import { useState, type ReactNode } from 'react';
import { ClientError } from '../../client/index.js';
import { saveToken } from '../api.js';
import { Field, Problem } from '../components/controls.js';
import { facts, nameOf } from './entries.js';
import { isActive, type Goal, type Job, type Jobs } from './jobs.js';

const wordsFor = {
  growth: {
    start: 'Grow',
    progress: 'Growth',
    running: 'Growing…',
    kept: 'The rows so far are stored.',
  },
  count: {
    start: 'Count as a job',
    progress: 'Counting',
    running: 'Counting…',
    kept: 'Another job goes on from here.',
  },
};

interface Props {
  readonly jobs: Jobs;
  readonly job?: Job;
  readonly task: keyof typeof wordsFor;
  /** What the button starts. It throws if a field cannot be read. */
  readonly goal: () => Goal;
  readonly children?: ReactNode;
}

/** Starts a job, shows its progress and cancels it. It asks for the token if the server does. */
export function JobForm({ jobs, job, task, goal, children }: Props): ReactNode {
  const [words, active] = [wordsFor[task], job && isActive(job) ? job : undefined];
  const [error, setError] = useState<Error>();
  const outcomes: Record<Job['state'], string> = {
    QUEUED: 'Waiting for an earlier job.',
    RUNNING: words.running,
    DONE: 'Done.',
    CANCELLED: `Cancelled. ${words.kept}`,
    FAILED: 'The job failed.',
    LOST: `A restart of the server ended this job. ${words.kept}`,
  };

  async function submit(fields: FormData): Promise<void> {
    const token = fields.get('token');
    if (typeof token === 'string') saveToken(token);
    await (active ? jobs.cancel(active) : jobs.start(goal()));
    setError(undefined);
  }

  return (
    <>
      <form
        className="controls job"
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
      <Problem error={error} />
    </>
  );
}

/** Those that have no form of their own on the page, and that are under way or could be taken up again. */
export function OtherJobs({ jobs, shown }: { jobs: Jobs; shown: (Job | undefined)[] }): ReactNode {
  const others = jobs.all.filter(
    (job) => !shown.includes(job) && job.state !== 'DONE' && job.state !== 'CANCELLED',
  );
  if (others.length === 0) return null;
  return (
    <section aria-label="Other jobs">
      <h2>Other jobs</h2>
      {others.map((job) => {
        const { kind, toRow: n, column: k } = job;
        return (
          <JobForm
            key={job.id}
            {...{ jobs, job }}
            task={k === null ? 'growth' : 'count'}
            goal={() => job}
          >
            <a href={`#/triangles?kind=${kind}&n=${n}&k=${k ?? 0}`}>
              {k === null ? `${facts[kind].symbol} to row ${n}` : nameOf({ kind, n, k })}
            </a>
          </JobForm>
        );
      })}
    </section>
  );
}
