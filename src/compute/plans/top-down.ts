// Plans for counts by a path's top level: its greatest height, with its numbers of peaks and flats
// at that height. They come from the top-down table of the paper by Bärtschi et al.
// (arXiv:1606.05538).
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price: the time and
// memory that they are expected to take.
import { requireTopLevel, type TopLevel } from '../../combinatorics/counting/top-down.js';
import {
  isBasic,
  isEmpty,
  nameOf,
  requireBasic,
  type AreaSet,
} from '../../combinatorics/weighting.js';
import { topDownCost } from '../costs/counts.js';
import { lengthLimitOn, planKnown, planTask, type Plan, type Price } from '../run/plan.js';
import { ready } from '../run/steps.js';
import { countsByHeightTask, countWithTopTask } from '../tasks/counts.js';
import { planHeightsBySweeps } from './tallies.js';

function priceOfTable(set: AreaSet): Price {
  const { seconds, bytes } = topDownCost(set);
  // A worker caches the table, so an operation pays for it once.
  const shared = { key: `top ${nameOf(set)}`, seconds };
  return { what: `The top-down table of ${nameOf(set)}`, seconds, bytes, shared };
}

/** How many members of a set have a path with this top level. */
export function planCountWithTop(set: AreaSet, top: TopLevel): Plan<bigint> {
  requireTopLevel(top);
  requireBasic(set.kind, 'counts by top level');
  if (isEmpty(set)) return planKnown(0n);
  return planTask(countWithTopTask, [set, top], priceOfTable(set));
}

/** How many members of a set have a path of each height from 0 to n/2, in decimal. */
export function planCountsByHeight(set: AreaSet, workers: number): Plan<string[]> {
  if (!isBasic(set.kind) && !isEmpty(set)) return planHeightsBySweeps(set, workers);
  const sizes = [lengthLimitOn(set.n)];
  if (!isEmpty(set)) return planTask(countsByHeightTask, [set], priceOfTable(set), sizes);
  // The zeros are made only when the plan runs, which is after n has been checked.
  const heights = Math.floor(set.n / 2) + 1;
  return { sizes, prices: [], steps: () => ready(new Array<string>(heights).fill('0')) };
}
