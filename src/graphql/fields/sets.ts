import { bigIntBytes, countBytes } from '../../combinatorics/bounds.js';
import { firstPassing } from '../../combinatorics/integers.js';
import type { Member } from '../../combinatorics/objects/member.js';
import { sizeUpTo } from '../../combinatorics/objects/set-size.js';
import { chooseSource } from '../../combinatorics/sampling/source.js';
import { pathSet, permutationSet } from '../../combinatorics/sets.js';
import {
  isEmpty,
  maxArea,
  maxHeight,
  nameOf,
  type AreaSet,
  type Kind,
} from '../../combinatorics/weighting.js';
import { listMembers } from '../../compute/members.js';
import { drawSample, type Sample } from '../../compute/sampling.js';
import { estimateCount } from '../../compute/statistics.js';
import { countByHeight, countWithTop } from '../../compute/top-down.js';
import { mapWork, type Compute } from '../../compute/work.js';
import { badInput } from '../../errors.js';
import type { Field } from '../field.js';
import type * as G from '../generated/resolvers.js';
import { cursorBytes, pageOf, readCursor, requirePageSize, type Page } from '../paging.js';
import { dearestIn, membersLike, sampleLike, typicalOf } from '../profiles.js';
import { parseDecimal } from '../scalars.js';
import { none, one, type Fields } from './types.js';

const MAX_INT = 2 ** 31 - 1;
/** Past this rank a page is taken to be full, since finding out would be work itself. */
const MAX_COUNTED_RANK = 100_000;

const memberList = (set: AreaSet): string => `members of ${nameOf(set)}`;

function firstRankAfter(set: AreaSet, after?: string | null): bigint {
  const read = (place: string): bigint | undefined =>
    place[0] === '-' ? undefined : parseDecimal(place);
  return (readCursor(memberList(set), after, read) ?? -1n) + 1n;
}

/** How many members there are from a rank on, up to `most`. */
function membersFrom(set: AreaSet, rank: bigint, most: number, { limits }: Compute): number {
  if (rank > MAX_COUNTED_RANK || set.n > limits.objectLength) return isEmpty(set) ? 0 : most;
  return Math.max(0, sizeUpTo(set, Number(rank) + most) - Number(rank));
}

interface SetFields<K extends Kind> {
  id: Field<AreaSet<K>, unknown, string>;
  count: Field<AreaSet<K>, Partial<G.PermutationSetCountArgs>, bigint>;
  countAtMost: Field<AreaSet<K>, unknown, bigint>;
  countsByHeight: Field<AreaSet<K>, unknown, string[]>;
  estimate: Field<AreaSet<K>, unknown, G.Estimate | null>;
  members: Field<AreaSet<K>, G.PermutationSetMembersArgs, Page<Member<K>>>;
  member: Field<AreaSet<K>, G.PermutationSetMemberArgs, Member<K> | null>;
  sample: Field<AreaSet<K>, G.PermutationSetSampleArgs, Sample<K>>;
  markovChain: Field<AreaSet<K>, unknown, AreaSet | null>;
}

const fieldsOfSet = <K extends Kind>(): SetFields<K> => ({
  id: { value: nameOf },
  count: {
    work: (set, { top }, service) =>
      top ? countWithTop(service, set, top) : service.counts.of(set),
    size: (set) => ({ bytes: countBytes(set) }),
  },
  countAtMost: {
    work: (set, _, { counts }) => counts.atMost(set),
    size: ({ kind, n, area }) => {
      const last = Math.floor(Math.min(area, maxArea(n) / 2));
      return { bytes: countBytes({ kind, n, area: last }) + String(area).length };
    },
  },
  countsByHeight: {
    work: (set, _, service) => countByHeight(service, set),
    size(set) {
      const { n, area } = set;
      const highest = isEmpty(set) ? -1 : maxHeight(area);
      const lowest = firstPassing(0, highest + 1, (height) => height * (n - height) >= area);
      return { bytes: (n / 2 + 1) * bigIntBytes(0) + (highest - lowest + 1) * countBytes(set) };
    },
  },
  estimate: { work: (set, _, service) => estimateCount(service, set) },
  members: {
    work(set, { first, after }, service) {
      requirePageSize(service.limits, first);
      const start = firstRankAfter(set, after);
      const size = membersFrom(set, start, first + 1, service);
      return mapWork(listMembers(service, set, start, size), (candidates) =>
        pageOf(memberList(set), candidates, first, (_, index) => String(start + BigInt(index))),
      );
    },
    size(set, { first, after }, service) {
      const size = membersFrom(set, firstRankAfter(set, after), first, service);
      const { held, ...nodes } = size > 0 ? membersLike(dearestIn(set), size) : none;
      const pageInfo = { cursorBytes: cursorBytes(memberList(set), 10 + (after?.length ?? 0)) };
      return { ...one({ nodes, pageInfo }), held };
    },
  },
  member: {
    work: (set, { rank }, service) =>
      mapWork(listMembers(service, set, rank, 1), (members) => members.at(0) ?? null),
    size: (set) => (isEmpty(set) ? none : one(dearestIn(set))),
  },
  sample: {
    work: (set, args, service) => drawSample(service, chooseSource(set, args), args),
    size(set, { size, top, steps }) {
      const isUniform = !top && steps == null;
      return sampleLike(isUniform ? typicalOf(set) : dearestIn(set), size);
    },
  },
  markovChain: { value: (set) => (isEmpty(set) ? null : set) },
});

export const setFields: Fields = {
  Query: {
    permutations: { value: (_, { n, ...size }) => permutationSet(n, size) },
    motzkinPaths: { value: (_, { n, area }) => pathSet(n, area) },
  },
  PermutationSet: {
    ...fieldsOfSet<'DISPLACEMENT'>(),
    totalDisplacement: {
      value({ area }) {
        if (Math.abs(2 * area) <= MAX_INT) return 2 * area;
        throw badInput(`totalDisplacement must fit an Int, up to ${MAX_INT}, but d is ${area}.`);
      },
    },
  },
  MotzkinPathSet: fieldsOfSet<'MOTZKIN_AREA'>(),
  PermutationSample: { permutations: { value: ({ members }) => members, size: (draws) => draws } },
  MotzkinPathSample: { paths: { value: ({ members }) => members, size: (draws) => draws } },
  PermutationConnection: { nodes: { size: ({ nodes }) => nodes } },
  MotzkinPathConnection: { nodes: { size: ({ nodes }) => nodes } },
  PageInfo: { endCursor: { size: ({ cursorBytes: bytes }) => ({ bytes }) } },
};
