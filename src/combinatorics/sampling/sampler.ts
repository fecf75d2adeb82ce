// Sets up the sampler that a `SampleSpec` names, and draws from it.
import { topDownTableOf } from '../counting/top-down.js';
import { range } from '../integers.js';
import type { Member } from '../objects/member.js';
import type { Tables } from '../tables.js';
import { walkTable, walkTableAround } from '../walk/table.js';
import type { Kind } from '../weighting.js';
import { Chain } from './chain.js';
import { drawMemberOfPath, drawMemberOfSequence } from './from-blocks.js';
import { Random } from './random.js';
import { unrankingTableOf } from './unranking.js';
import type { SampleSpec } from './sample-spec.js';
import { tiltedSampler } from './tilted.js';
import { twoStageSampler } from './two-stage.js';

/** Draws one member. Every method first draws a path or a building sequence, or else a rank. */
type Sampler<K extends Kind> = (random: Random) => Member<K>;

function createSampler<K extends Kind>(spec: SampleSpec<K>, tables: Tables): Sampler<K> {
  switch (spec.from) {
    case 'unranking': {
      const table = unrankingTableOf(spec.set, tables);
      return (random) => table.member(random.belowBig(table.count));
    }
    case 'top': {
      const drawSequence = topDownTableOf(spec.set, tables).sampler(spec.top);
      return (random) => drawMemberOfSequence(spec.set.kind, drawSequence(random), random);
    }
    case 'tilted': {
      const isPinned = true;
      const drawPath = tiltedSampler(walkTableAround(spec.set, tables, isPinned), spec.set.area);
      return (random) => drawMemberOfPath(spec.set.kind, drawPath(random), random);
    }
    case 'two-stage': {
      const drawPath = twoStageSampler(walkTableAround(spec.set, tables), spec.set);
      return (random) => drawMemberOfPath(spec.set.kind, drawPath(random), random);
    }
    case 'mallows': {
      const { kind, n, tilt, center } = spec;
      const table = tables.get(`walk ${kind} ${n} ${tilt}`, () => walkTable(kind, n, tilt));
      const drawPath = tiltedSampler(table);
      return (random) => {
        const member = drawMemberOfPath(kind, drawPath(random), random);
        if (!center) return member;
        // The member π was drawn around the identity. Giving the rank π(r) to the item that the
        // centre ranks r puts the result at the same distance from the centre.
        return center.map((rank) => member[rank - 1] as number) as Member<K>;
      };
    }
    case 'chain':
      return (random) => {
        const chain = new Chain(spec.set);
        const lazy = true;
        chain.run(spec.steps, lazy, random);
        return drawMemberOfSequence(spec.set.kind, chain.blocks(), random);
      };
    case 'sequence':
      return (random) => drawMemberOfSequence(spec.kind, spec.blocks, random);
    case 'path':
      return (random) => drawMemberOfPath(spec.kind, spec.path, random);
  }
}

/**
 * The draws numbered [from, to) of a seed's sample. Each draw has a random stream of its own, so
 * the sample is the same however its draws are divided among threads.
 */
export function drawMembers<K extends Kind>(
  spec: SampleSpec<K>,
  seed: number,
  from: number,
  to: number,
  tables: Tables,
): Member<K>[] {
  const sampler = createSampler(spec, tables);
  return range(from, to).map((draw) => sampler(Random.forDraw(seed, draw)));
}
