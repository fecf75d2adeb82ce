import {
  defaultFieldResolver,
  getArgumentValues,
  getNamedType,
  isObjectType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  type FieldNode,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
} from 'graphql';
// The executor's own, so that aliases, fragments, @skip and @include mean here what they mean there.
import { collectFields, collectSubfields } from 'graphql/execution/collectFields.js';
import type { Cost } from '../../compute/work.js';
import { badInput, DisarrayError } from '../../errors.js';
import type { Context } from '../context.js';
import { definitionsOf, type AnyField, type Size } from '../field.js';
import { Budget } from './budget.js';

/** A field's punctuation and short value, and enough more to bound the memory that executing it takes. */
const FIELD_BYTES = 32;
/** Introspection runs in one go, so less of it is allowed. */
const INTROSPECTION_FIELD_BYTES = 256;
const FREE: Cost = { seconds: 0 };

export type Operation = Pick<
  GraphQLResolveInfo,
  'schema' | 'operation' | 'fragments' | 'variableValues'
>;

/**
 * Walks an operation as execution would, and charges each field to one budget. Gives the estimated
 * length of the response. With an event, it prices the answer to that event of a subscription.
 */
export async function requireWithinBudget(
  context: Context,
  { schema, operation, fragments, variableValues }: Operation,
  event?: unknown,
): Promise<number> {
  const { service } = context;
  const budget = new Budget(service);
  const definitions = definitionsOf(schema);

  function definitionOf(type: GraphQLObjectType, field: GraphQLField<unknown, unknown>): AnyField {
    const { name, resolve = defaultFieldResolver } = field;
    const { least, ...definition } = definitions[type.name]?.[name] ?? {};
    if (least) return { value: (_, args) => event ?? least(args, service) };
    if (!isIntrospection(type, field))
      return { value: (known) => (known as Record<string, unknown>)[name], ...definition };
    const info = { schema, fieldName: name } as GraphQLResolveInfo;
    const size = (known: unknown, args: unknown): Size => {
      const value = resolve(known, args, context, info);
      return typeof value === 'string' ? { bytes: value.length } : sizeOfObjects(value);
    };
    return { size };
  }

  async function priceOf(
    { work, value, bound, size }: AnyField,
    hasFields: boolean,
    known: unknown,
    args: unknown,
  ): Promise<[Cost, Size]> {
    try {
      const cost = (await (bound ?? work)?.(known, args, service)) ?? FREE;
      if (size) return [cost, await size(known, args, service)];
      if (!hasFields) return [cost, {}];
      return [cost, sizeOfObjects(work ? {} : value?.(known, args, service))];
    } catch (error) {
      // Bad input is left to the resolver, which reports it at its field and does no work.
      if (!(error instanceof DisarrayError) || error.code === 'LIMIT_EXCEEDED') throw error;
      return [FREE, {}];
    }
  }

  async function visit(
    type: GraphQLObjectType,
    fields: Map<string, readonly FieldNode[]>,
    parents: readonly unknown[],
    times: number,
  ): Promise<void> {
    for (const [key, nodes] of fields) {
      const field = fieldOf(type, nodes[0].name.value);
      const isSlow = field && isIntrospection(type, field);
      const fieldBytes = key.length + (isSlow ? INTROSPECTION_FIELD_BYTES : FIELD_BYTES);
      await budget.charge(FREE, { bytes: fieldBytes }, times * parents.length);
      if (!field) continue;
      const args = getArgumentValues(field, nodes[0], variableValues);
      budget.chargeArguments(args);
      const definition = definitionOf(type, field);
      const inner = getNamedType(field.type);
      const subfields = isObjectType(inner)
        ? collectSubfields(schema, fragments, variableValues, inner, nodes)
        : undefined;
      for (const known of parents) {
        const [cost, size] = await context.inTurn(() =>
          priceOf(definition, Boolean(subfields), known, args),
        );
        await budget.charge(cost, size, times);
        const { objects = [], times: each = 1 } = size;
        if (subfields && each * objects.length > 0)
          await visit(inner as GraphQLObjectType, subfields, objects, times * each);
      }
    }
  }

  const root = schema.getRootType(operation.operation);
  if (!root) return 0;
  const fields = collectFields(schema, fragments, variableValues, root, operation.selectionSet);
  if (root === schema.getSubscriptionType() && fields.size === 0) {
    throw badInput('A subscription must have one field, but its only one is skipped.');
  }
  await visit(root, fields, [{}], 1);
  await budget.tallyCounts();
  return budget.bytes;
}

function sizeOfObjects(value: unknown): Size {
  return { objects: [value ?? []].flat() };
}

function isIntrospection(type: GraphQLObjectType, field: { name: string }): boolean {
  return type.name.startsWith('__') || field.name.startsWith('__');
}

function fieldOf(
  type: GraphQLObjectType,
  name: string,
): GraphQLField<unknown, unknown> | undefined {
  return (
    [SchemaMetaFieldDef, TypeMetaFieldDef].find((meta) => meta.name === name) ??
    type.getFields()[name]
  );
}
