import {
  areaOf,
  heightOf,
  parseSequence,
  widthOf,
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
import { requireWithin } from '../../compute/limits.js';
import { drawSample } from '../../compute/sampling.js';
import { weighSequence } from '../../compute/sequences.js';
import type { Resolvers } from '../generated/resolvers.js';

export const objectResolvers: Resolvers = {
  Query: {
    permutation(_, { values }, { service }) {
      requireWithin(service.limits, 'objectLength', 'The length of values', values.length);
      return parsePermutation(values);
    },
    motzkinPath(_, { steps }, { service }) {
      const { length } = withoutSeparators(steps);
      requireWithin(service.limits, 'objectLength', 'The length of steps', length);
      return parsePath(steps);
    },
    buildingSequence(_, { blocks }, { service }) {
      const sequence = parseSequence(blocks);
      requireWithin(service.limits, 'objectLength', 'The width of blocks', widthOf(sequence));
      return sequence;
    },
  },
  Permutation: {
    n: (permutation) => permutation.length,
    values: (permutation) => Array.from(permutation),
    cycles: cyclesOf,
    totalDisplacement,
    path: pathOf,
  },
  MotzkinPath: {
    steps: (path) => path,
    n: (path) => path.length,
    area: (path) => areaOf(sequenceOf(path)),
    height: (path) => heightOf(sequenceOf(path)),
    weight: (path, _, { service, signal }) =>
      weighSequence(service, 'pathWeight', 'DISPLACEMENT', sequenceOf(path)).run(signal),
    buildingSequence: sequenceOf,
    samplePermutations: (path, args, { service, signal }) =>
      drawSample(service, { from: 'path', kind: 'DISPLACEMENT', path }, args).run(signal),
  },
  BuildingSequence: {
    blocks: (blocks) => [...blocks],
    n: widthOf,
    area: areaOf,
    height: heightOf,
    pathCount: (blocks, _, { service, signal }) =>
      weighSequence(service, 'memberCount', 'MOTZKIN_AREA', blocks).run(signal),
    pathWeight: (blocks, _, { service, signal }) =>
      weighSequence(service, 'pathWeight', 'DISPLACEMENT', blocks).run(signal),
    permutationCount: (blocks, _, { service, signal }) =>
      weighSequence(service, 'memberCount', 'DISPLACEMENT', blocks).run(signal),
    samplePaths: (blocks, args, { service, signal }) =>
      drawSample(service, { from: 'sequence', kind: 'MOTZKIN_AREA', blocks }, args).run(signal),
    samplePermutations: (blocks, args, { service, signal }) =>
      drawSample(service, { from: 'sequence', kind: 'DISPLACEMENT', blocks }, args).run(signal),
  },
};
