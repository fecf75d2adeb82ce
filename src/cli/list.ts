// `disarray list`: every member of a set.
import type { Command } from 'commander';
import { isEmpty, type AreaSet } from '../combinatorics/weighting.js';
import type { Limits } from '../compute/limits.js';
import { priceOfMembers } from '../compute/plans/members.js';
import { planSample } from '../compute/plans/samples.js';
import { requireWithin } from '../compute/refusals.js';
import { chooseSpec } from '../compute/rules/sampling-method.js';
import { isWithinLimits } from '../compute/run/plan.js';
import { requireAffordable } from '../compute/run/work.js';
import { listPaths, listPermutations } from '../library/objects.js';
import type { AdviceName } from '../text/advice.js';
import { TimeLimit } from './time-limit.js';
import {
  command,
  familyOption,
  setOf,
  withSetArguments,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { formatMember, printLines } from './output.js';

function adviceToSample(set: AreaSet, limits: Limits): AdviceName[] {
  const request = { size: 1 };
  const plan = planSample(chooseSpec(set, request, limits), request, limits.workers);
  return isWithinLimits(limits, plan) ? ['sample'] : [];
}

/**
 * Members are read from a table of counts that is built first. The time and memory limits apply
 * only to building it. The listing itself continues for as long as its output is read.
 */
async function list(n: number, d: number, options: CommonOptions & SetOptions): Promise<void> {
  const set = setOf(n, d, options);
  const timeLimit = new TimeLimit(options);
  const { limits } = timeLimit;
  if (isEmpty(set)) return;
  requireWithin(limits, 'objectLength', 'n', n);
  const priceOfTable = priceOfMembers(set, 0);
  requireAffordable(limits, { ...priceOfTable, advice: () => adviceToSample(set, limits) });

  const members: Generator<string | number[], void> = options.paths
    ? listPaths(n, set.area)
    : listPermutations(n, set.area, { family: options.family });
  const format = options.json ? JSON.stringify : formatMember;
  // Asking for the first member builds the table, so only that step has a time limit.
  const first = timeLimit.runInTime(() => members.next().value ?? []);
  await printLines([first], format);
  await printLines(members, format);
}

/** The command's arguments, flags and help. */
export function listCommand(): Command {
  const base = command(
    'list',
    'Print every permutation of n items with total displacement 2d, one a line.',
    ['objectLength', 'timeoutSeconds', 'tableMegabytes'],
    ['4 2', '52 600 --total | head', '--paths 6 4 --json'],
  );
  return withSetArguments(base).addOption(familyOption()).action(list);
}
