// The fields that show the store itself: its state, and the counts that it holds without their
// rows.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { countBytes } from '../../combinatorics/bounds.js';
import type { AreaSet, Kind } from '../../combinatorics/weighting.js';
import { STORE } from '../../compute/costs/constants.js';
import { localWork } from '../../compute/run/work.js';
import { MAX_KEY } from '../../store/keys.js';
import type { Service } from '../../triangles/service.js';
import { readStatus, readStoredCounts } from '../../triangles/status.js';
import type { TriangleStoredCountsArgs } from '../generated/resolvers.js';
import { cursorBytes, pageOf, readCursor, requirePageSize, type Page } from '../paging.js';
import { onePreview, type Fields } from './types.js';

/** No number of records or bytes has more digits than this. */
const TOTAL_BYTES = 12;

function listName(kind: Kind): string {
  return `stored counts of ${kind}`;
}

/** A cursor's position is the row and the column of the last count on its page. */
function positionOf({ n, area }: Pick<AreaSet, 'n' | 'area'>): string {
  return `${n},${area}`;
}

function parsePosition(kind: Kind, position: string): AreaSet | undefined {
  const match = /^(\d{1,10}),(\d{1,10})$/.exec(position);
  return match ? { kind, n: Number(match[1]), area: Number(match[2]) } : undefined;
}

async function pageOfSets(
  kind: Kind,
  { first, after }: TriangleStoredCountsArgs,
  { counts, limits, store }: Service,
): Promise<Page<AreaSet>> {
  requirePageSize(limits, first);
  const previous = readCursor(listName(kind), after, (text) => parsePosition(kind, text));
  await counts.whenSaved();
  const candidates = await store.listSingleCounts(kind, first + 1, previous);
  return pageOf(listName(kind), candidates, first, positionOf);
}

export const storeFields: Fields = {
  Query: {
    status: {
      work: (_, __, { store }) =>
        localWork(STORE.testFile, async () => {
          const status = await readStatus(store);
          return { ...status, databaseBytes: BigInt(status.databaseBytes) };
        }),
    },
  },
  Status: { databaseBytes: { forecast: () => ({ bytes: TOTAL_BYTES }) } },
  Triangle: {
    storedCounts: {
      work({ kind }, args, service) {
        requirePageSize(service.limits, args.first);
        // There is one look-up for the page, one for the total, and one for each count.
        return localWork((args.first + 2) * STORE.lookUp, async () => {
          const { nodes: sets, pageInfo } = await pageOfSets(kind, args, service);
          const nodes = await readStoredCounts(service.store, sets);
          const totalCount = BigInt(await service.store.countSingleCounts(kind));
          return { nodes, pageInfo, totalCount };
        });
      },
      async forecast({ kind }, args, service) {
        const { nodes } = await pageOfSets(kind, args, service);
        const longestPosition = positionOf({ n: MAX_KEY, area: MAX_KEY });
        const bytes = cursorBytes(listName(kind), longestPosition.length);
        return onePreview({ nodes: { previews: nodes }, pageInfo: { cursorBytes: bytes } });
      },
    },
  },
  StoredCountConnection: {
    nodes: { forecast: ({ nodes }) => nodes },
    totalCount: { forecast: () => ({ bytes: TOTAL_BYTES }) },
  },
  StoredCount: { count: { forecast: (set) => ({ bytes: countBytes(set) }) } },
};
