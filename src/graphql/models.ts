// What stands behind each GraphQL type while its fields are resolved.
import type { AreaSet, Kind } from '../combinatorics/weighting.js';
import type { BuildingSequence } from '../combinatorics/objects/building-sequence.js';
import type { PValues } from '../combinatorics/statistics/footrule.js';
import type { Comparison } from '../combinatorics/statistics/rankings.js';
import type { Sample } from '../compute/sampling.js';
import type { Page } from './paging.js';

export type { BuildingSequence };
export type { MotzkinPath } from '../combinatorics/objects/motzkin-path.js';
export type { Permutation } from '../combinatorics/objects/permutation.js';
export type { Triangle } from '../triangles/triangle.js';

export type PermutationSet = AreaSet<'DISPLACEMENT'>;
export type MotzkinPathSet = AreaSet<'MOTZKIN_AREA'>;
export type PermutationSample = Sample<'DISPLACEMENT'>;
export type MotzkinPathSample = Sample<'MOTZKIN_AREA'>;

export interface BuildingSequenceConnection {
  readonly n: number;
  readonly area: number;
  /** Lists the page once, and only if a field needs it. */
  readonly page: () => Promise<Page<BuildingSequence>>;
}

export interface Row {
  readonly kind: Kind;
  readonly n: number;
}
export type { Job } from '../triangles/jobs.js';
export type MarkovChain = AreaSet;
export type { MallowsModel } from '../combinatorics/statistics/mallows.js';

export interface FootruleTest extends Comparison {
  /** Computes all three once, and only if a field needs one. */
  readonly pValues: () => Promise<PValues>;
}
