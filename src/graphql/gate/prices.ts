// What each field costs, from its arguments and from the shape of its parent. Where a resolver runs
// a Work, this builds the same Work without running it. A field that is not listed is trivial.
import { MAX_ROW } from '../../combinatorics/counting/rows.js';
import { logFactorial, range } from '../../combinatorics/integers.js';
import { widthOf } from '../../combinatorics/objects/building-sequence.js';
import {
  chooseSource,
  describeSource,
  mallowsSource,
  type Source,
} from '../../combinatorics/sampling/source.js';
import { pathSet, permutationSet } from '../../combinatorics/sets.js';
import { MAX_TIED_ITEMS } from '../../combinatorics/statistics/matchings.js';
import { givenTheta } from '../../combinatorics/statistics/mallows.js';
import {
  countBits,
  isEmpty,
  kinds,
  maxArea,
  maxHeight,
  type AreaSet,
  type Kind,
} from '../../combinatorics/weighting.js';
import {
  blockCountSeconds,
  decimalSeconds,
  objectSeconds,
  rowEntryBits,
} from '../../compute/costs.js';
import { findClosedForm } from '../../compute/entries.js';
import { requireWithin } from '../../compute/limits.js';
import { listMembers } from '../../compute/members.js';
import { findMixingTime, findVariation } from '../../compute/mixing.js';
import { drawSample, requireSampleSize } from '../../compute/sampling.js';
import { countSequences, listSequences } from '../../compute/sequences.js';
import {
  compareLists,
  estimateCount,
  pValuesCost,
  solveMallows,
} from '../../compute/statistics.js';
import { countByHeight, countWithTop } from '../../compute/top-down.js';
import type { Work } from '../../compute/work.js';
import type { Service } from '../../triangles/service.js';
import type * as G from '../generated/resolvers.js';
import { requirePageSize } from '../paging.js';
import { columnsOf, firstRowAfter } from '../resolvers/triangles.js';

/** What is known of an object before it exists. Where a value is unknown, it is the dearest. */
export interface Shape extends AreaSet {
  /** The length of the list in a page or a sample. */
  readonly size: number;
  /** Names the object, so that its fields can share a table. */
  readonly id?: string;
  readonly theta?: number;
  /** The last row that may be stored by the time of a subscription's event. */
  readonly lastRow?: number;
}

export interface Price {
  readonly work?: Omit<Work<unknown>, 'run'>;
  /** A count that this needs. All of an operation's counts are priced together. */
  readonly count?: AreaSet;
  /** The length of a scalar's value, or of a list of scalars, in the response. */
  readonly bytes?: number;
  /** The memory of the objects that this builds, whether or not they are printed. */
  readonly held?: number;
  /** The length of a list of objects. */
  readonly items?: number;
  /** How the field's objects differ from its parent. */
  readonly shape?: Partial<Shape>;
  /** The same, for a list whose objects differ from each other. */
  readonly each?: Partial<Shape>[];
}

type Pricer<Args = never> = (parent: Shape, args: Args, service: Service) => Price | Promise<Price>;

const priced = <Args>(pricer: Pricer<Args>): Pricer => pricer;
const digits = (bits: number): number => 4 + bits * Math.log10(2);
const countBytes = (set: AreaSet): number => (isEmpty(set) ? 4 : digits(countBits(set)));
const listBytes = (length: number): number => length * (String(length).length + 1);
const memberBytes = (n: number): number => 200 + 4 * n;
const setOf = ({ kind, n, area }: Shape): AreaSet => ({ kind, n, area });

const list: Pricer = ({ size }) => ({ items: size });
const linear: Pricer = ({ n }) => ({ work: { seconds: objectSeconds(n) } });
const printed =
  (bytesOf: (parent: Shape) => number): Pricer =>
  (parent) => ({
    work: { seconds: objectSeconds(parent.n) },
    bytes: bytesOf(parent),
  });
const weighed: Pricer = ({ n }) => ({
  work: { seconds: blockCountSeconds(n) },
  bytes: digits(logFactorial(n) / Math.LN2),
});

function object(n: number, { limits }: Service): Price {
  // The resolver refuses a longer one, in words that fit its argument.
  const length = Math.max(0, Math.min(n, limits.objectLength));
  return { work: { seconds: objectSeconds(length) }, shape: { n: length, area: maxArea(length) } };
}

function sample(
  service: Service,
  source: Source,
  args: { size: number; seed?: number | null },
): Price {
  const { size } = args;
  return {
    work: drawSample(service, source, args),
    held: size * memberBytes(describeSource(source).n),
    shape: { size },
  };
}

