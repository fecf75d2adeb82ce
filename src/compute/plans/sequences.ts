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
import { countFewSequences } from '../../combinatorics/objects/sequence-set.js';
import { isEmpty, type AreaSet, type Kind } from '../../combinatorics/weighting.js';
import {
  binomialsSeconds,
  sequenceCountSeconds,
  sequencePageSeconds,
  weighingSeconds,
} from '../costs/sequences.js';
import { lengthLimitOn, planKnown, planSharedTask, planTask, type Plan } from '../run/plan.js';
import {
  countSequencesTask,
  memberCountTask,
  pathWeightTask,
  sequencePageTask,
} from '../tasks/sequences.js';

/** S(n,A), the building sequences of one width and area. */
type SequenceSet = Omit<AreaSet, 'kind'>;

/**
 * Up to `size` sequences in lexicographic order, starting just after `after`. Several fields read
 * one page, so the plan is priced and run once however often it is used.
 */
export function planSequencePage(
  set: SequenceSet,
  size: number,
  after?: BuildingSequence,
): Plan<BuildingSequence[]> {
  if (isEmpty(set)) return planKnown([]);
  const { n, area } = set;
  const page = planSharedTask(sequencePageTask, [n, area, size, after], {
    what: `This page of S(${n},${area})`,
    seconds: sequencePageSeconds(area, Math.min(size, countFewSequences(n, area))),
  });
  return { ...page, sizes: [lengthLimitOn(n)] };
}

/** How many sequences there are, in decimal. */
export function planSequenceCount(set: SequenceSet): Plan<string> {
  if (isEmpty(set)) return planKnown('0');
  const { n, area } = set;
  return planTask(countSequencesTask, [n, area], {
    what: `totalCount of S(${n},${area})`,
    seconds: sequenceCountSeconds(n, area),
  });
}

const SUBJECT = 'Computing the counts of this sequence';

/** The weight of each of a sequence's paths, in decimal. For permutations that is perm(a). */
export function planPathWeight(kind: Kind, blocks: BuildingSequence): Plan<string> {
  const seconds = weighingSeconds(heightOf(blocks), logPathWeight(kind, blocks));
  return planTask(pathWeightTask, [kind, blocks], { what: SUBJECT, seconds });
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
  return planTask(memberCountTask, [kind, blocks], { what: SUBJECT, seconds });
}
