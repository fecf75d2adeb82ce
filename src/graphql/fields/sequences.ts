import {
  countFewSequences,
  isSequenceOf,
  sequencesOf,
} from '../../combinatorics/objects/sequence-set.js';
import { pathSet } from '../../combinatorics/sets.js';
import { isEmpty, maxHeight, type AreaSet } from '../../combinatorics/weighting.js';
import { countSequences, listSequences } from '../../compute/sequences.js';
import { mapWork, sharedOnce } from '../../compute/work.js';
import { bigIntBytes, countBytes } from '../../combinatorics/bounds.js';
import type { BuildingSequenceConnection } from '../models.js';
import { cursorBytes, pageOf, readCursor, requirePageSize } from '../paging.js';
import { blocksBytes, dearestIn, profileOf, type Profile } from '../profiles.js';
import { one, type Fields } from './types.js';

/** Listing and measuring this many blocks takes a few milliseconds. */
const MAX_PREVIEWED_BLOCKS = 100_000;

const listOf = ({ n, area }: AreaSet): string => `sequences of S(${n},${area})`;

/** Neighbouring sequences differ widely in their counts, so a page is looked at as far as that is quick. */
function preview({ set, first, after }: BuildingSequenceConnection): Profile[] {
  const profiles: Profile[] = [];
  let previewed = 0;
  for (const blocks of sequencesOf(set.n, set.area, after)) {
    if (profiles.length === first) break;
    if ((previewed += blocks.length) > MAX_PREVIEWED_BLOCKS)
      return profiles.concat(new Array<Profile>(first - profiles.length).fill(dearestIn(set)));
    profiles.push(profileOf(blocks));
  }
  return profiles;
}

/** Blocks are copied out of the worker, so each is held twice. */
const heldBytes = ({ set, first }: BuildingSequenceConnection): number =>
  first && first * 32 * (maxHeight(set.area) + 1);

export const sequenceFields: Fields = {
  Query: {
    buildingSequences: {
      value(_, { n, area, first: most, after: cursor }, service) {
        const set = pathSet(n, area);
        requirePageSize(service.limits, most);
        const first = Math.min(most, countFewSequences(n, area));
        const after = readCursor(listOf(set), cursor, (place) => {
          const blocks = place.split(',').map(Number);
          return isSequenceOf(n, area, blocks) ? blocks : undefined;
        });
        const page = sharedOnce(() =>
          mapWork(listSequences(service, set, first + 1, after), (candidates) =>
            pageOf(listOf(set), candidates, first, String),
          ),
        );
        return { set, first, after, page };
      },
    },
  },
  BuildingSequenceConnection: {
    nodes: {
      work: ({ page }) => mapWork(page(), ({ nodes }) => nodes),
      size: (connection) => ({ objects: preview(connection), held: heldBytes(connection) }),
    },
    pageInfo: {
      work: ({ page }) => mapWork(page(), ({ pageInfo }) => pageInfo),
      size(connection) {
        const { set } = connection;
        const placeLength = isEmpty(set) ? 0 : blocksBytes(dearestIn(set));
        const pageInfo = { cursorBytes: cursorBytes(listOf(set), placeLength) };
        return { ...one(pageInfo), held: heldBytes(connection) };
      },
    },
    totalCount: {
      work: ({ set }, _, service) => countSequences(service, set),
      // Each sequence has a path, and each is a partition of the area into flats and peaks.
      size: ({ set }) => ({
        bytes: Math.min(countBytes(set), bigIntBytes(3.2 * Math.sqrt(Math.abs(set.area)))),
      }),
    },
  },
};
