// Joins schema.graphql with the definitions in fields/, and makes a resolver from each definition.
import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLFieldConfig, GraphQLSchema } from 'graphql';
import { admit, type Work } from '../compute/run/work.js';
import type { Context } from './context.js';
import type { AnyField, Definitions } from './field.js';
import { chainFields } from './fields/chain.js';
import { footruleFields } from './fields/footrule.js';
import { itemFields } from './fields/items.js';
import { jobFields } from './fields/jobs.js';
import { mallowsFields } from './fields/mallows.js';
import { objectFields } from './fields/objects.js';
import { rankingFields } from './fields/rankings.js';
import { sequenceFields } from './fields/sequences.js';
import { setFields } from './fields/sets.js';
import { shuffleFields } from './fields/shuffles.js';
import { storeFields } from './fields/store.js';
import { tallyFields } from './fields/tallies.js';
import { triangleFields } from './fields/triangles.js';
import { requireWithinBudget } from './gate/pricing.js';
import { realArguments } from './gate/tables.js';
import { BigIntScalar } from './scalars.js';

const groups = [
  setFields,
  objectFields,
  sequenceFields,
  triangleFields,
  storeFields,
  jobFields,
  chainFields,
  footruleFields,
  mallowsFields,
  rankingFields,
  itemFields,
  tallyFields,
  shuffleFields,
] as Definitions[];

type Resolver = Pick<GraphQLFieldConfig<unknown, Context>, 'resolve' | 'subscribe'>;

/** Whether a value is a list of lists. */
function isTable(value: unknown): value is unknown[] {
  if (!Array.isArray(value)) return false;
  return Array.isArray(value[0]) || ArrayBuffer.isView(value[0]);
}

/**
 * Hands a table to the executor row by row, yielding to the event loop when the operation's time
 * slice is used up. The executor checks all the values of a list without a pause, so a large table
 * would otherwise stall other requests.
 */
function* rowsInTurn(rows: readonly unknown[], context: Context): Generator<unknown> {
  for (const row of rows) yield context.inTurn(() => row);
}

async function runWork(
  made: Work<unknown> | Promise<Work<unknown>>,
  context: Context,
): Promise<unknown> {
  // Work that is ready starts at once, within the same time slice.
  const work = made instanceof Promise ? await made : made;
  const result = await work.run(context.signal);
  return isTable(result) ? rowsInTurn(result, context) : result;
}

function resolverOf({ value, work, subscribe }: AnyField): Resolver {
  if (subscribe) {
    return {
      subscribe: (_, args, { service }) => subscribe(args, service),
      async resolve(event, _, context, info) {
        await requireWithinBudget(context, info, event);
        return event;
      },
    };
  }
  if (!work && !value) return {};
  return {
    resolve: (parent, given, context, info) =>
      context.inTurn(() => {
        const args = realArguments(given, context, info);
        if (work) return runWork(work(parent, args, context.service), context);
        return value?.(parent, args, context.service);
      }),
  };
}

/**
 * Turns a field's `plan` into `work`, so that the gate and the resolver need to handle only `work`.
 */
function withWork(field: AnyField): AnyField {
  const { plan } = field;
  if (!plan) return field;
  return { ...field, work: (parent, args, service) => admit(service, plan(parent, args, service)) };
}

/** The executable schema. It holds no state: each operation brings the service in its context. */
export function createSchema(): GraphQLSchema {
  const definitions: Record<string, Record<string, AnyField>> = {};
  const resolvers: Record<string, Record<string, Resolver>> = {};
  for (const [type, fields = {}] of groups.flatMap((group) => Object.entries(group))) {
    definitions[type] ??= {};
    resolvers[type] ??= {};
    for (const [name, field = {}] of Object.entries(fields)) {
      definitions[type][name] = withWork(field);
      resolvers[type][name] = resolverOf(definitions[type][name]);
    }
  }
  const schema = makeExecutableSchema({
    typeDefs: readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'),
    resolvers: [{ BigInt: BigIntScalar }, resolvers],
  });
  return Object.assign(schema, { extensions: { definitions } });
}
