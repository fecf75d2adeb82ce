// How a field of the schema is defined. One definition serves twice: the gate prices the field from
// it before anything runs, and schema.ts makes the field's resolver from it.
//
// The gate prices a whole operation beforehand, so it meets fields whose parent does not exist yet,
// such as those of a permutation that has still to be drawn. In place of such a parent it has a
// preview: the few facts on which the prices depend. `Previews` in models.ts lists them.
import type { GraphQLSchema } from 'graphql';
import type { Plan } from '../compute/run/plan.js';
import type { Cost, Work } from '../compute/run/work.js';
import type { Service } from '../triangles/service.js';

/** A function of a field's parent and arguments. */
export type OfField<Parent, Args, Result> = (
  parent: Parent,
  args: Args,
  service: Service,
) => Result;

type MaybePromise<Value> = Value | Promise<Value>;

/** How large a field's answer will be. */
export interface Size {
  /** The length in the response of a long scalar, or of a list of scalars. */
  readonly bytes?: number;
  /** The bytes of the objects that the field builds, whether or not they are printed. */
  readonly memory?: number;
  /** The field's objects, or previews of them. The fields below are priced from these. */
  readonly objects?: readonly unknown[];
  /** How many real objects each of `objects` stands for. It is 1 if left out. */
  readonly times?: number;
}

/**
 * A field has at most one of `value`, `plan` and `work`. With none of them, it is the parent's
 * property of the same name. `Preview` is what the gate has in place of the parent.
 */
export interface Field<Parent, Args, Result, Preview = Parent> {
  /** Answers at once. The gate calls it too, if it gives an object and the field has no `size`. */
  readonly value?: OfField<Parent, Args, Result>;
  /** Answers by a computation on the workers. */
  readonly plan?: OfField<Parent, Args, Plan<Result>>;
  /** Answers by other work, such as work that needs the store. */
  readonly work?: OfField<Parent, Args, MaybePromise<Work<Result>>>;
  /** What the field costs. It is needed where the gate has only a preview of the parent. */
  readonly cost?: OfField<Preview, Args, Cost>;
  readonly size?: OfField<Preview, Args, MaybePromise<Size>>;
}

/** A field of `Subscription`. Each event is priced when it comes. */
export interface EventField<Args, Event> {
  readonly subscribe: (args: Args, service: Service) => MaybePromise<AsyncIterable<Event>>;
  /** A subscription is admitted if this event is affordable. Null means that it will fail. */
  readonly cheapestEvent: (args: Args, service: Service) => Event | null;
}

export type AnyField = Field<unknown, unknown, unknown> & Partial<EventField<unknown, unknown>>;

/** The definitions by the name of the type, and then by the name of the field. */
export type Definitions = Partial<Record<string, Partial<Record<string, AnyField>>>>;

/** The definitions that a schema was made from. Each one with a `plan` has been given `work`. */
export function definitionsOf(schema: GraphQLSchema): Definitions {
  return schema.extensions.definitions as Definitions;
}
