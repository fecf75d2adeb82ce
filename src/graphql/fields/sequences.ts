// The fields that list and count the building sequences of one width and area. A building sequence
// has two numbers (blocks) for each height (level) of a Motzkin path: its peaks and its flat steps
// there.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { bigIntBytes, countBytes, smoothListBytes } from '../../combinatorics/bounds.js';
import type { BuildingSequence } from '../../combinatorics/objects/building-sequence.js';
import type { Position } from '../../combinatorics/objects/heaviest.js';
import {
  greatestArea,
  hasNoSequence,
  leastArea,
  type SequenceSet,
} from '../../combinatorics/objects/rooms.js';
import { countFewSequences } from '../../combinatorics/objects/sequence-counts.js';
import type { SequenceOrder } from '../../combinatorics/objects/sequence-order.js';
import { isSequenceOf, sequencesOf } from '../../combinatorics/objects/sequence-set.js';
import { sequenceSet } from '../../combinatorics/sets.js';
import { maxHeight, rowLength, type AreaSet } from '../../combinatorics/weighting.js';
import type { Limits } from '../../compute/limits.js';
import {
  nameOfSequences,
  planSequenceCount,
  planSequenceCounts,
  planSequencePage,
} from '../../compute/plans/sequences.js';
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

function listName(set: SequenceSet, order: SequenceOrder): string {
  const name = `sequences of ${nameOfSequences(set)}`;
  return order === 'BLOCKS' ? name : `${name} by ${order}`;
}

/**
 * A cursor's position is the blocks of the last sequence, with commas between. In an order by
 * weight, the number of sequences so far and a space come first, since the price depends on it.
 */
function formatPosition(order: SequenceOrder, { blocks, listed }: Position): string {
  return order === 'BLOCKS' ? blocks.join(',') : `${listed} ${blocks.join(',')}`;
}

function parsePosition(set: SequenceSet, order: SequenceOrder, text: string): Position | undefined {
  const [, listed = '0', numbers] = /^(?:(\d{1,9}) )?(.*)$/s.exec(text)!;
  const position = { blocks: numbers.split(',').map(Number), listed: Number(listed) };
  const isWellFormed = formatPosition(order, position) === text;
  return isWellFormed && isSequenceOf(set, position.blocks) ? position : undefined;
}

function connect(args: QueryBuildingSequencesArgs, limits: Limits): BuildingSequenceConnection {
  const set = sequenceSet(args.n, args.area, args.height);
  const order = args.orderBy;
  requirePageSize(limits, args.first);
  const first = hasNoSequence(set) ? 0 : Math.min(args.first, countFewSequences(set.n, set.area));
  const list = listName(set, order);
  const after = readCursor(list, args.after, (text) => parsePosition(set, order, text));
  const positionOf = (blocks: BuildingSequence, index: number): string =>
    formatPosition(order, { blocks, listed: (after?.listed ?? 0) + index + 1 });
  // One extra sequence is listed, to learn whether there is a next page.
  const page = mapPlan(planSequencePage(set, order, first + 1, after), (candidates) =>
    pageOf(list, candidates, first, positionOf),
  );
  return { set, order, first, after, page };
}

function pathsOf({ n, area }: SequenceSet): AreaSet {
  return { kind: 'MOTZKIN_AREA', n, area };
}

/** A shape that no sequence of a nonempty set exceeds. */
function largestShapeOf(set: SequenceSet): Shape {
  const shape = largestShape(pathsOf(set));
  return { ...shape, height: set.height ?? shape.height };
}

/** The length of the number of sequences in the response. */
function totalBytes(set: SequenceSet): number {
  const asPartitions = bigIntBytes(LOG_SEQUENCES_PER_ROOT_AREA * Math.sqrt(Math.abs(set.area)));
  // Every sequence has at least one path, so the number of paths is a bound too.
  return Math.min(countBytes(pathsOf(set)), asPartitions);
}

/** The length of a row of those numbers. Only a stretch of the row has sequences of one height. */
function rowBytes(n: number, height?: number | null): number {
  const firstArea = height == null ? 0 : leastArea(height);
  const lastArea = greatestArea(n, height ?? undefined);
  const nonzero = Math.max(0, lastArea - firstArea + 1);
  const digits = smoothListBytes(nonzero, (index) => totalBytes({ n, area: firstArea + index }));
  return digits + (rowLength(n) - nonzero) * bigIntBytes(0);
}

/**
 * The previews of a page's sequences (see ../shapes.ts). Neighbouring sequences differ widely in
 * their counts, so the real ones are listed for as long as that is quick. The rest are assumed to
 * be as large as possible, and so are the heaviest, which only a search can find.
 */
function previewPage({ set, order, first, after }: BuildingSequenceConnection): Shape[] {
  if (first === 0) return [];
  if (order !== 'BLOCKS') return new Array<Shape>(first).fill(largestShapeOf(set));
  const shapes: Shape[] = [];
  let previewedBlocks = 0;
  for (const blocks of sequencesOf(set, after?.blocks)) {
    if (shapes.length === first) break;
    previewedBlocks += blocks.length;
    if (previewedBlocks > MAX_PREVIEWED_BLOCKS) {
      const rest = new Array<Shape>(first - shapes.length).fill(largestShapeOf(set));
      return shapes.concat(rest);
    }
    shapes.push(shapeOf(blocks));
  }
  return shapes;
}

function pageMemory({ set, first }: BuildingSequenceConnection): number {
  if (hasNoSequence(set)) return 0;
  return first * BYTES_PER_LEVEL * (maxHeight(set.area) + 1);
}

export const sequenceFields: Fields = {
  Query: {
    buildingSequences: { value: (_, args, { limits }) => connect(args, limits) },
    buildingSequenceCounts: {
      plan: (_, { n, height }) => planSequenceCounts(n, height),
      forecast: (_, { n, height }) => ({ bytes: rowBytes(n, height) }),
    },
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
        const { set, order } = connection;
        const positionLength = hasNoSequence(set) ? 0 : blocksBytes(largestShapeOf(set));
        const preview = { cursorBytes: cursorBytes(listName(set, order), positionLength) };
        return { previews: [preview], memory: pageMemory(connection) };
      },
    },
    totalCount: {
      plan: ({ set }) => planSequenceCount(set),
      forecast: ({ set }) => ({ bytes: totalBytes(set) }),
    },
  },
};
