// The fields of the three objects of the paper by Bärtschi et al. (arXiv:1606.05538): a
// permutation, its Motzkin path, and that path's building sequence. A building sequence a counts
// the flat steps and the peaks of a Motzkin path at each height. m(a) paths have the sequence a,
// perm(a) permutations map to each of those paths, and P(a) = m(a)·perm(a).
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { bigIntBytes, intListBytes } from '../../combinatorics/bounds.js';
import { logFactorial } from '../../combinatorics/integers.js';
import {
  areaOf,
  heightOf,
  parseSequence,
  widthOf,
  type BuildingSequence,
} from '../../combinatorics/objects/building-sequence.js';
import {
  parsePath,
  sequenceOf,
  withoutSeparators,
} from '../../combinatorics/objects/motzkin-path.js';
import {
  countExcedances,
  countFixedPoints,
  countInversions,
  largestMove,
} from '../../combinatorics/objects/permutation-statistics.js';
import {
  cyclesOf,
  parsePermutation,
  pathOf,
  totalDisplacement,
} from '../../combinatorics/objects/permutation.js';
import type { SampleSpec } from '../../combinatorics/sampling/sample-spec.js';
import type { Kind } from '../../combinatorics/weighting.js';
import { POOL } from '../../compute/costs/constants.js';
import { objectSeconds } from '../../compute/costs/objects.js';
import { weighingSeconds } from '../../compute/costs/sequences.js';
import { planSample, type Sample, type SampleRequest } from '../../compute/plans/samples.js';
import { planMemberCount, planPathWeight } from '../../compute/plans/sequences.js';
import { requireWithin } from '../../compute/refusals.js';
import type { Plan } from '../../compute/run/plan.js';
import { localWork, type Cost } from '../../compute/run/work.js';
import { requireInteger } from '../../errors.js';
import type { Field, OfField } from '../field.js';
import { blocksBytes, shapeOf, forecastSample, type Shape } from '../shapes.js';
import { NO_PREVIEW, onePreview, type Fields } from './types.js';

/**
 * A field of one of the three objects, priced from its preview: a `Shape`, which has a few measures
 * of the object's size.
 */
interface ObjectField<Parent, Args, Result> extends Field<Parent, Args, Result, Shape> {
  readonly cost: OfField<Shape, Args, Cost>;
}

/** The cost of one loop over the n items or steps of an object. */
const costByLength = ({ n }: Shape): Cost => ({ seconds: objectSeconds(n) });
/** The cost of one loop over the heights of a building sequence. */
const costByHeight = ({ height }: Shape): Cost => ({ seconds: objectSeconds(height) });

/** How an object is read from the argument in which a user has written it out. */
interface Notation<Args, Result> {
  /** What a refusal calls the object's length. */
  readonly lengthName: string;
  readonly length: (args: Args) => number;
  readonly parse: (args: Args) => Result;
  readonly toBlocks: (object: Result) => BuildingSequence;
}

/**
 * A field of `Query` that parses an object from its argument. The limit `objectLength` is checked
 * only when the work runs. An object that is too long therefore fails this field alone, and the
 * rest of the query is answered.
 */
function parsedObjectField<Args, Result>(
  notation: Notation<Args, Result>,
): Field<unknown, Args, Result> {
  return {
    work(_, args, { limits }) {
      const length = notation.length(args);
      // A longer object is never parsed. Its time is capped, so that the gate does not refuse the
      // whole query because of it.
      return localWork(objectSeconds(Math.min(length, limits.objectLength)), () => {
        requireWithin(limits, 'objectLength', notation.lengthName, length);
        return notation.parse(args);
      });
    },
    forecast(_, args, { limits }) {
      if (notation.length(args) > limits.objectLength) return NO_PREVIEW;
      return onePreview(shapeOf(notation.toBlocks(notation.parse(args))));
    },
  };
}

// Upper bounds on the natural logarithms of m(a), perm(a) and P(a). The last two count permutations
// of n items, so they are capped at the logarithm of n factorial.
const logOfPaths = ({ logPaths }: Shape): number => logPaths;
const logOfWeight = ({ n, logWeight }: Shape): number => Math.min(logFactorial(n), logWeight);
const logOfPermutations = ({ n, logPaths, logWeight }: Shape): number =>
  Math.min(logFactorial(n), logPaths + logWeight);

