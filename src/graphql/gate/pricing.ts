// Prices a whole operation before any of it runs. It walks the operation as execution would, asks
// each field's definition for its cost and size, and charges them to one budget.
import {
  defaultFieldResolver,
  getArgumentValues,
  getNamedType,
  isObjectType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
} from 'graphql';
import type { Cost } from '../../compute/run/work.js';
import { badInput, DisarrayError } from '../../errors.js';
import type { Context } from '../context.js';
import { definitionsOf, type AnyField, type Size } from '../field.js';
import { Budget } from './budget.js';
import { collectFields, type FieldsByKey } from './selections.js';

/**
 * What each field adds to the response, besides its key. That covers its punctuation and a short
 * value, and enough more for the limit on the response to bound the memory of executing it too.
 */
const FIELD_BYTES = 32;
/** Introspection runs without a pause, so its fields count for more, and fewer are allowed. */
const INTROSPECTION_FIELD_BYTES = 256;
const FREE: Cost = { seconds: 0 };

export type Operation = Pick<
  GraphQLResolveInfo,
  'schema' | 'operation' | 'fragments' | 'variableValues'
>;

type SchemaField = GraphQLField<unknown, unknown>;

/** The objects whose fields are being priced. */
interface Parents {
  readonly type: GraphQLObjectType;
  /** The objects themselves, or previews of them. */
  readonly objects: readonly unknown[];
  /** How many real objects each one stands for. */
  readonly times: number;
}

/** The size of a value that is one object, a list of objects or null. */
function sizeOfObjects(value: unknown): Size {
  return { objects: [value ?? []].flat() };
}

function isIntrospection(type: GraphQLObjectType, field: SchemaField): boolean {
  return type.name.startsWith('__') || field.name.startsWith('__');
}

/**
 * Undefined for `__typename`, and for a field that does not exist, which validation will refuse.
 */
function findField(type: GraphQLObjectType, name: string): SchemaField | undefined {
  const metaField = [SchemaMetaFieldDef, TypeMetaFieldDef].find((meta) => meta.name === name);
  return metaField ?? type.getFields()[name];
}

class Pricing {
  readonly budget: Budget;

  constructor(
    private readonly context: Context,
    private readonly operation: Operation,
    private readonly event: unknown,
  ) {
    this.budget = new Budget(context.service);
  }

  /** Charges some fields of some objects, and all the fields below them. */
  async chargeFields(fields: FieldsByKey, parents: Parents): Promise<void> {
    const { operation, budget } = this;
    for (const [key, nodes] of fields) {
      const field = findField(parents.type, nodes[0].name.value);
      const isSlow = field !== undefined && isIntrospection(parents.type, field);
      const bytes = key.length + (isSlow ? INTROSPECTION_FIELD_BYTES : FIELD_BYTES);
      await budget.charge(FREE, { bytes }, parents.times * parents.objects.length);
      if (!field) continue;

      const args = getArgumentValues(field, nodes[0], operation.variableValues);
      budget.chargeArguments(args);
      const definition = this.definitionOf(parents.type, field);
      const namedType = getNamedType(field.type);
      const type = isObjectType(namedType) ? namedType : undefined;
      const selectionSets = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
      const subfields = type && collectFields(operation, type, selectionSets);

      for (const parent of parents.objects) {
        const { cost, size } = await this.context.inTurn(() =>
          this.priceField(definition, parent, args, type !== undefined),
        );
        await budget.charge(cost, size, parents.times);
        const { objects = [], times = 1 } = size;
        if (!type || !subfields || times * objects.length <= 0) continue;
        await this.chargeFields(subfields, { type, objects, times: parents.times * times });
      }
    }
  }

  private definitionOf(type: GraphQLObjectType, field: SchemaField): AnyField {
    if (isIntrospection(type, field)) return this.introspectionDefinition(field);
    const definition = definitionsOf(this.operation.schema)[type.name]?.[field.name] ?? {};
    const { cheapestEvent } = definition;
    if (cheapestEvent) {
      return { value: (_, args, service) => this.event ?? cheapestEvent(args, service) };
    }
    return { value: (parent) => (parent as Record<string, unknown>)[field.name], ...definition };
  }

  /** An introspection field only reads the schema, so it is priced by resolving it. */
  private introspectionDefinition({ name, resolve = defaultFieldResolver }: SchemaField): AnyField {
    const info = { schema: this.operation.schema, fieldName: name } as GraphQLResolveInfo;
    return {
      size: (parent, args) => {
        const value = resolve(parent, args, this.context, info);
        return typeof value === 'string' ? { bytes: value.length } : sizeOfObjects(value);
      },
    };
  }

  private async priceField(
    definition: AnyField,
    parent: unknown,
    args: unknown,
    givesObjects: boolean,
  ): Promise<{ cost: Cost; size: Size }> {
    const { service } = this.context;
    try {
      // Work has not begun when it is made, so making it is a way to learn its cost.
      const findCost = definition.cost ?? definition.work;
      const cost = (await findCost?.(parent, args, service)) ?? FREE;
      if (definition.size) return { cost, size: await definition.size(parent, args, service) };
      if (!givesObjects) return { cost, size: {} };
      // Without a `size`, work gives one object whose own fields are short and cost nothing.
      const value = definition.work ? {} : definition.value?.(parent, args, service);
      return { cost, size: sizeOfObjects(value) };
    } catch (error) {
      // Bad input is left to the resolver, which reports it at its field and does no work.
      const isForResolver = error instanceof DisarrayError && error.code !== 'LIMIT_EXCEEDED';
      if (isForResolver) return { cost: FREE, size: {} };
      throw error;
    }
  }
}

/**
 * Throws LIMIT_EXCEEDED if an operation would take too long, or would be too large. Otherwise it
 * gives the estimated length of the response.
 *
 * @param event - For a subscription, the event whose answer is to be priced.
 */
export async function requireWithinBudget(
  context: Context,
  operation: Operation,
  event?: unknown,
): Promise<number> {
  const { schema, operation: definition } = operation;
  const root = schema.getRootType(definition.operation);
  if (!root) return 0;
  const fields = collectFields(operation, root, [definition.selectionSet]);
  if (root === schema.getSubscriptionType() && fields.size === 0) {
    throw badInput('A subscription must have one field, but its only one is skipped.');
  }
  const pricing = new Pricing(context, operation, event);
  await pricing.chargeFields(fields, { type: root, objects: [{}], times: 1 });
  await pricing.budget.requireTimeForCounts();
  return pricing.budget.responseBytes;
}
