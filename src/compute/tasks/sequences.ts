// The tasks behind building sequences. Counts come back in decimal, as converting them is slow.
import {
  memberCount,
  pathWeight,
  type BuildingSequence,
} from '../../combinatorics/objects/building-sequence.js';
import {
  countSequencesOfHeight,
  sequenceCountsOfHeight,
} from '../../combinatorics/objects/counts-by-height.js';
import { heaviestPage, type Position } from '../../combinatorics/objects/heaviest.js';
import { type SequenceSet } from '../../combinatorics/objects/rooms.js';
import { countSequences, sequenceCounts } from '../../combinatorics/objects/sequence-counts.js';
import { sequencePage } from '../../combinatorics/objects/sequence-set.js';
import type { Kind } from '../../combinatorics/weighting.js';
import { task, taskWithTables } from '../run/task.js';

export const sequencePageTask = task('sequencePage', sequencePage);

export const heaviestPageTask = taskWithTables(
  'heaviestPage',
  (tables, kind: Kind, set: SequenceSet, size: number, after: Position | undefined) =>
    heaviestPage(kind, set, size, after, tables),
);

export const countSequencesTask = task('countSequences', ({ n, area, height }: SequenceSet) =>
  String(
    height === undefined ? countSequences(n, area) : countSequencesOfHeight({ n, area, height }),
  ),
);

export const sequenceCountsTask = task('sequenceCounts', (n: number, height: number | undefined) =>
  (height === undefined ? sequenceCounts(n) : sequenceCountsOfHeight(n, height)).map(String),
);

export const memberCountTask = task('memberCount', (kind: Kind, blocks: BuildingSequence) =>
  String(memberCount(kind, blocks)),
);

export const pathWeightTask = task('pathWeight', (kind: Kind, blocks: BuildingSequence) =>
  String(pathWeight(kind, blocks)),
);