/** A field that gives m(a), perm(a) or P(a) in decimal. */
function countField<Parent>(
  plan: (parent: Parent) => Plan<string>,
  logOfCount: (shape: Shape) => number,
): ObjectField<Parent, unknown, string> {
  return {
    plan,
    cost: (shape) => ({ seconds: weighingSeconds(shape.height, logOfCount(shape)) }),
    forecast: (shape) => ({ bytes: bigIntBytes(logOfCount(shape)) }),
  };
}

/**
 * A field that draws random paths or permutations from those that map to its parent, which is a
 * path or a building sequence.
 */
function sampleField<Parent, K extends Kind>(
  specOf: (parent: Parent) => SampleSpec<K>,
): ObjectField<Parent, SampleRequest, Sample<K>> {
  return {
    plan: (parent, request, { limits }) => planSample(specOf(parent), request, limits.workers),
    cost({ n }, { size }, { limits }) {
      requireInteger('size', size, 0);
      requireWithin(limits, 'sampleSize', 'size', size);
      return { seconds: POOL.roundTrip + size * objectSeconds(n) };
    },
    forecast: (shape, { size }) => forecastSample(shape, size),
  };
}

export const objectFields: Fields = {
  Query: {
    permutation: parsedObjectField({
      lengthName: 'The length of values',
      length: ({ values }) => values.length,
      parse: ({ values }) => parsePermutation(values),
      toBlocks: (permutation) => sequenceOf(pathOf(permutation)),
    }),
    motzkinPath: parsedObjectField({
      lengthName: 'The length of steps',
      length: ({ steps }) => withoutSeparators(steps).length,
      parse: ({ steps }) => parsePath(steps),
      toBlocks: sequenceOf,
    }),
    buildingSequence: parsedObjectField({
      lengthName: 'The width of blocks',
      // The length is the width of the paths, which only valid blocks have. So the blocks are
      // validated here, and `parse` has nothing left to do.
      length: ({ blocks }) => widthOf(parseSequence(blocks)),
      parse: ({ blocks }) => blocks,
      toBlocks: (blocks) => blocks,
    }),
  },
  Permutation: {
    n: { value: (permutation) => permutation.length },
    values: {
      value: (permutation) => Array.from(permutation),
      cost: costByLength,
      forecast: ({ n }) => ({ bytes: intListBytes(n) }),
    },
    cycles: {
      value: cyclesOf,
      cost: costByLength,
      // Each item may be a cycle of its own, with two brackets.
      forecast: ({ n }) => ({ bytes: intListBytes(n) + 2 * n }),
    },
    totalDisplacement: { value: totalDisplacement, cost: costByLength },
    inversions: {
      value: (permutation) => BigInt(countInversions(permutation)),
      cost: costByLength,
      forecast: ({ n }) => ({ bytes: bigIntBytes(2 * Math.log(n + 1)) }),
    },
    fixedPoints: { value: countFixedPoints, cost: costByLength },
    excedances: { value: countExcedances, cost: costByLength },
    largestMove: { value: largestMove, cost: costByLength },
    path: { value: pathOf, cost: costByLength, forecast: onePreview },
  },
  MotzkinPath: {
    steps: { value: (path) => path, forecast: ({ n }) => ({ bytes: n }) },
    n: { value: (path) => path.length },
    area: { value: (path) => areaOf(sequenceOf(path)), cost: costByLength },
    height: { value: (path) => heightOf(sequenceOf(path)), cost: costByLength },
    weight: countField((path) => planPathWeight('DISPLACEMENT', sequenceOf(path)), logOfWeight),
    buildingSequence: { value: sequenceOf, cost: costByLength, forecast: onePreview },
    samplePermutations: sampleField((path) => ({ from: 'path', kind: 'DISPLACEMENT', path })),
  },
  BuildingSequence: {
    blocks: {
      value: (blocks) => [...blocks],
      cost: costByHeight,
      forecast: (shape) => ({ bytes: blocksBytes(shape) }),
    },
    n: { value: widthOf, cost: costByHeight },
    area: { value: areaOf, cost: costByHeight },
    height: { value: heightOf },
    pathCount: countField((blocks) => planMemberCount('MOTZKIN_AREA', blocks), logOfPaths),
    pathWeight: countField((blocks) => planPathWeight('DISPLACEMENT', blocks), logOfWeight),
    permutationCount: countField(
      (blocks) => planMemberCount('DISPLACEMENT', blocks),
      logOfPermutations,
    ),
    samplePaths: sampleField((blocks) => ({ from: 'sequence', kind: 'MOTZKIN_AREA', blocks })),
    samplePermutations: sampleField((blocks) => ({
      from: 'sequence',
      kind: 'DISPLACEMENT',
      blocks,
    })),
  },
};
