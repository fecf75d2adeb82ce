// Checks a user's arguments, and turns them into the set that they name.
import { requireExactlyOne, requireInteger, requireOneOf } from '../errors.js';
import { permutationFamilies, type PermutationFamily } from './families/index.js';
import type { SequenceSet } from './objects/rooms.js';
import type { AreaSet, PermutationKind } from './weighting.js';

/** The triangle that counts a family. Without a family, that is all permutations. */
export function kindOfFamily(family?: PermutationFamily | null): PermutationKind {
  if (family == null) return 'DISPLACEMENT';
  requireOneOf('family', family, permutationFamilies);
  return family === 'ALL' ? 'DISPLACEMENT' : family;
}

/**
 * The permutations of n items with the given total displacement. The caller gives either
 * `totalDisplacement` or `d`, which is half of it. The set's `area` is d, since that is the area of
 * each permutation's Motzkin path. An odd total gives an area that is not whole, and the set is
 * then empty.
 */
export function permutationSet(
  n: number,
  {
    d,
    totalDisplacement,
    family,
  }: { d?: number | null; totalDisplacement?: number | null; family?: PermutationFamily | null },
): AreaSet<PermutationKind> {
  requireInteger('n', n, 0);
  const [name, value] = requireExactlyOne({ d, totalDisplacement });
  requireInteger(name, value);
  return { kind: kindOfFamily(family), n, area: name === 'd' ? value : value / 2 };
}

/** The Motzkin paths of n steps with the given area. */
export function pathSet(n: number, area: number): AreaSet<'MOTZKIN_AREA'> {
  requireInteger('n', n, 0);
  requireInteger('area', area);
  return { kind: 'MOTZKIN_AREA', n, area };
}

/** The building sequences of width n and this area, or only those of one height. */
export function sequenceSet(n: number, area: number, height?: number | null): SequenceSet {
  requireInteger('n', n, 0);
  requireInteger('area', area);
  if (height != null) requireInteger('height', height, 0);
  return { n, area, height: height ?? undefined };
}
