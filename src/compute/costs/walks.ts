// The time and memory of the tilted walk, on which estimates, Mallows models and most samples rest.
//
// The walk is a random path whose weights are tilted to make a chosen area typical. A cell is a
// pair of a step and a height. A compact table takes the place of a full one that would not fit in
// memory. See combinatorics/walk/walk.ts.
import {
  isCompact,
  fullTableBytes,
  walkSizeAround,
  type WalkSize,
} from '../../combinatorics/walk/tilt.js';
import type { AreaSet } from '../../combinatorics/weighting.js';
import { INVERSION, POOL, WALK, WALK_PASSES } from './constants.js';
import type { TableCost } from './counts.js';

/** The time of some passes of a walk of n steps, which keep no table. */
export function walkSeconds(n: number, { cells }: WalkSize, passes: number): number {
  return POOL.roundTrip + passes * (n * WALK.passPerStep + cells * WALK.passPerCell);
}

/** Finding the tilt in some passes of the walk, and then building the walk's table. */
export function walkTableCost(n: number, size: WalkSize, passesForTilt: number): TableCost {
  if (isCompact(n, size)) {
    // A compact table takes two passes to build, where a full table takes one.
    const walking = walkSeconds(n, size, passesForTilt + 2);
    return {
      seconds: walking + size.tableCells * WALK.compactTablePerCell,
      bytes: size.tableCells * WALK.compactBytesPerCell + n * WALK.compactBytesPerStep,
    };
  }
  const bytes = fullTableBytes(n, size);
  const walking = walkSeconds(n, size, passesForTilt + 1);
  return { seconds: walking + bytes * WALK.plainTablePerByte, bytes };
}

function maxFrequencies({ kind }: AreaSet, hasCompactTable: boolean): number {
  if (kind === 'DISPLACEMENT') return INVERSION.maxFrequenciesOfD;
  return hasCompactTable ? INVERSION.maxFrequenciesOfCompactM : INVERSION.maxFrequenciesOfM;
}

/** Estimating a set's size: the walk's table, and one pass over that table for each frequency. */
export function estimateCost(set: AreaSet): TableCost {
  const size = walkSizeAround(set);
  const hasCompactTable = isCompact(set.n, size);
  const passes = hasCompactTable ? WALK_PASSES.tiltForCompactEstimate : WALK_PASSES.tiltForEstimate;
  const table = walkTableCost(set.n, size, passes);
  const frequencies = Math.min(
    INVERSION.frequenciesPerDeviation * (size.deviation + 1),
    maxFrequencies(set, hasCompactTable),
  );
  const inverting = frequencies * size.tableCells * INVERSION.perFrequencyAndCell;
  return { seconds: table.seconds + inverting, bytes: table.bytes };
}
