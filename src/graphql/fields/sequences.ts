// The fields that list and count the building sequences of one width and area. A building sequence
// has two numbers (blocks) for each height (level) of a Motzkin path: its peaks and its flat steps
// there.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { bigIntBytes, countBytes } from '../../combinatorics/bounds.js';
import type { BuildingSequence } from '../../combinatorics/objects/building-sequence.js';
import {
  countFewSequences,
  isSequenceOf,
  sequencesOf,
} from '../../combinatorics/objects/sequence-set.js';
import { pathSet } from '../../combinatorics/sets.js';
import { isEmpty, maxHeight, type AreaSet } from '../../combinatorics/weighting.js';
import type { Limits } from '../../compute/limits.js';
import { planSequenceCount, planSequencePage } from '../../compute/plans/sequences.js';
import { mapPlan } from '../../compute/run/plan.js';
import type { QueryBuildingSequencesArgs } from '../generated/resolvers.js';
import type { BuildingSequenceConnection } from '../models.js';
import { cursorBytes, pageOf, readCursor, requirePageSize } from '../paging.js';
import { blocksBytes, largestShape, shapeOf, type Shape } from '../shapes.js';
import type { Fields } from './types.js';

/** Listing and measuring this many blocks takes a few milliseconds, which the gate can spare. */
const MAX_PREVIEWED_BLOCKS = 100_000;

/** A level has two blocks of eight bytes, and each is in memory twice: on the worker and here. */
const BYTES_PER_LEVEL = 32;

/**
 * A sequence is a partition of the area A into flats and peaks. The natural logarithm of the number
 * of such partitions is below this times √A.
 */
const LOG_SEQUENCES_PER_ROOT_AREA = 3.2;

function listName({ n, area }: AreaSet): string {
  return `sequences of S(${n},${area})`;
}

/** A cursor's position is the blocks of the last sequence, with commas between. */
function parsePosition({ n, area }: AreaSet, position: string): BuildingSequence | undefined {
  const blocks = position.split(',').map(Number);
  return isSequenceOf(n, area, blocks) ? blocks : undefined;
}

function connect(args: QueryBuildingSequencesArgs, limits: Limits): BuildingSequenceConnection {
  const set = pathSet(args.n, args.area);
  requirePageSize(limits, args.first);
  const first = Math.min(args.first, countFewSequences(set.n, set.area));
  const after = readCursor(listName(set), args.after, (position) => parsePosition(set, position));
  // One extra sequence is listed, to learn whether there is a next page.
  const page = mapPlan(planSequencePage(set, first + 1, after), (candidates) =>
    pageOf(listName(set), candidates, first, (blocks) => blocks.join(',')),
  );
  return { set, first, after, page };
}

/**
 * The previews of a page's sequences (see ../shapes.ts). Neighbouring sequences differ widely in
 * their counts, so the real ones are listed for as long as that is quick. The rest are assumed to
 * be as large as possible.
 */
function previewPage({ set, first, after }: BuildingSequenceConnection): Shape[] {
  const shapes: Shape[] = [];
  let previewedBlocks = 0;
  for (const blocks of sequencesOf(set.n, set.area, after)) {
    if (shapes.length === first) break;
    previewedBlocks += blocks.length;
    if (previewedBlocks > MAX_PREVIEWED_BLOCKS) {
      const rest = new Array<Shape>(first - shapes.length).fill(largestShape(set));
      return shapes.concat(rest);
    }
    shapes.push(shapeOf(blocks));
  }
  return shapes;
}

function pageMemory({ set, first }: BuildingSequenceConnection): number {
  if (isEmpty(set)) return 0;
  return first * BYTES_PER_LEVEL * (maxHeight(set.area) + 1);
}

export const sequenceFields: Fields = {
  Query: {
    buildingSequences: { value: (_, args, { limits }) => connect(args, limits) },
  },
  BuildingSequenceConnection: {
    nodes: {
      plan: ({ page }) => mapPlan(page, ({ nodes }) => nodes),
      forecast: (connection) => ({
        previews: previewPage(connection),
        memory: pageMemory(connection),
      }),
    },
    pageInfo: {
      plan: ({ page }) => mapPlan(page, ({ pageInfo }) => pageInfo),
      forecast(connection) {
        const { set } = connection;
        const positionLength = isEmpty(set) ? 0 : blocksBytes(largestShape(set));
        const preview = { cursorBytes: cursorBytes(listName(set), positionLength) };
        return { previews: [preview], memory: pageMemory(connection) };
      },
    },
    totalCount: {
      plan: ({ set }) => planSequenceCount(set),
      forecast({ set }) {
        const asPartitions = bigIntBytes(
          LOG_SEQUENCES_PER_ROOT_AREA * Math.sqrt(Math.abs(set.area)),
        );
        // Every sequence has at least one path, so the number of paths is a bound too.
        return { bytes: Math.min(countBytes(set), asPartitions) };
      },
    },
  },
};
