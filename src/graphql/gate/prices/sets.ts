import { chooseSource } from '../../../combinatorics/sampling/source.js';
import { pathSet, permutationSet } from '../../../combinatorics/sets.js';
import { isEmpty, maxArea, maxHeight } from '../../../combinatorics/weighting.js';
import { listMembers } from '../../../compute/members.js';
import { estimateCount } from '../../../compute/statistics.js';
import { countByHeight, countWithTop } from '../../../compute/top-down.js';
import type * as G from '../../generated/resolvers.js';
import { requirePageSize } from '../../paging.js';
import {
  countBytes,
  list,
  memberBytes,
  priced,
  sample,
  setOf,
  storing,
  type Prices,
} from './price.js';

const setFields = {
  count: priced<G.PermutationSetCountArgs>((shape, { top }, service) => {
    const set = setOf(shape);
    if (top) return { work: countWithTop(service, set, top), bytes: countBytes(set) };
    return isEmpty(set)
      ? {}
      : { work: storing(set.kind, set.n, service), count: set, bytes: countBytes(set) };
  }),
  countsByHeight: priced((shape, _, service) => ({
    work: countByHeight(service, setOf(shape)),
    bytes:
      2 * shape.n +
      (isEmpty(shape) ? 0 : Math.min(maxHeight(shape.area), maxArea(shape.n) - shape.area) + 1) *
        countBytes(shape),
  })),
  estimate: priced((shape, _, service) => ({ work: estimateCount(service, setOf(shape)) })),
  members: priced<G.PermutationSetMembersArgs>((shape, { first }, service) => {
    requirePageSize(service.limits, first);
    const size = isEmpty(shape) ? 0 : first;
    return {
      work: listMembers(service, setOf(shape), 0n, first + 1),
      held: size * memberBytes(shape.n),
      shape: { size },
    };
  }),
  member: priced((shape, _, service) => ({
    work: listMembers(service, setOf(shape), 0n, 1),
    items: Number(!isEmpty(shape)),
  })),
  sample: priced<G.PermutationSetSampleArgs>((shape, args, service) =>
    sample(service, chooseSource(setOf(shape), args), args),
  ),
  markovChain: priced((shape) => ({ items: Number(!isEmpty(shape)) })),
};

export const setPrices: Prices = {
  Query: {
    permutations: priced<G.QueryPermutationsArgs>((_, args) => ({
      shape: permutationSet(args.n, args),
    })),
    motzkinPaths: priced<G.QueryMotzkinPathsArgs>((_, { n, area }) => ({
      shape: pathSet(n, area),
    })),
  },
  PermutationSet: setFields,
  MotzkinPathSet: setFields,
  PermutationSample: { permutations: list },
  MotzkinPathSample: { paths: list },
  PermutationConnection: { nodes: list },
  MotzkinPathConnection: { nodes: list },
};
