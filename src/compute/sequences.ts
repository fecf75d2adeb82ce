import { widthOf, type BuildingSequence } from '../combinatorics/objects/building-sequence.js';
import { isEmpty, type Kind } from '../combinatorics/weighting.js';
import { blockCountSeconds, sequenceCountSeconds, sequencePageSeconds } from './costs.js';
import { requireWithin } from './limits.js';
import { noWork, task, type Compute, type Work } from './work.js';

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
    seconds: sequencePageSeconds(area, size),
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
  return task(compute, measure, [kind, blocks], {
    what: 'Weighing this sequence',
    seconds: blockCountSeconds(widthOf(blocks)),
  });
}
