// Takes large tables, which are lists of lists, out of a request's variables.
//
// graphql-js checks each value of a variable against its type, without a pause, which stalls the
// server for a fifth of a second for each million values. So the gate checks a large table itself,
// row by row, and gives graphql-js an empty list in its place. The resolvers then get the real one.
import {
  coerceInputValue,
  getArgumentValues,
  getNullableType,
  isInputType,
  isListType,
  typeFromAST,
  type GraphQLInputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type VariableDefinitionNode,
} from 'graphql';
import { sum } from '../../combinatorics/numbers.js';
import type { Context } from '../context.js';

type Variables = Record<string, unknown>;

/** graphql-js checks this many values in about 4 ms. */
const MAX_SMALL_TABLE_VALUES = 20_000;

function isLargeTable(value: unknown): value is unknown[] {
  if (!Array.isArray(value)) return false;
  const lengths = value.map((row) => (Array.isArray(row) ? row.length : 0));
  return sum(lengths) > MAX_SMALL_TABLE_VALUES;
}

/** Gives undefined if a value has the wrong type, since graphql-js has the message for that. */
async function coerceRows(
  context: Context,
  rows: unknown[],
  rowType: GraphQLInputType,
): Promise<unknown[] | undefined> {
  const coerced: unknown[] = [];
  try {
    for (const row of rows) {
      coerced.push(await context.inTurn(() => coerceInputValue(row, rowType)));
    }
  } catch {
    context.signal.throwIfAborted();
    return undefined;
  }
  return coerced;
}

/** Moves each large table into `context.tables`, and gives the variables that are left. */
export async function setTablesAside(
  context: Context,
  schema: GraphQLSchema,
  declared: readonly VariableDefinitionNode[],
  variables: Variables,
): Promise<Variables> {
  const left = { ...variables };
  for (const definition of declared) {
    const name = definition.variable.name.value;
    const value = variables[name];
    if (!isLargeTable(value)) continue;
    const type = getNullableType(typeFromAST(schema, definition.type));
    if (!isListType(type) || !isInputType(type.ofType)) continue;
    const table = await coerceRows(context, value, type.ofType);
    if (!table) continue;
    context.tables.set(name, table);
    left[name] = [];
  }
  return left;
}

/** An operation's variables, with the tables that were set aside in their places. */
export function withTables({ tables }: Context, variables: Variables): Variables {
  return tables.size === 0 ? variables : { ...variables, ...Object.fromEntries(tables) };
}

/** The real arguments of a field, where `args` may have an empty list in place of a table. */
export function realArguments(args: unknown, context: Context, info: GraphQLResolveInfo): unknown {
  if (context.tables.size === 0) return args;
  const field = info.parentType.getFields()[info.fieldName];
  return getArgumentValues(field, info.fieldNodes[0], withTables(context, info.variableValues));
}
