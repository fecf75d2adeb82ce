// The fields of the paper's three objects: a permutation, its Motzkin path, and that path's
// building sequence.
//
// ../field.ts explains `value`, `plan`, `work`, `cost` and `forecast`, and what a preview is.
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

/** A field of one of the three objects, priced from the object's shape (see ../shapes.ts). */
interface ObjectField<Parent, Args, Result> extends Field<Parent, Args, Result, Shape> {
  readonly cost: OfField<Shape, Args, Cost>;
}

const passOverItems = ({ n }: Shape): Cost => ({ seconds: objectSeconds(n) });
const passOverLevels = ({ height }: Shape): Cost => ({ seconds: objectSeconds(height) });

/** How an object is read from the argument in which a user has written it out. */
interface Notation<Args, Result> {
  /** What a refusal calls the object's length. */
  readonly lengthName: string;
  readonly length: (args: Args) => number;
  readonly parse: (args: Args) => Result;
  readonly toBlocks: (object: Result) => BuildingSequence;
}

/** An object that is too long is refused at its own field, and the other fields are answered. */
function writtenObjectField<Args, Result>(
  notation: Notation<Args, Result>,
): Field<unknown, Args, Result> {
  return {
    work(_, args, { limits }) {
      const length = notation.length(args);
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

// Upper bounds on the natural logarithms of m(a), perm(a) and P(a). No count of permutations is
// above n!.
const logOfPaths = ({ logPaths }: Shape): number => logPaths;
const logOfWeight = ({ n, logWeight }: Shape): number => Math.min(logFactorial(n), logWeight);
const logOfPermutations = ({ n, logPaths, logWeight }: Shape): number =>
  Math.min(logFactorial(n), logPaths + logWeight);

/** A field that gives m(a), perm(a) or P(a), which docs/glossary.md defines. */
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

/** A field that draws among the paths or permutations that its parent stands for. */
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
    permutation: writtenObjectField({
      lengthName: 'The length of values',
      length: ({ values }) => values.length,
      parse: ({ values }) => parsePermutation(values),
      toBlocks: (permutation) => sequenceOf(pathOf(permutation)),
    }),
    motzkinPath: writtenObjectField({
      lengthName: 'The length of steps',
      length: ({ steps }) => withoutSeparators(steps).length,
      parse: ({ steps }) => parsePath(steps),
      toBlocks: sequenceOf,
    }),
    buildingSequence: writtenObjectField({
      lengthName: 'The width of blocks',
      length: ({ blocks }) => widthOf(parseSequence(blocks)),
      parse: ({ blocks }) => blocks,
      toBlocks: (blocks) => blocks,
    }),
  },
  Permutation: {
    n: { value: (permutation) => permutation.length },
    values: {
      value: (permutation) => Array.from(permutation),
      cost: passOverItems,
      forecast: ({ n }) => ({ bytes: intListBytes(n) }),
    },
    cycles: {
      value: cyclesOf,
      cost: passOverItems,
      // Each item may be a cycle of its own, with two brackets.
      forecast: ({ n }) => ({ bytes: intListBytes(n) + 2 * n }),
    },
    totalDisplacement: { value: totalDisplacement, cost: passOverItems },
    path: { value: pathOf, cost: passOverItems, forecast: onePreview },
  },
  MotzkinPath: {
    steps: { value: (path) => path, forecast: ({ n }) => ({ bytes: n }) },
    n: { value: (path) => path.length },
    area: { value: (path) => areaOf(sequenceOf(path)), cost: passOverItems },
    height: { value: (path) => heightOf(sequenceOf(path)), cost: passOverItems },
    weight: countField((path) => planPathWeight('DISPLACEMENT', sequenceOf(path)), logOfWeight),
    buildingSequence: { value: sequenceOf, cost: passOverItems, forecast: onePreview },
    samplePermutations: sampleField((path) => ({ from: 'path', kind: 'DISPLACEMENT', path })),
  },
  BuildingSequence: {
    blocks: {
      value: (blocks) => [...blocks],
      cost: passOverLevels,
      forecast: (shape) => ({ bytes: blocksBytes(shape) }),
    },
    n: { value: widthOf, cost: passOverLevels },
    area: { value: areaOf, cost: passOverLevels },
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
