// The value that stands behind each GraphQL type while its fields are resolved. codegen.yml maps
// the schema's types to these names.
import type { BuildingSequence } from '../combinatorics/objects/building-sequence.js';
import type { Position } from '../combinatorics/objects/heaviest.js';
import type { SequenceSet } from '../combinatorics/objects/rooms.js';
import type { SequenceOrder } from '../combinatorics/objects/sequence-order.js';
import type { AreaSet, Kind, PermutationKind } from '../combinatorics/weighting.js';
import type { Analysis, CenteredFit } from '../compute/plans/analysis.js';
import type { Distribution, Test } from '../compute/plans/footrule.js';
import type { Sample } from '../compute/plans/samples.js';
import type { Plan } from '../compute/run/plan.js';
import type { Ranks } from '../statistics/panels/data.js';
import type { Job } from '../triangles/jobs.js';
import type { Forecast } from './field.js';
import type { Page } from './paging.js';
import type { Shape } from './shapes.js';

export type { BuildingSequence, Job };
export type { MotzkinPath } from '../combinatorics/objects/motzkin-path.js';
export type { Permutation } from '../combinatorics/objects/permutation.js';
export type { MallowsModel } from '../combinatorics/walk/mallows.js';
export type { JudgeTest } from '../compute/plans/against.js';
export type { TestedItems as Differences } from '../compute/plans/differences.js';
export type { Shuffle } from '../compute/plans/shuffles.js';
export type { WeightedPaths } from '../compute/plans/tallies.js';
export type { Triangle } from '../triangles/triangle.js';

export type PermutationSet = AreaSet<PermutationKind>;
export type MotzkinPathSet = AreaSet<'MOTZKIN_AREA'>;
export type PermutationSample = Sample<PermutationKind>;
export type MotzkinPathSample = Sample<'MOTZKIN_AREA'>;
export type MarkovChain = AreaSet;
export type FootruleDistribution = Distribution;
export type FootruleTest = Test;
export type Rankings = Analysis;
export type MallowsFit = CenteredFit;

export interface BuildingSequenceConnection {
  readonly set: SequenceSet;
  readonly order: SequenceOrder;
  /** The size of the page. */
  readonly first: number;
  /** The place that the cursor names. */
  readonly after?: Position;
  /** `nodes` and `pageInfo` share this plan, so the page is listed once at most. */
  readonly page: Plan<Page<BuildingSequence>>;
}

export interface Row {
  readonly kind: Kind;
  readonly n: number;
}

export interface Consensus {
  readonly analysis: Analysis;
  /** The number of places in the consensus. */
  readonly top: number;
}

export interface PagePreview {
  readonly nodes: Forecast;
  readonly pageInfo: Previews['PageInfo'];
}

/**
 * The preview of each type whose objects have to be computed. The gate estimates the time and size
 * of a query before it runs. A preview is what the gate knows of such an object before it exists:
 * see field.ts.
 */
export interface Previews {
  Permutation: Shape;
  MotzkinPath: Shape;
  BuildingSequence: Shape;
  PermutationSample: Forecast;
  MotzkinPathSample: Forecast;
  Shuffle: Shape;
  PermutationConnection: PagePreview;
  MotzkinPathConnection: PagePreview;
  RowConnection: PagePreview;
  StoredCountConnection: PagePreview;
  StoredCount: AreaSet;
  PageInfo: { readonly cursorBytes: number };
  RowOutline: Row;
  RowSummary: Row;
  ClosedForm: { readonly kind: Kind; readonly k: number };
  Job: Pick<Job, 'triangle' | 'toRow' | 'column'>;
  /** The gate does not compare the lists, so the preview has the most expensive distance. */
  FootruleTest: Pick<Test, 'distance' | 'distribution'>;
  MallowsFit: Ranks;
  ItemSummary: { readonly item: string };
  /** The gate does not list the pairs, so the preview has the mean length of their names. */
  ItemPair: { readonly betterBytes: number; readonly worseBytes: number };
  MallowsModel: { readonly n: number; readonly theta: number };
}
