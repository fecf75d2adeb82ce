// What `disarray query` runs. It is a file of its own so that no other command loads GraphQL.
import { execute, subscribe, type ExecutionResult } from 'graphql';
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
    for await (const { progress, error, count, toRow, column } of jobs.updates(id)) {
      // The response came before the count did, so this is the only place left for it.
      if (error && count !== null) throw new Error(`The count could not be stored. It is ${count}`);
      const goal =
        column === null ? `Growing to row ${toRow}` : `Counting entry (${toRow}, ${column})`;
      if (error) throw new Error(`${goal} failed. ${error}`);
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
  for (const { id } of service.jobs.all().reverse()) {
    // One failure must not cancel the jobs behind it.
    await finish(service, id).catch((error: Error) => {
      console.error(`error: ${error.message}`);
      process.exitCode = 1;
    });
  }
}
