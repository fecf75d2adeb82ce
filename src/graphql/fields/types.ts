// Checks each definition against schema.graphql, by way of the generated resolver types.
import type { EventField, Field, From, Size } from '../field.js';
import type { Resolver, Resolvers } from '../generated/resolvers.js';
import type { Cost } from '../../compute/work.js';
import type { Foreknown } from '../models.js';

type TypeName = Exclude<keyof Resolvers, 'BigInt' | 'Subscription'>;
type ResolversOf<Type extends TypeName> = Required<Required<Resolvers>[Type]>;

/** Work on a parent that the gate does not have needs a bound. */
type Bounded<Known, Args> = { readonly work?: never } | { readonly bound: From<Known, Args, Cost> };

type FieldOf<Type, Generated> = [Generated] extends [
  Resolver<infer Result, infer Parent, never, infer Args>,
]
  ? Type extends keyof Foreknown
    ? Field<Parent, Args, Result, Foreknown[Type]> &
        (Foreknown[Type] extends Parent ? unknown : Bounded<Foreknown[Type], Args>)
    : Field<Parent, Args, Result>
  : never;

export type FieldsOf<Type extends TypeName> = {
  readonly [Name in keyof ResolversOf<Type>]?: FieldOf<Type, ResolversOf<Type>[Name]>;
};

export type Fields = { readonly [Type in TypeName]?: FieldsOf<Type> } & {
  readonly Subscription?: Record<string, EventField<never, unknown>>;
};

export const one = (known: unknown): Size => ({ objects: [known] });
export const none: Size = { objects: [] };
