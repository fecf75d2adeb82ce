import { pathSet } from '../../../combinatorics/sets.js';
import { isEmpty, maxHeight } from '../../../combinatorics/weighting.js';
import { countSequences, listSequences } from '../../../compute/sequences.js';
import type { Service } from '../../../triangles/service.js';
import type * as G from '../../generated/resolvers.js';
import { requirePageSize } from '../../paging.js';
import { priced, type Price, type Prices, type Shape } from './price.js';

/** Blocks are copied out of the worker, so each is held twice. */
const sequencePage = (shape: Shape, service: Service): Price => ({
  work: listSequences(service, shape, shape.size),
  held: shape.size && shape.size * 32 * (maxHeight(shape.area) + 1),
});

export const sequencePrices: Prices = {
  Query: {
    buildingSequences: priced<G.QueryBuildingSequencesArgs>((_, { n, area, first }, { limits }) => {
      requirePageSize(limits, first);
      const set = pathSet(n, area);
      return { shape: { ...set, size: isEmpty(set) ? 0 : first } };
    }),
  },
  BuildingSequenceConnection: {
    nodes: (shape, _, service) => ({ ...sequencePage(shape, service), items: shape.size }),
    pageInfo: (shape, _, service) => sequencePage(shape, service),
    totalCount: (shape, _, service) => ({ work: countSequences(service, shape) }),
  },
};
