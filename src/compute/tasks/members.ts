// The task that lists the permutations or paths of a set, from a given position in their order.
import { membersFrom } from '../../combinatorics/sampling/unranking.js';
import type { AreaSet } from '../../combinatorics/weighting.js';
import { taskWithTables } from '../run/task.js';

export const membersTask = taskWithTables(
  'members',
  (tables, set: AreaSet, firstRank: bigint, size: number) =>
    membersFrom(set, firstRank, size, tables),
);
