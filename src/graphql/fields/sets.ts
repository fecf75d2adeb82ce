// The fields of a set: all the permutations of one total displacement, or all the paths of one
// area. A member is one of them, and its rank is its position in the set's fixed order.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { bigIntBytes, countBytes } from '../../combinatorics/bounds.js';
import type { Member } from '../../combinatorics/objects/member.js';
import { sizeUpTo } from '../../combinatorics/objects/set-size.js';
import { pathSet, permutationSet } from '../../combinatorics/sets.js';
import { heightsOf } from '../../combinatorics/tallies/heights.js';
import {
  firstArea,
  isEmpty,
  maxArea,
  nameOf,
  requireBasic,
  type AreaSet,
  type Kind,
  type PermutationKind,
} from '../../combinatorics/weighting.js';
import type { Limits } from '../../compute/limits.js';
import { planMembers } from '../../compute/plans/members.js';
import { planSample, type Sample } from '../../compute/plans/samples.js';
import { planCountsByHeight, planCountWithTop } from '../../compute/plans/top-down.js';
import { planEstimate } from '../../compute/plans/walks.js';
import { chooseSpec } from '../../compute/rules/sampling-method.js';
import { mapPlan, type Plan } from '../../compute/run/plan.js';
import { admit } from '../../compute/run/work.js';
import { badInput } from '../../errors.js';
import type { Field, Forecast } from '../field.js';
import type * as Schema from '../generated/resolvers.js';
import { cursorBytes, pageOf, readCursor, requirePageSize, type Page } from '../paging.js';
import { parseBigInt } from '../scalars.js';
import { largestShape, forecastMembers, forecastSample, typicalShape } from '../shapes.js';
import { NO_PREVIEW, onePreview, type Fields } from './types.js';

/** The greatest value of GraphQL's Int. */
const MAX_INT = 2 ** 31 - 1;

/** Past this rank a page is assumed to be full, since counting that far would be slow. */
const MAX_COUNTED_RANK = 100_000;

/** The rank in a page's `endCursor` is at most this many characters longer than `after`. */
const MORE_RANK_DIGITS = 10;

type PageArgs = Schema.PermutationSetMembersArgs;

function listName(set: AreaSet): string {
  return `members of ${nameOf(set)}`;
}

/** The rank of a page's first member. A cursor's position is the rank of the member before that. */
function firstRankOf(set: AreaSet, { after }: PageArgs): bigint {
  const parseRank = (position: string): bigint | undefined =>
    position.startsWith('-') ? undefined : parseBigInt(position);
  const previous = readCursor(listName(set), after, parseRank);
  return previous === undefined ? 0n : previous + 1n;
}

/** How many members a set has at or after `rank`, capped at `most`. It may overestimate. */
function countFromRank(set: AreaSet, rank: bigint, most: number, limits: Limits): number {
  if (isEmpty(set)) return 0;
  if (rank > MAX_COUNTED_RANK || set.n > limits.objectLength) return most;
  const skipped = Number(rank);
  return Math.max(0, sizeUpTo(set, skipped + most) - skipped);
}

function planPage<K extends Kind>(
  set: AreaSet<K>,
  args: PageArgs,
  limits: Limits,
): Plan<Page<Member<K>>> {
  requirePageSize(limits, args.first);
  const firstRank = firstRankOf(set, args);
  // One extra member is listed, to learn whether there is a next page.
  const size = countFromRank(set, firstRank, args.first + 1, limits);
  const positionOf = (_: unknown, index: number): string => String(firstRank + BigInt(index));
  return mapPlan(planMembers(set, firstRank, size), (candidates) =>
    pageOf(listName(set), candidates, args.first, positionOf),
  );
}

function forecastPage(set: AreaSet, args: PageArgs, limits: Limits): Forecast {
  const positionLength = MORE_RANK_DIGITS + (args.after?.length ?? 0);
  const pageInfo = { cursorBytes: cursorBytes(listName(set), positionLength) };
  const count = countFromRank(set, firstRankOf(set, args), args.first, limits);
  if (count === 0) return onePreview({ nodes: NO_PREVIEW, pageInfo });
  const { list, memory } = forecastMembers(largestShape(set), count);
  return { previews: [{ nodes: list, pageInfo }], memory };
}

/**
 * A sum of entries is at most the largest entry times the number of entries, so it has only a few
 * more digits than that entry.
 */
