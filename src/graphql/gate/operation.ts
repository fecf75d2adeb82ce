import {
  getArgumentValues,
  getNamedType,
  isObjectType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
// The executor's own, so that aliases, fragments, @skip and @include mean here what they mean there.
import { collectFields, collectSubfields } from 'graphql/execution/collectFields.js';
import { badInput, DisarrayError } from '../../combinatorics/errors.js';
import type { Service } from '../../triangles/service.js';
import { Budget } from './budget.js';
import { pricerOf } from './prices/index.js';
import type { Price, Shape } from './prices/price.js';

/** A field's name and small value, and enough more to bound the memory that executing it takes. */
const FIELD_BYTES = 32;
/** Introspection has long descriptions, and runs in one go. */
const INTROSPECTION_FIELD_BYTES = 256;

export interface Operation {
  readonly schema: GraphQLSchema;
  readonly definition: OperationDefinitionNode;
  readonly fragments: Record<string, FragmentDefinitionNode>;
  readonly variables: Record<string, unknown>;
}

/** Walks an operation as execution would, and charges each field to one budget. */
export async function requireWithinBudget(service: Service, operation: Operation): Promise<void> {
  const { schema, definition, fragments, variables } = operation;
  const budget = new Budget(service);

  async function visit(
    type: GraphQLObjectType,
    fields: Map<string, readonly FieldNode[]>,
    parent: Shape,
    times: number,
  ): Promise<void> {
    for (const [key, nodes] of fields) {
      const field = fieldOf(type, nodes[0].name.value);
      const args = field && getArgumentValues(field, nodes[0], variables);
      budget.chargeArguments(args);
      let price: Price = { items: 0 };
      try {
        price =
          (await pricerOf(type.name, nodes[0].name.value)?.(parent, args as never, service)) ?? {};
      } catch (error) {
        // Bad input is left to the resolver, which reports it at its field and does no work.
        if (!(error instanceof DisarrayError) || error.code === 'LIMIT_EXCEEDED') throw error;
      }
      const isIntrospection = type.name.startsWith('__');
      const fieldBytes = isIntrospection ? INTROSPECTION_FIELD_BYTES : FIELD_BYTES;
      await budget.charge(price, key.length + fieldBytes, times);
      const inner = field && getNamedType(field.type);
      if (!isObjectType(inner) || price.items === 0) continue;
      const subfields = collectSubfields(schema, fragments, variables, inner, nodes);
      for (const shape of price.each ?? [price.shape]) {
        await visit(inner, subfields, { ...parent, ...shape }, times * (price.items ?? 1));
      }
    }
  }

  const root = schema.getRootType(definition.operation);
  if (!root) return;
  const fields = collectFields(schema, fragments, variables, root, definition.selectionSet);
  if (root === schema.getSubscriptionType() && fields.size === 0) {
    throw badInput('A subscription must have one field, but its only one is skipped.');
  }
  await visit(root, fields, { kind: 'DISPLACEMENT', n: 0, area: 0, size: 1 }, 1);
  await budget.tallyCounts();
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
