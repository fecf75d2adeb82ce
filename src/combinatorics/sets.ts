// Sets from a user's arguments.
import { requireExactlyOne, requireInteger } from '../errors.js';
import type { AreaSet } from './weighting.js';

/** An odd total gives half an area, which makes the set empty. */
export function permutationSet(
  n: number,
  { d, totalDisplacement }: { d?: number | null; totalDisplacement?: number | null },
): AreaSet<'DISPLACEMENT'> {
  requireInteger('n', n, 0);
  const [name, value] = requireExactlyOne({ d, totalDisplacement });
  requireInteger(name, value);
  return { kind: 'DISPLACEMENT', n, area: name === 'd' ? value : value / 2 };
}

export function pathSet(n: number, area: number): AreaSet<'MOTZKIN_AREA'> {
  requireInteger('n', n, 0);
  requireInteger('area', area);
  return { kind: 'MOTZKIN_AREA', n, area };
}
