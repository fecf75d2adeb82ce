import { families } from '../families/index.js';
import type { Kind } from '../weighting.js';
import type { MotzkinPath } from './motzkin-path.js';
import { permutationOf, type Permutation } from './permutation.js';

/** The greatest n of a member. A longer permutation's total displacement may not fit 32 bits. */
export const MAX_MEMBER_LENGTH = 65_535;

/** One of the objects that a triangle counts: a permutation or a path. */
export type Member<K extends Kind = Kind> = K extends 'MOTZKIN_AREA' ? MotzkinPath : Permutation;

/**
 * Builds a member from a path and, for each step, a "choice": an integer in [0, the step's weight).
 * The steps of MOTZKIN_AREA all weigh 1, so there the path is the member.
 */
export function memberOf<K extends Kind>(
  kind: K,
  path: MotzkinPath,
  choices: ArrayLike<number>,
): Member<K> {
  const own: Kind = kind;
  if (own === 'MOTZKIN_AREA') return path as Member<K>;
  const decode = own === 'DISPLACEMENT' ? permutationOf : families[own].decode;
  return decode(path, choices) as Member<K>;
}
