// What the price of a permutation, path or building sequence depends on, before it is drawn or listed.
import {
  heightOf,
  logPathCount,
  logPathWeight,
  widthOf,
  type BuildingSequence,
} from '../combinatorics/objects/building-sequence.js';
import { maxHeight, weightings, type AreaSet } from '../combinatorics/weighting.js';
import type { Size } from './field.js';
import { logSizeBound, logWeightBound } from '../combinatorics/bounds.js';

export interface Profile {
  readonly n: number;
  readonly height: number;
  /** The natural logarithms of m(a) and perm(a). */
  readonly logPaths: number;
  readonly logWeight: number;
}

export function profileOf(blocks: BuildingSequence): Profile {
  return {
    n: widthOf(blocks),
    height: heightOf(blocks),
    logPaths: logPathCount(blocks),
    logWeight: logPathWeight('DISPLACEMENT', blocks),
  };
}

/** No member of a nonempty set exceeds this. */
export function dearestIn(set: AreaSet): Profile {
  return {
    n: set.n,
    height: maxHeight(set.area),
    logPaths: logSizeBound({ ...set, kind: 'MOTZKIN_AREA' }),
    logWeight: logWeightBound(set),
  };
}

/** What uniform draws stay below. A low path is mostly bare peaks, which weigh 1. */
export function typicalOf(set: AreaSet): Profile {
  const dearest = dearestIn(set);
  const { heightUnder, penaltyFor } = weightings[set.kind];
  const meanHeight = set.area / (set.n || 1);
  return {
    ...dearest,
    height: Math.min(dearest.height, heightUnder(penaltyFor(meanHeight))),
    logWeight: Math.min(dearest.logWeight, 20 + 2 * meanHeight * dearest.logWeight),
  };
}

/** A list of members that are held in memory, whether or not they are printed. */
export function membersLike(profile: Profile, size: number): Size {
  return { objects: [profile], times: size, held: size * (200 + 4 * profile.n) };
}

/** A sample of such members. */
export function sampleLike(profile: Profile, size: number): Size {
  const { held, ...draws } = membersLike(profile, size);
  return { objects: [draws], held };
}

/** The blocks add up to at most n, and are longest in print when they are equal. */
export function blocksBytes({ n, height }: Profile): number {
  return (2 * height + 1) * (2 + Math.log10(1 + n / (2 * height + 1)));
}