const sampleOfObject = priced<{ size: number }>(({ n }, { size }, { limits }) => {
  requireSampleSize(limits, size);
  return {
    work: { seconds: 1e-4 + size * objectSeconds(n) },
    held: size * memberBytes(n),
    shape: { size },
  };
});

function storing(kind: Kind, n: number, service: Service): Price['work'] {
  const seconds = service.triangles[kind].secondsToEnsure(n);
  return { seconds, table: { key: `rows of ${kind}`, seconds } };
}

const kindOfJob = (id: string, { jobs }: Service): Kind =>
  jobs.get(id)?.triangle.kind ?? 'DISPLACEMENT';
const jobOfId = priced<{ id: string }>((_, { id }, service) => ({
  shape: { kind: kindOfJob(id, service) },
}));

/** Blocks are copied out of the worker, so each is held twice. */
const sequencePage = (shape: Shape, service: Service): Price => ({
  work: listSequences(service, shape, shape.size),
  held: shape.size && shape.size * 32 * (maxHeight(shape.area) + 1),
});

const pValue: Pricer = ({ n, id = '' }) => {
  const { seconds } = pValuesCost({
    n,
    hasTies: n <= MAX_TIED_ITEMS,
    distance: Math.floor(n ** 2 / 3),
  });
  return { work: { seconds, table: { key: id, seconds } } };
};

const setPrices = {
  count: priced<G.PermutationSetCountArgs>((shape, { top }, service) => {
    const set = setOf(shape);
    if (top) return { work: countWithTop(service, set, top), bytes: countBytes(set) };
    return isEmpty(set)
      ? {}
      : { work: storing(set.kind, set.n, service), count: set, bytes: countBytes(set) };
  }),
  countsByHeight: priced((shape, _, service) => ({
    work: countByHeight(service, setOf(shape)),
    bytes:
      2 * shape.n +
      (isEmpty(shape) ? 0 : Math.min(maxHeight(shape.area), maxArea(shape.n) - shape.area) + 1) *
        countBytes(shape),
  })),
  estimate: priced((shape, _, service) => ({ work: estimateCount(service, setOf(shape)) })),
  members: priced<G.PermutationSetMembersArgs>((shape, { first }, service) => {
    requirePageSize(service.limits, first);
    const size = isEmpty(shape) ? 0 : first;
    return {
      work: listMembers(service, setOf(shape), 0n, first + 1),
      held: size * memberBytes(shape.n),
      shape: { size },
    };
  }),
  member: priced((shape, _, service) => ({
    work: listMembers(service, setOf(shape), 0n, 1),
    items: Number(!isEmpty(shape)),
  })),
  sample: priced<G.PermutationSetSampleArgs>((shape, args, service) =>
    sample(service, chooseSource(setOf(shape), args), args),
  ),
  markovChain: priced((shape) => ({ items: Number(!isEmpty(shape)) })),
};

