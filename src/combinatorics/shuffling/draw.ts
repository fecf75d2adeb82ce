// Draws a shuffle by the method that its spec names.
import { countFixedPoints } from '../objects/permutation-statistics.js';
import type { Permutation } from '../objects/permutation.js';
import { randomPermutation } from '../sampling/fisher-yates.js';
import { drawMemberOfPath } from '../sampling/from-blocks.js';
import { Random } from '../sampling/random.js';
import { twoStageSampler } from '../sampling/two-stage.js';
import { unrankingTableOf } from '../sampling/unranking.js';
import type { Tables } from '../tables.js';
import { walkTableAround } from '../walk/table.js';
import { setOfTotal, setWithFixedPoints, type ShuffleSpec } from './method.js';
import { runSwapChain } from './swap-chain.js';

/**
 * Draws again until no item stays in its place, which keeps the draw uniform. Where this is used,
 * about one draw in e = 2.7 succeeds, or more.
 */
function drawUntilDeranged(draw: () => Permutation): Permutation {
  for (;;) {
    const values = draw();
    if (countFixedPoints(values) === 0) return values;
  }
}

/** The shuffle of a seed, in one-line notation over 1..n. */
export function drawPermutation(spec: ShuffleSpec, seed: number, tables: Tables): Permutation {
  const random = Random.forDraw(seed, 0);
  switch (spec.method) {
    case 'FISHER_YATES': {
      const draw = (): Permutation => randomPermutation(spec.n, random).map((item) => item + 1);
      return spec.derangement ? drawUntilDeranged(draw) : draw();
    }
    case 'EXACT': {
      const table = unrankingTableOf(setOfTotal(spec, spec.total), tables);
      return table.member(random.belowBig(table.count));
    }
    case 'TWO_STAGE': {
      const set = setWithFixedPoints(spec);
      const drawPath = twoStageSampler(walkTableAround(set, tables), set);
      const draw = (): Permutation => drawMemberOfPath(set.kind, drawPath(random), random);
      return spec.derangement ? drawUntilDeranged(draw) : draw();
    }
    case 'SWAP_CHAIN':
      return runSwapChain(spec, random);
  }
}
