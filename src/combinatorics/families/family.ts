import type { MotzkinPath } from '../objects/path-notation.js';
import type { Permutation } from '../objects/permutation.js';
import type { Weighting } from '../step-weights.js';

/**
 * A family of permutations. Every permutation maps to a Motzkin path, whose area is half its total
 * displacement. The family's weights say in how many ways each step can be made by a member.
 */
export interface Family extends Weighting {
  /**
   * Builds one of the members that share a path. choices[i] is a number below the weight of step i,
   * and each list of choices gives another member.
   */
  readonly decode: (path: MotzkinPath, choices: ArrayLike<number>) => Permutation;
}
