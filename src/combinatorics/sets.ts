// Checks a user's arguments, and turns them into the set that they name.
import { requireExactlyOne, requireInteger } from '../errors.js';
import type { AreaSet } from './weighting.js';

/**
 * The permutations of n items with a total displacement, given either itself or as its half, d.
 * An odd total gives an area that is not whole, and the set is then empty.
 */
export function permutationSet(
  n: number,
  { d, totalDisplacement }: { d?: number | null; totalDisplacement?: number | null },
): AreaSet<'DISPLACEMENT'> {
  requireInteger('n', n, 0);
  const [name, value] = requireExactlyOne({ d, totalDisplacement });
  requireInteger(name, value);
  return { kind: 'DISPLACEMENT', n, area: name === 'd' ? value : value / 2 };
}

/** The Motzkin paths of n steps with an area. */
export function pathSet(n: number, area: number): AreaSet<'MOTZKIN_AREA'> {
  requireInteger('n', n, 0);
  requireInteger('area', area);
  return { kind: 'MOTZKIN_AREA', n, area };
}
