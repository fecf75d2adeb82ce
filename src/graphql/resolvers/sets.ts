import { badInput } from '../../combinatorics/errors.js';
import type { Member } from '../../combinatorics/objects/member.js';
import { chooseSource } from '../../combinatorics/sampling/source.js';
import { pathSet, permutationSet } from '../../combinatorics/sets.js';
import { isEmpty, nameOf, type AreaSet, type Kind } from '../../combinatorics/weighting.js';
import { listMembers } from '../../compute/members.js';
import { drawSample, type Sample } from '../../compute/sampling.js';
import { estimateCount } from '../../compute/statistics.js';
import { countByHeight, countWithTop } from '../../compute/top-down.js';
import type { Context } from '../context.js';
import type {
  Estimate,
  PermutationSetCountArgs,
  PermutationSetMemberArgs,
  PermutationSetMembersArgs,
  PermutationSetSampleArgs,
  Resolvers,
} from '../generated/resolvers.js';
import { pageOf, readCursor, requirePageSize, type Page } from '../paging.js';
import { parseDecimal } from '../scalars.js';

const MAX_INT = 2 ** 31 - 1;

function count(
  set: AreaSet,
  { top }: PermutationSetCountArgs,
  { service, signal }: Context,
): Promise<bigint> {
  return top ? countWithTop(service, set, top).run(signal) : service.counts.get(set, signal);
}

function countsByHeight(set: AreaSet, _: unknown, { service, signal }: Context): Promise<string[]> {
  return countByHeight(service, set).run(signal);
}

function estimate(
  set: AreaSet,
  _: unknown,
  { service, signal }: Context,
): Promise<Estimate | null> {
  return estimateCount(service, set).run(signal);
}

function markovChain(set: AreaSet): AreaSet | null {
  return isEmpty(set) ? null : set;
}

async function members<K extends Kind>(
  set: AreaSet<K>,
  { first, after }: PermutationSetMembersArgs,
  { service, signal }: Context,
): Promise<Page<Member<K>>> {
  requirePageSize(service.limits, first);
  const list = `members of ${nameOf(set)}`;
  const last = readCursor(list, after, (place) =>
    place[0] === '-' ? undefined : parseDecimal(place),
  );
  const start = (last ?? -1n) + 1n;
  const candidates = await listMembers(service, set, start, first + 1).run(signal);
  return pageOf(list, candidates, first, (_, index) => String(start + BigInt(index)));
}

async function member<K extends Kind>(
  set: AreaSet<K>,
  { rank }: PermutationSetMemberArgs,
  { service, signal }: Context,
): Promise<Member<K> | null> {
  return (await listMembers(service, set, rank, 1).run(signal)).at(0) ?? null;
}

function sample<K extends Kind>(
  set: AreaSet<K>,
  args: PermutationSetSampleArgs,
  { service, signal }: Context,
): Promise<Sample<K>> {
  return drawSample(service, chooseSource(set, args), args).run(signal);
}

const setFields = { count, countsByHeight, estimate, members, member, sample, markovChain };

export const setResolvers: Resolvers = {
  Query: {
    permutations: (_, { n, ...size }) => permutationSet(n, size),
    motzkinPaths: (_, { n, area }) => pathSet(n, area),
  },
  PermutationSet: {
    ...setFields,
    totalDisplacement({ area }) {
      if (Math.abs(2 * area) <= MAX_INT) return 2 * area;
      throw badInput(`totalDisplacement must fit an Int, up to ${MAX_INT}, but d is ${area}.`);
    },
  },
  MotzkinPathSet: setFields,
  PermutationSample: { permutations: (drawn) => drawn.members },
  MotzkinPathSample: { paths: (drawn) => drawn.members },
};
