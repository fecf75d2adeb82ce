// The option that narrows a question about permutations to one family of them.
import { permutationFamilies, type PermutationFamily } from '../combinatorics/families/index.js';
import { permutationSet } from '../combinatorics/sets.js';
import type { AreaSet, PermutationKind } from '../combinatorics/weighting.js';
import { oneOf, type Shapes } from '../signatures/shapes.js';

/** Which permutations are meant. */
export interface FamilyOptions {
  /** Such as `'DERANGEMENTS'`. The default is `'ALL'`. */
  readonly family?: PermutationFamily;
}

export const FAMILY_OPTION: Shapes = { family: oneOf(permutationFamilies) };

/** The set that a call names. A callback of `map` gets something else in place of the options. */
export function setOfFamily(
  n: number,
  d: number,
  options?: FamilyOptions,
): AreaSet<PermutationKind> {
  return permutationSet(n, { d, family: options?.family });
}
