// Runs the operation of `disarray query`. It has its own file so that no other command loads
// GraphQL.
import type { ExecutionResult } from 'graphql';
import { Context } from '../graphql/context.js';
import { errorsOfRefusal, formatError } from '../graphql/errors.js';
import { Gate, type Admission, type Request } from '../graphql/gate/gate.js';
import { createSchema } from '../graphql/schema.js';
import { escapedLines } from '../text/escaped.js';
import type { Job } from '../triangles/jobs.js';
import type { Service } from '../triangles/service.js';
import { withProgress, write } from './output.js';

// Indents for JSON.stringify.
const ONE_LINE = 0;
const READABLE_INDENT = 2;

function describeFailure({ error, count, toRow, column }: Job): string {
  // The response was printed before the count was done, so this is the only place left to show it.
  if (count !== null) return `The count could not be stored. It is ${count}`;
  const goal = column === null ? `Growing to row ${toRow}` : `Counting entry (${toRow}, ${column})`;
  return `${goal} failed. ${error}`;
}

/** Waits for a job with a progress bar. Gives the reason if it has failed. */
async function awaitJob({ jobs }: Service, id: string): Promise<string | undefined> {
  // A job is forgotten only after it has ended.
  if (!jobs.get(id)) return undefined;
  return withProgress(async (onProgress) => {
    for await (const job of jobs.updates(id)) {
      if (job.error) return describeFailure(job);
      onProgress(job.progress);
    }
    return undefined;
  });
}

/** Waits for the jobs that a mutation has started, since exiting would cancel them. */
async function awaitJobs(service: Service): Promise<void> {
  const oldestFirst = service.jobs.all().reverse();
  for (const { id } of oldestFirst) {
    const failure = await awaitJob(service, id);
    if (!failure) continue;
    console.error(`error: ${failure}`);
    process.exitCode = 1;
  }
}

/** The operation's one result, or a subscription's stream of results. */
async function start(
  context: Context,
  request: Request,
): Promise<ExecutionResult | AsyncIterable<ExecutionResult>> {
  // Whoever may open the database file may change it, so mutations need no token here.
  const gate = new Gate(createSchema(), { isLoopback: true });
  let admission: Admission;
  try {
    admission = await gate.admit(context, request);
  } catch (refusal) {
    return { errors: errorsOfRefusal(refusal) };
  }
  return admission.run();
}

/** Prints an operation's response, or one line for each event of a subscription. */
export async function perform(
  service: Service,
  request: Request,
  { json }: { json?: boolean },
): Promise<void> {
  function printResult({ data, errors }: ExecutionResult, indent: number): Promise<void> {
    if (errors) process.exitCode = 1;
    const response = { data, errors: errors?.map((error) => formatError(service.log, error)) };
    return write(`${escapedLines(JSON.stringify(response, null, indent))}\n`);
  }

  const context = new Context(service);
  try {
    const outcome = await start(context, request);
    if (Symbol.asyncIterator in outcome) {
      for await (const event of outcome) await printResult(event, ONE_LINE);
    } else {
      const isForPerson = process.stdout.isTTY && !json;
      await printResult(outcome, isForPerson ? READABLE_INDENT : ONE_LINE);
    }
  } finally {
    context.end();
  }
  await awaitJobs(service);
}
