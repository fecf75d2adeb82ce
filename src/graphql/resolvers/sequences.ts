import { isSequenceOf } from '../../combinatorics/objects/sequence-set.js';
import { pathSet } from '../../combinatorics/sets.js';
import { countSequences, listSequences } from '../../compute/sequences.js';
import type { Resolvers } from '../generated/resolvers.js';
import { once } from '../once.js';
import { pageOf, readCursor, requirePageSize } from '../paging.js';

export const sequenceResolvers: Resolvers = {
  Query: {
    buildingSequences(_, { n, area, first, after }, { service, signal }) {
      const set = pathSet(n, area);
      requirePageSize(service.limits, first);
      const list = `sequences of S(${n},${area})`;
      const last = readCursor(list, after, (place) => {
        const blocks = place.split(',').map(Number);
        return isSequenceOf(n, area, blocks) ? blocks : undefined;
      });
      const page = once(async () =>
        pageOf(list, await listSequences(service, set, first + 1, last).run(signal), first, String),
      );
      return { n, area, page };
    },
  },
  BuildingSequenceConnection: {
    nodes: async ({ page }) => (await page()).nodes,
    pageInfo: async ({ page }) => (await page()).pageInfo,
    totalCount: (set, _, { service, signal }) => countSequences(service, set).run(signal),
  },
};
