// Draws a shuffle by the method that its spec names.
import type { Permutation } from '../objects/permutation.js';
import { drawMemberOfPath } from '../sampling/from-blocks.js';
import { Random } from '../sampling/random.js';
import { twoStageSampler } from '../sampling/two-stage.js';
import { unrankingTableOf } from '../sampling/unranking.js';
import type { Tables } from '../tables.js';
import { walkTableAround } from '../walk/table.js';
import { setOfTotal, setWithFixedPoints, type ShuffleSpec } from './method.js';
import { runSwapChain } from './swap-chain.js';

/** The "inside-out" form: each new item takes a random place, whose item moves to the end. */
function fisherYates(n: number, random: Random): Permutation {
  const values = new Int32Array(n);
  for (let end = 0; end < n; end++) {
    const place = random.below(end + 1);
    values[end] = values[place];
    values[place] = end + 1;
  }
  return values;
}

/**
 * Draws again until no item stays in its place, which keeps the draw uniform. Where this is used,
 * about one draw in e = 2.7 succeeds, or more.
 */
function drawUntilDeranged(draw: () => Permutation): Permutation {
  for (;;) {
    const values = draw();
    if (values.every((value, index) => value !== index + 1)) return values;
  }
}

/** The shuffle of a seed, in one-line notation over 1..n. */
export function drawPermutation(spec: ShuffleSpec, seed: number, tables: Tables): Permutation {
  const random = Random.forDraw(seed, 0);
  switch (spec.method) {
    case 'FISHER_YATES': {
      const draw = (): Permutation => fisherYates(spec.n, random);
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
