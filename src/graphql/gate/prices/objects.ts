import { widthOf } from '../../../combinatorics/objects/building-sequence.js';
import { maxArea, maxHeight } from '../../../combinatorics/weighting.js';
import { objectSeconds } from '../../../compute/objects.js';
import { requireSampleSize } from '../../../compute/sampling.js';
import type { Service } from '../../../triangles/service.js';
import type * as G from '../../generated/resolvers.js';
import {
  memberBytes,
  priced,
  weighed,
  type Price,
  type Pricer,
  type Prices,
  type Shape,
} from './price.js';

const listBytes = (length: number): number => length * (String(length).length + 1);

const linear: Pricer = ({ n }) => ({ work: { seconds: objectSeconds(n) } });
const printed =
  (bytesOf: (parent: Shape) => number): Pricer =>
  (parent) => ({
    work: { seconds: objectSeconds(parent.n) },
    bytes: bytesOf(parent),
  });

function object(n: number, { limits }: Service): Price {
  // The resolver refuses a longer one, in words that fit its argument.
  const length = Math.max(0, Math.min(n, limits.objectLength));
  return { work: { seconds: objectSeconds(length) }, shape: { n: length, area: maxArea(length) } };
}

const sampleOfObject = priced<{ size: number }>(({ n }, { size }, { limits }) => {
  requireSampleSize(limits, size);
  return {
    work: { seconds: 1e-4 + size * objectSeconds(n) },
    held: size * memberBytes(n),
    shape: { size },
  };
});

export const objectPrices: Prices = {
  Query: {
    permutation: priced<G.QueryPermutationArgs>((_, { values }, service) =>
      object(values.length, service),
    ),
    motzkinPath: priced<G.QueryMotzkinPathArgs>((_, { steps }, service) =>
      object(steps.length, service),
    ),
    buildingSequence: priced<G.QueryBuildingSequenceArgs>((_, { blocks }, service) =>
      object(widthOf(blocks), service),
    ),
  },
  Permutation: {
    values: printed(({ n }) => listBytes(n)),
    cycles: printed(({ n }) => listBytes(n) + 2 * n),
    totalDisplacement: linear,
    path: linear,
  },
  MotzkinPath: {
    steps: ({ n }) => ({ bytes: n }),
    area: linear,
    height: linear,
    weight: weighed,
    buildingSequence: linear,
    samplePermutations: sampleOfObject,
  },
  BuildingSequence: {
    blocks: ({ area }) => ({ bytes: 5 * (maxHeight(area) + 2) }),
    pathCount: weighed,
    pathWeight: weighed,
    permutationCount: weighed,
    samplePaths: sampleOfObject,
    samplePermutations: sampleOfObject,
  },
};
