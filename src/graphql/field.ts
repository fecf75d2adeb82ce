// How a field of the schema is defined. A definition has two uses. The gate (see gate/gate.ts)
// prices the field from it, which means estimating its time and size before anything runs. And
// schema.ts makes the field's resolver from it.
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

/** What the gate expects of a field's answer, before the answer is computed. */
export interface Forecast {
  /** The length in the response of a long scalar, or of a list of scalars. */
  readonly bytes?: number;
  /** The bytes of the objects that the field builds, even if the response leaves them out. */
  readonly memory?: number;
  /**
   * A preview of each object in the answer, or the object itself if it exists already. The gate
   * passes each one as the parent when it prices the subfields.
   */
  readonly previews?: readonly unknown[];
  /** How many real objects each of `previews` stands for. The default is 1. */
  readonly times?: number;
}

/**
 * A field has at most one of `value`, `plan` and `work`. With none of them, it is the parent's
 * property of the same name. `Preview` is what the gate has in place of the parent.
 */
export interface Field<Parent, Args, Result, Preview = Parent> {
  /**
   * Answers at once. If the field gives an object and has no `forecast`, the gate calls this too,
   * to get the parent of the subfields.
   */
  readonly value?: OfField<Parent, Args, Result>;
  /** Answers by a computation on the workers. */
  readonly plan?: OfField<Parent, Args, Plan<Result>>;
  /** Answers by other work, such as work that needs the store. */
  readonly work?: OfField<Parent, Args, MaybePromise<Work<Result>>>;
  /**
   * The field's time. Without this, the gate takes the time from `plan` or `work`, so it is needed
   * where the gate has only a preview of the parent, or where `value` is slow.
   */
  readonly cost?: OfField<Preview, Args, Cost>;
  /** The size of the answer, and previews of its objects. A list or a long scalar needs this. */
  readonly forecast?: OfField<Preview, Args, MaybePromise<Forecast>>;
}

/** A field of `Subscription`. Each event is priced when it comes. */
export interface EventField<Args, Event> {
  readonly subscribe: (args: Args, service: Service) => MaybePromise<AsyncIterable<Event>>;
  /**
   * A subscription is admitted if this event is affordable. Null means that `subscribe` will fail.
   */
  readonly cheapestEvent: (args: Args, service: Service) => Event | null;
}

export type AnyField = Field<unknown, unknown, unknown> & Partial<EventField<unknown, unknown>>;

/** The definitions by the name of the type, and then by the name of the field. */
export type Definitions = Partial<Record<string, Partial<Record<string, AnyField>>>>;

/** The definitions that a schema was made from. Each one with a `plan` has been given `work`. */
export function definitionsOf(schema: GraphQLSchema): Definitions {
  return schema.extensions.definitions as Definitions;
}
