// The form through which a user starts, watches and cancels the server's jobs.
import { useRef, useState, type ReactNode } from 'react';
import { hasErrorCode, saveToken } from '../api.js';
import { Button, Field, Form } from '../components/controls.js';
import { ErrorMessage } from '../components/feedback.js';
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
  readonly readGoal: () => JobGoal | Promise<JobGoal>;
  /** Fields or a label, which go before the button. */
  readonly children?: ReactNode;
  /** If this is given, a job that has ended gets a button to dismiss it. */
  readonly onDismiss?: () => void;
}

type Action = 'start' | 'cancel';

/**
 * Starts a job, shows its progress and cancels it. It asks for the token if the server requires
 * one. Cancel is a button of its own, so that a second press of the start button cannot hit it.
 */
export function JobForm(props: JobFormProps): ReactNode {
  const { jobs, job, task, readGoal, children, onDismiss } = props;
  const { startLabel, progressLabel } = wording[task];
  const activeJob = job && isActive(job) ? job : undefined;
  const [failure, setFailure] = useState<{ action: Action; error: Error }>();
  const [token, setToken] = useState('');
  const asksForToken = hasErrorCode(failure?.error, 'UNAUTHENTICATED');
  const status = useRef<HTMLSpanElement>(null);

  async function perform(action: Action): Promise<void> {
    try {
      if (asksForToken && token !== '') saveToken(token);
      if (action === 'start') await jobs.start(await readGoal());
      else if (activeJob) await jobs.cancel(activeJob);
      // The control that was used is about to go, and would take the keyboard's focus with it.
      if (action === 'cancel' || asksForToken) status.current?.focus();
      setFailure(undefined);
      setToken('');
    } catch (error) {
      setFailure({ action, error: error as Error });
    }
  }

  function forgetOutdatedFailure(): void {
    if (!asksForToken) setFailure(undefined);
  }

  // How an earlier job ended says nothing about an attempt that has failed since.
  const describedJob = failure ? activeJob : job;
  const isDoneForGood = onDismiss !== undefined && job?.state === 'DONE';
  return (
    <>
      <Form
        className="controls job"
        onSubmit={() => void perform('start')}
        onInput={forgetOutdatedFailure}
      >
        {children}
        {!isDoneForGood && (
          <Button className="primary" isUnavailable={activeJob !== undefined}>
            {startLabel}
          </Button>
        )}
        {activeJob && <progress aria-label={progressLabel} value={activeJob.progress} />}
        <span ref={status} role="status" tabIndex={-1}>
          {describedJob && describeJob(describedJob, task)}
        </span>
        {activeJob && (
          <button type="button" onClick={() => void perform('cancel')}>
            Cancel
          </button>
        )}
        {!activeJob && onDismiss && (
          <button type="button" onClick={onDismiss}>
            Dismiss
          </button>
        )}
      </Form>
      <ErrorMessage error={failure?.error} />
      {failure && asksForToken && (
        <Form className="controls" onSubmit={() => void perform(failure.action)}>
          <Field
            label="Token"
            type="password"
            required
            autoFocus
            autoComplete="off"
            value={token}
            onChange={({ target }) => setToken(target.value)}
          />
          <button>Try again</button>
        </Form>
      )}
    </>
  );
}
