import type { Command } from 'commander';
import { nameOf } from '../combinatorics/weighting.js';
import { Clock } from './clock.js';
import {
  aboutSet,
  command,
  describeSet,
  setOf,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print } from './output.js';
import { runAlone } from './run.js';

async function run(n: number, d: number, options: CommonOptions & SetOptions): Promise<void> {
  const { estimateCount } = await import('../compute/statistics.js');
  const set = setOf(n, d, options);
  const estimate = await runAlone(new Clock(options), (compute) => estimateCount(compute, set));
  print(options, { ...describeSet(n, d, options), estimate }, estimate?.scientific ?? '0');
  if (estimate && !options.json)
    console.error(
      `This estimates ${nameOf(set)}, to a relative error of ${estimate.relativeError}.`,
    );
}

export function estimateCommand(): Command {
  const base = command(
    'estimate',
    'Estimate a count in floating point, where the exact one would take too long.',
    ['timeoutSeconds', 'tableMegabytes'],
    ['2,000 500,000', '1000 2e5 --total --json'],
  );
  return aboutSet(base).action(run);
}
