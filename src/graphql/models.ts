// What stands behind each GraphQL type while its fields are resolved, and while they are priced.
import type { BuildingSequence } from '../combinatorics/objects/building-sequence.js';
import type { AreaSet, Kind } from '../combinatorics/weighting.js';
import type { Analysis, CenteredFit } from '../compute/analysis.js';
import type { Distribution, Test } from '../compute/footrule.js';
import type { Sample } from '../compute/sampling.js';
import type { Work } from '../compute/work.js';
import type { Ranks } from '../statistics/panels/data.js';
import type { Job } from '../triangles/jobs.js';
import type { Size } from './field.js';
import type { Page } from './paging.js';
import type { Profile } from './profiles.js';

export type { BuildingSequence, Job };
export type { MotzkinPath } from '../combinatorics/objects/motzkin-path.js';
export type { Permutation } from '../combinatorics/objects/permutation.js';
export type { MallowsModel } from '../combinatorics/walk/mallows.js';
export type { Triangle } from '../triangles/triangle.js';

export type PermutationSet = AreaSet<'DISPLACEMENT'>;
export type MotzkinPathSet = AreaSet<'MOTZKIN_AREA'>;
export type PermutationSample = Sample<'DISPLACEMENT'>;
export type MotzkinPathSample = Sample<'MOTZKIN_AREA'>;
export type MarkovChain = AreaSet;

export interface BuildingSequenceConnection {
  readonly set: MotzkinPathSet;
  readonly first: number;
  readonly after?: BuildingSequence;
  /** Lists the page once, and only if a field needs it. */
  readonly page: () => Work<Page<BuildingSequence>>;
}

export interface Row {
  readonly kind: Kind;
  readonly n: number;
}

export type { Distribution as FootruleDistribution, Test as FootruleTest };
export type { JudgeTest } from '../compute/analysis.js';
export type Rankings = Analysis;
export type MallowsFit = CenteredFit;

export interface Consensus {
  readonly analysis: Analysis;
  readonly top: number;
}

export interface KnownPage {
  readonly nodes: Size;
  readonly pageInfo: Foreknown['PageInfo'];
}

/** For the types whose objects come out of work: what the gate knows of one beforehand. */
export interface Foreknown {
  Permutation: Profile;
  MotzkinPath: Profile;
  BuildingSequence: Profile;
  PermutationSample: Size;
  MotzkinPathSample: Size;
  PermutationConnection: KnownPage;
  MotzkinPathConnection: KnownPage;
  RowConnection: KnownPage;
  PageInfo: { readonly cursorBytes: number };
  RowOutline: Row;
  ClosedForm: { readonly kind: Kind; readonly k: number };
  Job: Pick<Job, 'triangle' | 'toRow' | 'column'>;
  /** Before two lists are compared, their distance is taken to be the dearest. */
  FootruleTest: Pick<Test, 'distance' | 'distribution'>;
  MallowsFit: Ranks;
  MallowsModel: { readonly n: number; readonly theta: number };
}
