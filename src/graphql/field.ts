// What the definition of a field consists of. The gate prices it, and schema.ts makes its resolver.
import type { GraphQLSchema } from 'graphql';
import type { Cost, Work } from '../compute/work.js';
import type { Service } from '../triangles/service.js';

export type From<Parent, Args, Result> = (parent: Parent, args: Args, service: Service) => Result;
type Eventual<Value> = Value | Promise<Value>;

/** How large an answer is. */
export interface Size {
  /** The length of a long scalar, or of a list of scalars, in the response. */
  readonly bytes?: number;
  /** The memory of the objects that it builds, whether or not they are printed. */
  readonly held?: number;
  /** What is known of its objects before they exist. Their fields are priced from this. */
  readonly objects?: readonly unknown[];
  /** How many objects each of those stands for: 1 if left out. */
  readonly times?: number;
}

/**
 * A field with neither `value` nor `work` is the parent's property of its name.
 * `Known` is what the gate has of the parent: the parent itself, unless it comes out of work.
 */
export interface Field<Parent, Args, Result, Known = Parent> {
  /** Answers on the spot. The gate calls it too, for an object that has no `size`. */
  readonly value?: From<Parent, Args, Result>;
  /** The gate adds up its cost, and the resolver runs it. */
  readonly work?: From<Parent, Args, Eventual<Work<Result>>>;
  /** Stands in for the cost of `work` or `value` where the gate does not have the parent. */
  readonly bound?: From<Known, Args, Cost>;
  readonly size?: From<Known, Args, Eventual<Size>>;
}

/** Each event is priced when it comes, with the event itself as the field's object. */
export interface EventField<Args, Event> {
  readonly subscribe: (args: Args, service: Service) => Eventual<AsyncIterable<Event>>;
  /** The cheapest event, by which a subscription is admitted. There is none if it will fail. */
  readonly least: (args: Args, service: Service) => Event | null;
}

export type AnyField = Field<unknown, unknown, unknown> & Partial<EventField<unknown, unknown>>;
export type Definitions = Partial<Record<string, Partial<Record<string, AnyField>>>>;

/** The definitions that a schema was made from. */
export function definitionsOf(schema: GraphQLSchema): Definitions {
  return schema.extensions.definitions as Definitions;
}
