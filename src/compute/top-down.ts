import { requireTopLevel, topDownSize, type TopLevel } from '../combinatorics/counting/top-down.js';
import { countBits, isEmpty, nameOf, type AreaSet } from '../combinatorics/weighting.js';
import { requireWithin } from './limits.js';
import { noWork, ROUND_TRIP, task, type Compute, type Estimate, type Work } from './work.js';

function estimateOf(set: AreaSet): Estimate {
  const { seconds, bytes } = topDownCost(set);
  const table = { key: `top ${nameOf(set)}`, seconds };
  return { what: `The top-down table of ${nameOf(set)}`, seconds, bytes, table };
}

export function countWithTop(compute: Compute, set: AreaSet, top: TopLevel): Work<bigint> {
  requireTopLevel(top);
  return isEmpty(set) ? noWork(0n) : task(compute, 'countWithTop', [set, top], estimateOf(set));
}

export function countByHeight(compute: Compute, set: AreaSet): Work<string[]> {
  requireWithin(compute.limits, 'objectLength', 'n', set.n);
  if (isEmpty(set)) return noWork(new Array<string>(Math.floor(set.n / 2) + 1).fill('0'));
  return task(compute, 'countsByHeight', [set], estimateOf(set));
}

export function topDownCost(set: AreaSet): { seconds: number; bytes: number } {
  const { products, bytes } = topDownSize(set);
  const bits = countBits(set);
  return { seconds: ROUND_TRIP + products * (2.5e-7 + bits * 1e-10) + bytes * 4e-9, bytes };
}
