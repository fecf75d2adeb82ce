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
import { nameOf, type AreaSet } from '../../combinatorics/weighting.js';
import { ESTIMATE_ADVICE, priceEntry } from '../../compute/entries.js';
import { limitExceeded, roughly } from '../../compute/limits.js';
import type { Service } from '../../triangles/service.js';
import { prices, type Price, type Shape } from './prices.js';

/** A field's name and small value, and enough more to bound the memory that executing it takes. */
const FIELD_BYTES = 32;
/** Introspection has long descriptions, and runs in one go. The usual query is priced at 6 MB. */
const INTROSPECTION_FIELD_BYTES = 256;

export interface Operation {
  readonly schema: GraphQLSchema;
  readonly definition: OperationDefinitionNode;
  readonly fragments: Record<string, FragmentDefinitionNode>;
  readonly variables: Record<string, unknown>;
}

/** Adds up an operation's work and response, and throws LIMIT_EXCEEDED as soon as either is over. */
export async function requireWithinBudget(service: Service, operation: Operation): Promise<void> {
  const { limits } = service;
  const { schema, definition, fragments, variables } = operation;
  const tables = new Map<string, number>();
  const counts = new Map<string, AreaSet>();
  let [seconds, bytes, heldBytes, argumentLength] = [0, 0, 0, 0];
  // Counts are priced together, and also along the way, so that a long list of them is refused early.
  let nextTally = 100;

  function requireTime(total: number, advice?: string): void {
    if (total <= limits.timeoutSeconds) return;
    const fact = `This operation would take ${roughly(total)} s or more`;
    throw limitExceeded(limits, 'timeoutSeconds', fact, advice);
  }

  async function tallyCounts(): Promise<void> {
    const left = limits.timeoutSeconds - seconds;
    requireTime(
      seconds + (await service.counts.secondsFor([...counts.values()], left)),
      ESTIMATE_ADVICE,
    );
  }

  /** Every alias reads a variable anew, here and in its resolver. */
  function chargeArguments(args: Record<string, unknown> = {}): void {
    for (const value of Object.values(args)) {
      if (typeof value === 'string' || Array.isArray(value)) argumentLength += value.length;
    }
    if (argumentLength <= limits.requestMegabytes * 2 ** 20) return;
    const fact = `With each use of a variable written out, the request has ${roughly(argumentLength / 2 ** 20)} MB or more`;
    throw limitExceeded(limits, 'requestMegabytes', fact);
  }

  function charge(price: Price, fieldBytes: number, times: number): void {
    const { work, count } = price;
    if (count) counts.set(nameOf(count), count);
    if (work?.table) {
      const paid = tables.get(work.table.key) ?? 0;
      seconds += Math.max(0, work.table.seconds - paid);
      tables.set(work.table.key, Math.max(paid, work.table.seconds));
    }
    seconds += times * ((work?.seconds ?? 0) - (work?.table?.seconds ?? 0));
    bytes += times * (fieldBytes + (price.bytes ?? 0));
    heldBytes += times * (price.held ?? 0);
    requireTime(seconds);
    if (heldBytes > limits.tableMegabytes * 2 ** 20) {
      const fact = `The samples and pages would hold ${roughly(heldBytes / 2 ** 20)} MB or more`;
      throw limitExceeded(limits, 'tableMegabytes', fact, 'Ask for them in parts.');
    }
    if (bytes > limits.responseMegabytes * 2 ** 20) {
      // A count with that many digits is out of reach first of all.
      if (count) requireTime(priceEntry(count, limits.workers).seconds, ESTIMATE_ADVICE);
      const fact = `The response would have ${roughly(bytes / 2 ** 20)} MB or more`;
      throw limitExceeded(limits, 'responseMegabytes', fact, 'Ask for it in parts.');
    }
  }

  async function visit(
    type: GraphQLObjectType,
    fields: Map<string, readonly FieldNode[]>,
    parent: Shape,
    times: number,
  ): Promise<void> {
    for (const [key, nodes] of fields) {
      const field = fieldOf(type, nodes[0].name.value);
      const args = field && getArgumentValues(field, nodes[0], variables);
      chargeArguments(args);
      let price: Price = { items: 0 };
      try {
        price =
          (await prices[type.name]?.[nodes[0].name.value]?.(parent, args as never, service)) ?? {};
      } catch (error) {
        // Bad input is left to the resolver, which reports it at its field and does no work.
        if (!(error instanceof DisarrayError) || error.code === 'LIMIT_EXCEEDED') throw error;
      }
      const isIntrospection = type.name.startsWith('__');
      charge(
        price,
        key.length + (isIntrospection ? INTROSPECTION_FIELD_BYTES : FIELD_BYTES),
        times,
      );
      if (counts.size >= nextTally) {
        nextTally *= 10;
        await tallyCounts();
      }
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
  await tallyCounts();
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
