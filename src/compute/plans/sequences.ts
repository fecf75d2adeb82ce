// Plans that list and count building sequences, and compute their weights.
//
// A building sequence a counts the flat steps and the peaks of a Motzkin path at each height. m(a)
// paths have the sequence a, perm(a) permutations map to each of those paths, and P(a) =
// m(a)·perm(a).
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price: the time and
// memory that they are expected to take.
import {
  heightOf,
  logPathCount,
  logPathWeight,
  widthOf,
  type BuildingSequence,
} from '../../combinatorics/objects/building-sequence.js';
import { boundsKey, type Position } from '../../combinatorics/objects/heaviest.js';
import { hasNoSequence, type SequenceSet } from '../../combinatorics/objects/rooms.js';
import { countFewSequences } from '../../combinatorics/objects/sequence-counts.js';
import { kindCountedBy, type SequenceOrder } from '../../combinatorics/objects/sequence-order.js';
import { sequenceSet } from '../../combinatorics/sets.js';
import { uncached } from '../../combinatorics/tables.js';
import { type Kind } from '../../combinatorics/weighting.js';
import { POOL } from '../costs/constants.js';
import {
  binomialsSeconds,
  heaviestCost,
  sequenceCountCost,
  sequencePageSeconds,
  sequenceRowCost,
  weighingSeconds,
} from '../costs/sequences.js';
import { lengthLimitOn, planKnown, planSharedTask, planTask, type Plan } from '../run/plan.js';
import { ready } from '../run/steps.js';
import {
  countSequencesTask,
  heaviestPageTask,
  memberCountTask,
  pathWeightTask,
  sequenceCountsTask,
  sequencePageTask,
} from '../tasks/sequences.js';

/** A set's name in messages, such as "S(10,12)" or "S(10,12) at height 3". */
export function nameOfSequences({ n, area, height }: SequenceSet): string {
  return height === undefined ? `S(${n},${area})` : `S(${n},${area}) at height ${height}`;
}

function planHeaviestPage(
  kind: Kind,
  set: SequenceSet,
  size: number,
  after?: Position,
): Plan<BuildingSequence[]> {
  // A later page costs more, because its search meets the sequences of all earlier pages again.
  const met = Math.min((after?.listed ?? 0) + size, countFewSequences(set.n, set.area));
  const place = after ? ` after the first ${after.listed}` : '';
  const what = `Searching ${nameOfSequences(set)} for its heaviest sequences${place}`;
  const price = { what, ...heaviestCost(kind, set, met) };
  const sharing = { affinity: boundsKey(kind, set) };
  return planSharedTask(heaviestPageTask, [kind, set, size, after], price, sharing);
}

/**
 * Up to `size` sequences in an order, starting just after a position. Several fields read one page,
 * so the plan is priced and run once however often it is used.
 */
export function planSequencePage(
  set: SequenceSet,
  order: SequenceOrder,
  size: number,
  after?: Position,
): Plan<BuildingSequence[]> {
  if (hasNoSequence(set)) return planKnown([]);
  const sizes = [lengthLimitOn(set.n)];
  if (order !== 'BLOCKS') {
    return { ...planHeaviestPage(kindCountedBy(order), set, size, after), sizes };
  }
  const page = planSharedTask(sequencePageTask, [set, size, after?.blocks], {
    what: `This page of ${nameOfSequences(set)}`,
    seconds: sequencePageSeconds(set.area, Math.min(size, countFewSequences(set.n, set.area))),
  });
  return { ...page, sizes };
}

/** How many sequences there are, in decimal. */
export function planSequenceCount(set: SequenceSet): Plan<string> {
  if (hasNoSequence(set)) return planKnown('0');
  const what = `totalCount of ${nameOfSequences(set)}`;
  return planTask(countSequencesTask, [set], { what, ...sequenceCountCost(set) });
}

/** How many sequences there are for each area of row n, in decimal. */
export function planSequenceCounts(n: number, givenHeight?: number | null): Plan<string[]> {
  const { height } = sequenceSet(n, 0, givenHeight);
  const price = { what: `Counting the sequences of width ${n}`, ...sequenceRowCost(n, height) };
  return planTask(sequenceCountsTask, [n, height], price, [lengthLimitOn(n)]);
}

/** A weight of a short sequence is computed at once, since a trip to a worker would take longer. */
function planWeighing(
  task: typeof memberCountTask,
  args: [Kind, BuildingSequence],
  seconds: number,
): Plan<string> {
  const plan = planTask(task, args, { what: 'Computing the counts of this sequence', seconds });
  const isQuick = seconds <= 2 * POOL.roundTrip;
  return isQuick ? { ...plan, steps: () => ready(task.perform(uncached, ...args)) } : plan;
}

/** The weight of each of a sequence's paths, in decimal. For permutations that is perm(a). */
export function planPathWeight(kind: Kind, blocks: BuildingSequence): Plan<string> {
  const seconds = weighingSeconds(heightOf(blocks), logPathWeight(kind, blocks));
  return planWeighing(pathWeightTask, [kind, blocks], seconds);
}

/** How many members have this sequence, in decimal: m(a) for paths, and P(a) for permutations. */
export function planMemberCount(kind: Kind, blocks: BuildingSequence): Plan<string> {
  const height = heightOf(blocks);
  const logPaths = logPathCount(blocks);
  // One step up and one step down at each level are fixed. The binomials arrange the others.
  const movableSteps = widthOf(blocks) - 2 * height;
  const seconds =
    weighingSeconds(height, logPathWeight(kind, blocks) + logPaths) +
    binomialsSeconds(movableSteps, logPaths);
  return planWeighing(memberCountTask, [kind, blocks], seconds);
}
