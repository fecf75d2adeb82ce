// The time and memory of a shuffle, by each method.
import {
  setOfTotal,
  setWithFixedPoints,
  type ShuffleSpec,
} from '../../combinatorics/shuffling/method.js';
import { expectedSteps } from '../../combinatorics/shuffling/swap-chain.js';
import { POOL, SHUFFLE } from './constants.js';
import { drawCost, type DrawCost } from './samples.js';

/** What a shuffle takes for its table, if it has one, and for the draw itself. */
export function shuffleCost(spec: ShuffleSpec): DrawCost {
  const draws = spec.derangement ? SHUFFLE.drawsPerDerangement : 1;
  switch (spec.method) {
    case 'FISHER_YATES':
      return withoutTable(draws * spec.n * SHUFFLE.fisherYatesPerItem);
    case 'EXACT':
      return drawCost({ from: 'unranking', set: setOfTotal(spec, spec.total) });
    case 'TWO_STAGE': {
      const cost = drawCost({ from: 'two-stage', set: setWithFixedPoints(spec) });
      return { ...cost, itemSeconds: draws * cost.itemSeconds };
    }
    case 'SWAP_CHAIN':
      return withoutTable(expectedSteps(spec) * SHUFFLE.chainPerStep);
  }
}

function withoutTable(seconds: number): DrawCost {
  return { setUpSeconds: 0, itemSeconds: POOL.roundTrip + seconds };
}
