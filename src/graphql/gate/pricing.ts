// Prices a whole operation, which means estimating its time and size before any of it runs. It
// walks the operation as execution would, asks each field's definition (see ../field.ts) for its
// cost (time) and forecast (size), and charges them to one budget. Where a field's parent does not
// exist yet, a preview stands in for it: the few facts on which the prices depend.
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
import { definitionsOf, type AnyField, type Forecast } from '../field.js';
import { BLANK_PREVIEW } from '../fields/types.js';
import { Budget } from './budget.js';
import { collectFields, type FieldsByKey } from './selections.js';

/**
 * The bytes that each field is charged, besides its key. That covers its punctuation and a short
 * value. It also has a margin, so that the limit on the response bounds the executor's memory too.
 */
const FIELD_BYTES = 32;
/** Introspection never yields to the event loop, so its fields are charged more to allow fewer. */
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
  readonly previews: readonly unknown[];
  /** How many real objects each one stands for. */
  readonly times: number;
}

/** The forecast of a value that is one object, a list of objects or null. */
function forecastObjects(value: unknown): Forecast {
  return { previews: [value ?? []].flat() };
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
      await budget.charge(FREE, { bytes }, parents.times * parents.previews.length);
      if (!field) continue;

      const args = getArgumentValues(field, nodes[0], operation.variableValues);
      budget.chargeArguments(args);
      const definition = this.definitionOf(parents.type, field);
      const namedType = getNamedType(field.type);
      const type = isObjectType(namedType) ? namedType : undefined;
      const selectionSets = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
      const subfields = type && collectFields(operation, type, selectionSets);

      for (const parent of parents.previews) {
        const { cost, forecast } = await this.context.inTurn(() =>
          this.priceField(definition, parent, args, type !== undefined),
        );
        await budget.charge(cost, forecast, parents.times);
        const { previews = [], times = 1 } = forecast;
        if (!type || !subfields || times * previews.length <= 0) continue;
        await this.chargeFields(subfields, { type, previews, times: parents.times * times });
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
      forecast: (parent, args) => {
        const value = resolve(parent, args, this.context, info);
        return typeof value === 'string' ? { bytes: value.length } : forecastObjects(value);
      },
    };
  }

  private async priceField(
    definition: AnyField,
    parent: unknown,
    args: unknown,
    givesObjects: boolean,
  ): Promise<{ cost: Cost; forecast: Forecast }> {
    const { service } = this.context;
    try {
      // Calling `work` only describes the work and does not run it, so this is a way to get its
      // cost.
      const findCost = definition.cost ?? definition.work;
      const cost = (await findCost?.(parent, args, service)) ?? FREE;
      if (definition.forecast) {
        return { cost, forecast: await definition.forecast(parent, args, service) };
      }
      if (!givesObjects) return { cost, forecast: {} };
      // Without a `forecast`, work gives one object whose own fields are short and cost nothing.
      const value = definition.work ? BLANK_PREVIEW : definition.value?.(parent, args, service);
      return { cost, forecast: forecastObjects(value) };
    } catch (error) {
      // Bad input is left to the resolver, which reports it at its field and does no work.
      const isForResolver = error instanceof DisarrayError && error.code !== 'LIMIT_EXCEEDED';
      if (isForResolver) return { cost: FREE, forecast: {} };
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
  await pricing.chargeFields(fields, { type: root, previews: [BLANK_PREVIEW], times: 1 });
  await pricing.budget.requireTimeForCounts();
  return pricing.budget.responseBytes;
}
