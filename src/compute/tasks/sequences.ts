// The tasks behind building sequences. Counts come back in decimal, as converting them is slow.
import {
  memberCount,
  pathWeight,
  type BuildingSequence,
} from '../../combinatorics/objects/building-sequence.js';
import { countSequences, sequencePage } from '../../combinatorics/objects/sequence-set.js';
import type { Kind } from '../../combinatorics/weighting.js';
import { task } from '../run/task.js';

export const sequencePageTask = task('sequencePage', sequencePage);

export const countSequencesTask = task('countSequences', (n: number, area: number) =>
  String(countSequences(n, area)),
);

export const memberCountTask = task('memberCount', (kind: Kind, blocks: BuildingSequence) =>
  String(memberCount(kind, blocks)),
);

export const pathWeightTask = task('pathWeight', (kind: Kind, blocks: BuildingSequence) =>
  String(pathWeight(kind, blocks)),
);
