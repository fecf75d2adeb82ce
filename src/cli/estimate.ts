// `disarray estimate`: the size of one set, in floating point.
import type { Command } from 'commander';
import { nameOf } from '../combinatorics/weighting.js';
import { TimeLimit } from './time-limit.js';
import {
  command,
  describeSet,
  familyOption,
  setOf,
  withSetArguments,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print } from './output.js';
import { withWorkers } from './run.js';

async function printEstimate(
  n: number,
  d: number,
  options: CommonOptions & SetOptions,
): Promise<void> {
  const { planEstimate } = await import('../compute/plans/walks.js');
  const set = setOf(n, d, options);
  const estimate = await withWorkers(new TimeLimit(options), (run) => run(planEstimate(set)));
  print(options, { ...describeSet(n, d, options), estimate }, estimate?.scientific ?? '0');
  if (estimate && !options.json) {
    console.error(
      `This estimates ${nameOf(set)}, to a relative error of ${estimate.relativeError}.`,
    );
  }
}

/** The command's arguments, flags and help. */
export function estimateCommand(): Command {
  const base = command(
    'estimate',
    'Estimate a count in floating point, where the exact one would take too long.',
    ['timeoutSeconds', 'tableMegabytes'],
    ['2,000 500,000', '1000 2e5 --total --json'],
  );
  return withSetArguments(base).addOption(familyOption()).action(printEstimate);
}