function countAtMostBytes({ kind, n, area }: AreaSet): number {
  const middle = Math.max(firstArea(kind, n), maxArea(n) / 2);
  const largest = { kind, n, area: Math.floor(Math.min(area, middle)) };
  return countBytes(largest) + String(area).length;
}

/** Most heights have the count 0. */
function countsByHeightBytes(set: AreaSet): number {
  const zeros = (set.n / 2 + 1) * bigIntBytes(0);
  if (isEmpty(set)) return zeros;
  return zeros + heightsOf(set).length * countBytes(set);
}

/** The fields that both kinds of set have. */
interface CommonFields<K extends Kind> {
  id: Field<AreaSet<K>, unknown, string>;
  count: Field<AreaSet<K>, Partial<Schema.PermutationSetCountArgs>, bigint>;
  countAtMost: Field<AreaSet<K>, unknown, bigint>;
  countsByHeight: Field<AreaSet<K>, unknown, string[]>;
  estimate: Field<AreaSet<K>, unknown, Schema.Estimate | null>;
  members: Field<AreaSet<K>, PageArgs, Page<Member<K>>>;
  member: Field<AreaSet<K>, Schema.PermutationSetMemberArgs, Member<K> | null>;
  sample: Field<AreaSet<K>, Schema.PermutationSetSampleArgs, Sample<K>>;
  markovChain: Field<AreaSet<K>, unknown, AreaSet | null>;
}

function commonFields<K extends Kind>(): CommonFields<K> {
  return {
    id: { value: nameOf },
    count: {
      work: (set, { top }, service) =>
        top ? admit(service, planCountWithTop(set, top)) : service.counts.of(set),
      forecast: (set) => ({ bytes: countBytes(set) }),
    },
    countAtMost: {
      work: (set, _, { counts }) => counts.atMost(set),
      forecast: (set) => ({ bytes: countAtMostBytes(set) }),
    },
    countsByHeight: {
      plan: (set, _, { limits }) => planCountsByHeight(set, limits.workers),
      forecast: (set) => ({ bytes: countsByHeightBytes(set) }),
    },
    estimate: { plan: planEstimate },
    members: {
      plan: (set, args, { limits }) => planPage(set, args, limits),
      forecast: (set, args, { limits }) => forecastPage(set, args, limits),
    },
    member: {
      plan: (set, { rank }) => mapPlan(planMembers(set, rank, 1), (found) => found.at(0) ?? null),
      forecast: (set) => (isEmpty(set) ? NO_PREVIEW : onePreview(largestShape(set))),
    },
    sample: {
      plan: (set, args, { limits }) =>
        planSample(chooseSpec(set, args, limits), args, limits.workers),
      forecast(set, { size, top, steps }) {
        // A given `top`, or a chain that takes few steps, can give members that are not typical.
        const isUniform = !top && steps == null;
        return forecastSample(isUniform ? typicalShape(set) : largestShape(set), size);
      },
    },
    markovChain: {
      value(set) {
        requireBasic(set.kind, 'Markov chain');
        return isEmpty(set) ? null : set;
      },
    },
  };
}

export const setFields: Fields = {
  Query: {
    permutations: { value: (_, { n, ...displacement }) => permutationSet(n, displacement) },
    motzkinPaths: { value: (_, { n, area }) => pathSet(n, area) },
  },
  PermutationSet: {
    ...commonFields<PermutationKind>(),
    family: { value: ({ kind }) => (kind === 'DISPLACEMENT' ? 'ALL' : kind) },
    totalDisplacement: {
      value({ area }) {
        if (Math.abs(2 * area) <= MAX_INT) return 2 * area;
        throw badInput(`totalDisplacement must fit an Int, up to ${MAX_INT}, but d is ${area}.`);
      },
    },
  },
  MotzkinPathSet: commonFields<'MOTZKIN_AREA'>(),
  // The preview of a sample is already the forecast of its list: see `forecastSample`.
  PermutationSample: {
    permutations: { value: ({ members }) => members, forecast: (list) => list },
  },
  MotzkinPathSample: { paths: { value: ({ members }) => members, forecast: (list) => list } },
  PermutationConnection: { nodes: { forecast: ({ nodes }) => nodes } },
  MotzkinPathConnection: { nodes: { forecast: ({ nodes }) => nodes } },
  PageInfo: { endCursor: { forecast: (preview) => ({ bytes: preview.cursorBytes }) } },
};
