// What `disarray query` runs. It is a file of its own so that no other command loads GraphQL.
import { execute, subscribe, type ExecutionResult } from 'graphql';
import { DisarrayError } from '../errors.js';
import { Context } from '../graphql/context.js';
import { faultsOf, formatError } from '../graphql/errors.js';
import { Gate, type Request } from '../graphql/gate/gate.js';
import { createSchema } from '../graphql/schema.js';
import { escapedLines } from '../text/escaped.js';
import type { Service } from '../triangles/service.js';
import { withProgress, write } from './output.js';

/** The end of the process would cancel the job. */
async function finish({ jobs }: Service, id: string): Promise<void> {
  // One that is forgotten has ended.
  if (!jobs.get(id)) return;
  await withProgress(async (show) => {
    for await (const { progress, error, toRow } of jobs.updates(id)) {
      if (error)
        throw new DisarrayError('STORAGE_ERROR', `Growing to row ${toRow} failed. ${error}`);
      show(progress);
    }
  });
}

/** Prints an operation's response, or a line for each event. Whoever may open the file may mutate. */
export async function perform(
  service: Service,
  request: Request,
  { json }: { json?: boolean },
): Promise<void> {
  const schema = createSchema();
  const context = new Context(service);
  function answer({ data, errors }: ExecutionResult, indent = 0): Promise<void> {
    if (errors) process.exitCode = 1;
    const response = { data, errors: errors?.map((error) => formatError(service.log, error)) };
    return write(`${escapedLines(JSON.stringify(response, null, indent))}\n`);
  }

  try {
    const outcome = await new Gate(schema, { isLoopback: true }).admit(context, request).then(
      ({ document, isSubscription }) =>
        (isSubscription ? subscribe : execute)({
          schema,
          document,
          operationName: request.operationName,
          variableValues: request.variables,
          contextValue: context,
        }),
      (refusal) => ({ errors: faultsOf(refusal) }),
    );
    if (Symbol.asyncIterator in outcome) for await (const event of outcome) await answer(event);
    else await answer(outcome, process.stdout.isTTY && !json ? 2 : 0);
  } finally {
    context.end();
  }
  for (const { id } of service.jobs.all()) await finish(service, id);
}
