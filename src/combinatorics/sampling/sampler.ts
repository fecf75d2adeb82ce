import { topDownTableOf } from '../counting/top-down.js';
import { range } from '../integers.js';
import type { Member } from '../objects/member.js';
import type { Tables } from '../tables.js';
import { walkTable, walkTableAround } from '../walk/table.js';
import type { Kind } from '../weighting.js';
import { Chain } from './chain.js';
import { drawMemberOfPath, drawMemberOfSequence } from './from-blocks.js';
import { Random } from './random.js';
import { rankingOf } from './ranking.js';
import type { Source } from './source.js';
import { tiltedSampler } from './tilted.js';
import { twoStageSampler } from './two-stage.js';

type Sampler<K extends Kind> = (random: Random) => Member<K>;

function samplerOf<K extends Kind>(source: Source<K>, tables: Tables): Sampler<K> {
  switch (source.from) {
    case 'ranking': {
      const ranking = rankingOf(source.set, tables);
      return (random) => ranking.member(random.belowBig(ranking.count));
    }
    case 'top': {
      const drawSequence = topDownTableOf(source.set, tables).sampler(source.top);
      return (random) => drawMemberOfSequence(source.set.kind, drawSequence(random), random);
    }
    case 'tilted': {
      const drawPath = tiltedSampler(walkTableAround(source.set, tables, true), source.set.area);
      return (random) => drawMemberOfPath(source.set.kind, drawPath(random), random);
    }
    case 'two-stage': {
      const drawPath = twoStageSampler(walkTableAround(source.set, tables), source.set);
      return (random) => drawMemberOfPath(source.set.kind, drawPath(random), random);
    }
    case 'mallows': {
      const { kind, n, tilt, center } = source;
      const drawPath = tiltedSampler(
        tables.get(`walk ${kind} ${n} ${tilt}`, () => walkTable(kind, n, tilt)),
      );
      return (random) => {
        const member = drawMemberOfPath(kind, drawPath(random), random);
        // The item that the centre ranks r gets the rank π(r), which keeps the distance.
        return center ? (center.map((rank) => member[rank - 1] as number) as Member<K>) : member;
      };
    }
    case 'chain':
      return (random) => {
        const chain = new Chain(source.set);
        chain.run(source.steps, true, random);
        return drawMemberOfSequence(source.set.kind, chain.blocks(), random);
      };
    case 'sequence':
      return (random) => drawMemberOfSequence(source.kind, source.blocks, random);
    case 'path':
      return (random) => drawMemberOfPath(source.kind, source.path, random);
  }
}

/** Draws number `from` up to `to` of the sample that a seed names. */
export function drawMembers<K extends Kind>(
  source: Source<K>,
  seed: number,
  from: number,
  to: number,
  tables: Tables,
): Member<K>[] {
  const sampler = samplerOf(source, tables);
  return range(from, to).map((draw) => sampler(Random.forDraw(seed, draw)));
}
