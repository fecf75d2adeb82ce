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
import type { Source } from '../../combinatorics/sampling/source.js';
import type { Kind } from '../../combinatorics/weighting.js';
import { requireWithin } from '../../compute/limits.js';
import { objectSeconds } from '../../compute/objects.js';
import { drawSample, requireSampleSize, type Sample } from '../../compute/sampling.js';
import { weighingSeconds, weighSequence } from '../../compute/sequences.js';
import { localWork, ROUND_TRIP, type Cost } from '../../compute/work.js';
import type { Field } from '../field.js';
import type { MotzkinPathSamplePermutationsArgs as DrawArgs } from '../generated/resolvers.js';
import { bigIntBytes, intListBytes } from '../../combinatorics/bounds.js';
import { blocksBytes, profileOf, sampleLike, type Profile } from '../profiles.js';
import { none, one, type Fields } from './types.js';

type Bounded<Parent, Args, Result> = Field<Parent, Args, Result, Profile> &
  Required<Pick<Field<Parent, Args, Result, Profile>, 'bound'>>;

const linear = ({ n }: Profile): Cost => ({ seconds: objectSeconds(n) });
const byLevel = ({ height }: Profile): Cost => ({ seconds: objectSeconds(height) });

/** An object that is written out in an argument. One that is too long is refused at its field. */
function given<Args, Result>(
  lengthName: string,
  lengthOf: (args: Args) => number,
  parse: (args: Args) => Result,
  blocksOf: (object: Result) => BuildingSequence,
): Field<unknown, Args, Result> {
  return {
    work(_, args, { limits }) {
      const length = lengthOf(args);
      return localWork(objectSeconds(Math.min(length, limits.objectLength)), () => {
        requireWithin(limits, 'objectLength', lengthName, length);
        return parse(args);
      });
    },
    size: (_, args, { limits }) =>
      lengthOf(args) > limits.objectLength ? none : one(profileOf(blocksOf(parse(args)))),
  };
}

function weighed<Parent>(
  measure: 'memberCount' | 'pathWeight',
  kind: Kind,
  blocksOf: (parent: Parent) => BuildingSequence,
): Bounded<Parent, unknown, string> {
  const logOf = ({ n, logPaths, logWeight }: Profile): number =>
    Math.min(
      kind === 'DISPLACEMENT' ? logFactorial(n) : Infinity,
      (measure === 'memberCount' ? logPaths : 0) + (kind === 'DISPLACEMENT' ? logWeight : 0),
    );
  return {
    work: (parent, _, service) => weighSequence(service, measure, kind, blocksOf(parent)),
    bound: (profile) => ({ seconds: weighingSeconds(profile.height, logOf(profile)) }),
    size: (profile) => ({ bytes: bigIntBytes(logOf(profile)) }),
  };
}

function drawn<Parent, K extends Kind>(
  sourceOf: (parent: Parent) => Source<K>,
): Bounded<Parent, DrawArgs, Sample<K>> {
  return {
    work: (parent, args, service) => drawSample(service, sourceOf(parent), args),
    bound({ n }, { size }, { limits }) {
      requireSampleSize(limits, size);
      return { seconds: ROUND_TRIP + size * objectSeconds(n) };
    },
    size: (profile, { size }) => sampleLike(profile, size),
  };
}

const itself = (blocks: BuildingSequence): BuildingSequence => blocks;

export const objectFields: Fields = {
  Query: {
    permutation: given(
      'The length of values',
      ({ values }) => values.length,
      ({ values }) => parsePermutation(values),
      (permutation) => sequenceOf(pathOf(permutation)),
    ),
    motzkinPath: given(
      'The length of steps',
      ({ steps }) => withoutSeparators(steps).length,
      ({ steps }) => parsePath(steps),
      sequenceOf,
    ),
    buildingSequence: given(
      'The width of blocks',
      ({ blocks }) => widthOf(parseSequence(blocks)),
      ({ blocks }) => blocks,
      itself,
    ),
  },
  Permutation: {
    n: { value: (permutation) => permutation.length },
    values: {
      value: (permutation) => Array.from(permutation),
      bound: linear,
      size: ({ n }) => ({ bytes: intListBytes(n) }),
    },
    cycles: {
      value: cyclesOf,
      bound: linear,
      size: ({ n }) => ({ bytes: intListBytes(n) + 2 * n }),
    },
    totalDisplacement: { value: totalDisplacement, bound: linear },
    path: { value: pathOf, bound: linear, size: one },
  },
  MotzkinPath: {
    steps: { value: (path) => path, size: ({ n }) => ({ bytes: n }) },
    n: { value: (path) => path.length },
    area: { value: (path) => areaOf(sequenceOf(path)), bound: linear },
    height: { value: (path) => heightOf(sequenceOf(path)), bound: linear },
    weight: weighed('pathWeight', 'DISPLACEMENT', sequenceOf),
    buildingSequence: { value: sequenceOf, bound: linear, size: one },
    samplePermutations: drawn((path) => ({ from: 'path', kind: 'DISPLACEMENT', path })),
  },
  BuildingSequence: {
    blocks: {
      value: (blocks) => [...blocks],
      bound: byLevel,
      size: (profile) => ({ bytes: blocksBytes(profile) }),
    },
    n: { value: widthOf, bound: byLevel },
    area: { value: areaOf, bound: byLevel },
    height: { value: heightOf },
    pathCount: weighed('memberCount', 'MOTZKIN_AREA', itself),
    pathWeight: weighed('pathWeight', 'DISPLACEMENT', itself),
    permutationCount: weighed('memberCount', 'DISPLACEMENT', itself),
    samplePaths: drawn((blocks) => ({ from: 'sequence', kind: 'MOTZKIN_AREA', blocks })),
    samplePermutations: drawn((blocks) => ({ from: 'sequence', kind: 'DISPLACEMENT', blocks })),
  },
};