export const prices: Partial<Record<string, Partial<Record<string, Pricer>>>> = {
  Query: {
    permutations: priced<G.QueryPermutationsArgs>((_, args) => ({
      shape: permutationSet(args.n, args),
    })),
    motzkinPaths: priced<G.QueryMotzkinPathsArgs>((_, { n, area }) => ({
      shape: pathSet(n, area),
    })),
    buildingSequences: priced<G.QueryBuildingSequencesArgs>((_, { n, area, first }, { limits }) => {
      requirePageSize(limits, first);
      const set = pathSet(n, area);
      return { shape: { ...set, size: isEmpty(set) ? 0 : first } };
    }),
    permutation: priced<G.QueryPermutationArgs>((_, { values }, service) =>
      object(values.length, service),
    ),
    motzkinPath: priced<G.QueryMotzkinPathArgs>((_, { steps }, service) =>
      object(steps.length, service),
    ),
    buildingSequence: priced<G.QueryBuildingSequenceArgs>((_, { blocks }, service) =>
      object(widthOf(blocks), service),
    ),
    triangle: priced<G.QueryTriangleArgs>((_, { kind }) => ({ shape: { kind } })),
    triangles: () => ({ each: kinds.map((kind) => ({ kind })) }),
    job: jobOfId,
    compareRankings: priced<G.QueryCompareRankingsArgs>((_, { x, y }, service) => ({
      work: compareLists(service, 'compareScores', [x, y]),
      shape: { n: x.length, id: crypto.randomUUID() },
    })),
    compareOrderings: priced<G.QueryCompareOrderingsArgs>((_, { x, y }, service) => ({
      work: compareLists(service, 'compareOrders', [x, y]),
      shape: { n: x.length, id: crypto.randomUUID() },
    })),
    mallows: priced<G.QueryMallowsArgs>((_, args, service) => ({
      work: solveMallows(service, args),
      // A fitted model hovers near the height 1/(2·theta).
      shape: {
        n: args.n,
        area: maxArea(args.n),
        theta: givenTheta(args) ?? Math.min(25, args.n / (args.expectedDistance ?? 1)),
      },
    })),
  },
  Mutation: {
    growTriangle: priced<G.MutationGrowTriangleArgs>((_, { kind }) => ({ shape: { kind } })),
    cancelJob: jobOfId,
  },
  // The price of the dearest event.
  Subscription: {
    jobUpdated: priced<G.SubscriptionJobUpdatedArgs>((_, { id }, service) => ({
      shape: { kind: kindOfJob(id, service), lastRow: service.limits.storedRow },
    })),
    rowStored: priced<G.SubscriptionRowStoredArgs>((_, { kind }, { limits }) => ({
      shape: { kind, n: limits.storedRow },
    })),
  },
  PermutationSet: setPrices,
  MotzkinPathSet: setPrices,
  PermutationSample: { permutations: list },
  MotzkinPathSample: { paths: list },
  PermutationConnection: { nodes: list },
  MotzkinPathConnection: { nodes: list },
  RowConnection: { nodes: list },
  BuildingSequenceConnection: {
    nodes: (shape, _, service) => ({ ...sequencePage(shape, service), items: shape.size }),
    pageInfo: (shape, _, service) => sequencePage(shape, service),
    totalCount: (shape, _, service) => ({ work: countSequences(service, shape) }),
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
  MarkovChain: {
    initialState: ({ n }, _, { limits }) => {
      requireWithin(limits, 'objectLength', 'n', n);
      return {};
    },
    mixingTime: priced<G.MarkovChainMixingTimeArgs>((shape, args, service) => ({
      work: findMixingTime(service, setOf(shape), args),
    })),
    totalVariation: priced<G.MarkovChainTotalVariationArgs>((shape, args, service) => ({
      work: findVariation(service, setOf(shape), args, () => Promise.resolve(0n)),
      count: args.runs == null ? undefined : setOf(shape),
      bytes: 22 * args.steps.length,
    })),
  },
  Triangle: {
    rows: priced<G.TriangleRowsArgs>(
      async ({ kind, lastRow = -1 }, { first, after }, { triangles, limits }) => {
        requirePageSize(limits, first);
        const start = firstRowAfter(kind, after);
        const end = Math.max(lastRow, await triangles[kind].lastRow()) + 1;
        const rows = range(start, Math.min(start + first, end));
        // A row's bytes grow as n³, so this row is of the mean size.
        const n = Math.ceil(Math.cbrt(rows.reduce((sum, row) => sum + row ** 3 / rows.length, 0)));
        return { shape: { n, size: rows.length } };
      },
    ),
    row: priced<G.TriangleRowArgs>(({ kind }, { n }, service) => ({
      work: storing(kind, n, service),
      items: Number(n >= 0 && n <= MAX_ROW),
      shape: { n },
    })),
    closedForm: priced<G.TriangleClosedFormArgs>(({ kind }, { k }, service) => ({
      work: findClosedForm(service, kind, k),
      shape: { n: 2 * k, area: k },
    })),
  },
  ClosedForm: {
    coefficients: (shape) => ({ bytes: shape.area * countBytes(shape) }),
    latex: (shape) => ({ bytes: shape.area * (countBytes(shape) + 20) }),
  },
  Row: {
    values: priced<G.RowValuesArgs>(({ kind, n }, args) => {
      const [from, to] = columnsOf(n, args);
      const bits = rowEntryBits(kind, n);
      return {
        work: { seconds: 1e-3 + decimalSeconds(to - from, bits) },
        bytes: (to - from) * digits(bits),
      };
    }),
    sum: weighed,
    outline: () => ({ work: { seconds: 1e-3 }, bytes: 3200 }),
    storedAt: () => ({ work: { seconds: 1e-3 } }),
  },
  FootruleTest: { pValue, log10PValue: pValue },
  MallowsModel: {
    sample: priced<G.MallowsModelSampleArgs>(({ n, theta = 0 }, args, service) =>
      sample(service, mallowsSource({ n, theta }), args),
    ),
  },
  __Schema: { types: () => ({ items: 50 }) },
  __Type: { fields: () => ({ items: 3 }) },
};
