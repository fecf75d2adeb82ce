// Types that make `tsc` check each field's definition against schema.graphql. They work through the
// resolver types that the build generates from the schema.
//
// The gate prices a query before it runs, from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import type { Cost } from '../../compute/run/work.js';
import type { EventField, Field, OfField, Forecast } from '../field.js';
import type { Resolver, Resolvers } from '../generated/resolvers.js';
import type { Previews } from '../models.js';

type TypeName = Exclude<keyof Resolvers, 'BigInt' | 'Subscription'>;
type ResolversOf<Type extends TypeName> = Required<Required<Resolvers>[Type]>;

/** The gate cannot make a plan or work from a preview, so a field that has either needs `cost`. */
type CostIfWork<Preview, Args> =
  | { readonly plan?: never; readonly work?: never }
  | { readonly cost: OfField<Preview, Args, Cost> };

/** A field of a type that the gate knows by a preview. Some previews can serve as the parent. */
type PreviewedField<Parent, Args, Result, Preview> = Field<Parent, Args, Result, Preview> &
  (Preview extends Parent ? unknown : CostIfWork<Preview, Args>);

/** Reads the parent, the arguments and the result off a generated resolver's type. */
type FieldOf<Type, Generated> = [Generated] extends [
  Resolver<infer Result, infer Parent, never, infer Args>,
]
  ? Type extends keyof Previews
    ? PreviewedField<Parent, Args, Result, Previews[Type]>
    : Field<Parent, Args, Result>
  : never;

/** The definitions of some fields of one type. */
export type FieldsOf<Type extends TypeName> = {
  readonly [Name in keyof ResolversOf<Type>]?: FieldOf<Type, ResolversOf<Type>[Name]>;
};

/** The definitions of some fields of any types. Each file of this folder exports one such group. */
export type Fields = { readonly [Type in TypeName]?: FieldsOf<Type> } & {
  readonly Subscription?: Record<string, EventField<never, unknown>>;
};

/** The forecast of a field that gives one object, from that object or from its preview. */
export function onePreview(preview: unknown): Forecast {
  return { previews: [preview] };
}

/** The forecast of a field that will give null or an error, so that no subfield is resolved. */
export const NO_PREVIEW: Forecast = { previews: [] };

/** The preview of an object whose fields are all short and free, so that no fact is needed. */
export const BLANK_PREVIEW = {};
