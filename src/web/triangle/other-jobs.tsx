// The list of the jobs that have no form of their own on the page, such as the count of an entry
// that is no longer the chosen one.
import { useEffect, type ReactNode } from 'react';
import { entryName } from './entries.js';
import { triangles } from './kinds.js';
import { JobForm } from './job-form.js';
import type { Job, Jobs } from './jobs.js';

function OtherJob({ jobs, job }: { jobs: Jobs; job: Job }): ReactNode {
  const { kind, toRow, column } = job;
  const isGrowth = column === null;
  const name = isGrowth
    ? `${triangles[kind].symbol} to row ${toRow}`
    : entryName({ kind, n: toRow, k: column });
  return (
    <JobForm
      jobs={jobs}
      job={job}
      task={isGrowth ? 'growth' : 'count'}
      readGoal={() => job}
      onDismiss={() => jobs.dismiss(job)}
    >
      <a href={`#/triangles?kind=${kind}&n=${toRow}&k=${column ?? 0}`}>{name}</a>
    </JobForm>
  );
}

interface Props {
  readonly jobs: Jobs;
  /** The jobs that have a form of their own on the page. */
  readonly shownElsewhere: readonly (Job | undefined)[];
}

/** Lists each job until it has ended and the user has dismissed it. */
export function OtherJobs({ jobs, shownElsewhere }: Props): ReactNode {
  const undismissed = jobs.all.filter(({ id }) => !jobs.dismissedIds.has(id));

  // A job whose own form has shown it done or cancelled needs no second notice in this list.
  useEffect(() => {
    for (const job of undismissed) {
      const isSettled = job.state === 'DONE' || job.state === 'CANCELLED';
      if (isSettled && shownElsewhere.includes(job)) jobs.dismiss(job);
    }
  });

  const others = undismissed.filter((job) => !shownElsewhere.includes(job));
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
