import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLFieldConfig, GraphQLSchema } from 'graphql';
import type { Context } from './context.js';
import type { AnyField, Definitions } from './field.js';
import { chainFields } from './fields/chain.js';
import { footruleFields } from './fields/footrule.js';
import { jobFields } from './fields/jobs.js';
import { mallowsFields } from './fields/mallows.js';
import { objectFields } from './fields/objects.js';
import { rankingFields } from './fields/rankings.js';
import { sequenceFields } from './fields/sequences.js';
import { setFields } from './fields/sets.js';
import { triangleFields } from './fields/triangles.js';
import { requireWithinBudget } from './gate/operation.js';
import { BigIntScalar } from './scalars.js';

const groups = [
  setFields,
  objectFields,
  sequenceFields,
  triangleFields,
  jobFields,
  chainFields,
  footruleFields,
  mallowsFields,
  rankingFields,
] as Definitions[];

type Resolver = Pick<GraphQLFieldConfig<unknown, Context>, 'resolve' | 'subscribe'>;

const isTable = (value: unknown): value is unknown[] =>
  Array.isArray(value) && (Array.isArray(value[0]) || ArrayBuffer.isView(value[0]));

/** The executor checks each value of a list in one go, so it gets a table's rows only in turn. */
function* inTurns(rows: readonly unknown[], context: Context): Generator<unknown> {
  for (const row of rows) yield context.inTurn(() => row);
}

function resolverOf({ value, work, subscribe }: AnyField): Resolver {
  if (subscribe) {
    return {
      subscribe: (_, args, { service }) => subscribe(args, service),
      resolve: (event, _, context, info) =>
        requireWithinBudget(context, info, event).then(() => event),
    };
  }
  if (work) {
    return {
      resolve: (parent, args, context) =>
        context.inTurn(() => {
          const planned = work(parent, args, context.service);
          const result =
            planned instanceof Promise
              ? planned.then((ready) => ready.run(context.signal))
              : planned.run(context.signal);
          return result.then((found) => (isTable(found) ? inTurns(found, context) : found));
        }),
    };
  }
  if (!value) return {};
  return {
    resolve: (parent, args, context) => context.inTurn(() => value(parent, args, context.service)),
  };
}

export function createSchema(): GraphQLSchema {
  const definitions: Definitions = {};
  const resolvers: Record<string, Record<string, Resolver>> = {};
  for (const [type, fields = {}] of groups.flatMap((group) => Object.entries(group))) {
    definitions[type] = { ...definitions[type], ...fields };
    for (const [name, field = {}] of Object.entries(fields))
      (resolvers[type] ??= {})[name] = resolverOf(field);
  }
  const schema = makeExecutableSchema({
    typeDefs: readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'),
    resolvers: [{ BigInt: BigIntScalar }, resolvers],
  });
  return Object.assign(schema, { extensions: { definitions } });
}
