import {
  heightOf,
  logPathCount,
  logPathWeight,
  widthOf,
  type BuildingSequence,
} from '../combinatorics/objects/building-sequence.js';
import { countFewSequences, sequenceTableCells } from '../combinatorics/objects/sequence-set.js';
import { isEmpty, maxArea, maxHeight, type Kind } from '../combinatorics/weighting.js';
import { decimalSeconds } from './decimals.js';
import { requireWithin } from './limits.js';
import { noWork, ROUND_TRIP, task, type Compute, type Work } from './work.js';

export function listSequences(
  compute: Compute,
  { n, area }: { n: number; area: number },
  size: number,
  after?: BuildingSequence,
): Work<BuildingSequence[]> {
  if (isEmpty({ n, area })) return noWork([]);
  requireWithin(compute.limits, 'objectLength', 'n', n);
  return task(compute, 'sequencePage', [n, area, size, after], {
    what: `This page of S(${n},${area})`,
    seconds: sequencePageSeconds(area, Math.min(size, countFewSequences(n, area))),
  });
}

export function countSequences(
  compute: Compute,
  { n, area }: { n: number; area: number },
): Work<string> {
  if (isEmpty({ n, area })) return noWork('0');
  return task(compute, 'countSequences', [n, area], {
    what: `totalCount of S(${n},${area})`,
    seconds: sequenceCountSeconds(n, area),
  });
}

export function weighSequence(
  compute: Compute,
  measure: 'memberCount' | 'pathWeight',
  kind: Kind,
  blocks: BuildingSequence,
): Work<string> {
  const height = heightOf(blocks);
  const logOrders = measure === 'memberCount' ? logPathCount(blocks) : 0;
  // A binomial is the quotient of far longer products, with at most one factor for each step.
  const factors = Math.min(widthOf(blocks) - 2 * height, 3 * logOrders);
  return task(compute, measure, [kind, blocks], {
    what: 'Weighing this sequence',
    seconds: weighingSeconds(height, logPathWeight(kind, blocks) + logOrders) + factors * 5e-7,
  });
}

/** m(a), perm(a) or P(a) in decimal, for a sequence of this height and a result of this natural logarithm. */
export function weighingSeconds(height: number, log: number): number {
  return decimalSeconds(4, log / Math.LN2) + height * 2e-6;
}

function sequencePageSeconds(area: number, size: number): number {
  return ROUND_TRIP + size * (1 + maxHeight(area)) * 3.6e-7;
}

/** |S(n,A)| has about 3·n^(2/3) bits for small A, fewer near the greatest A, and at most n. */
function sequenceCountSeconds(n: number, area: number): number {
  const bits = Math.min(n, 8 * Math.sqrt(Math.min(area, maxArea(n) - area)));
  const cells = sequenceTableCells(n, area);
  // A small table takes about twice as long for each cell.
  return ROUND_TRIP + Math.min(cells, 5e5) * 2.5e-7 + cells * (2.2e-7 + bits * 5e-10);
}
