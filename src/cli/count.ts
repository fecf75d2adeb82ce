import { Option, type Command } from 'commander';
import type { AreaSet } from '../combinatorics/weighting.js';
import type { Counts } from '../triangles/counts.js';
import { Clock, unending } from './clock.js';
import {
  aboutSet,
  command,
  describeSet,
  growthLimits,
  setOf,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print, withProgress } from './output.js';
import { withService } from './run.js';

interface CountOptions extends CommonOptions, SetOptions {
  readonly atMost?: boolean;
  readonly wait?: boolean;
}

async function find(counts: Counts, set: AreaSet, options: CountOptions): Promise<bigint> {
  if (!options.wait) {
    const work = options.atMost ? await counts.atMost(set) : counts.of(set);
    return work.run(new Clock(options).signal);
  }
  const signal = unending();
  const known = await counts.admit(set, signal);
  return known ?? withProgress((show) => counts.computeLong(set, signal, show));
}

function count(n: number, d: number, options: CountOptions): Promise<void> {
  const set = setOf(n, d, options);
  return withService(options, async ({ counts }) => {
    const value = String(await find(counts, set, options));
    const name = options.atMost ? 'countAtMost' : 'count';
    print(options, { ...describeSet(n, d, options), [name]: value }, value);
  });
}

export function countCommand(): Command {
  const base = command(
    'count',
    'Count the permutations of n items with total displacement 2d.',
    [...growthLimits, 'countSeconds'],
    ['10 12', '10 24 --total --at-most', '10^9 100', '1000 166666 --wait', '--paths 50 200 --json'],
  );
  const wait = new Option('--wait', 'run a long count, which goes on from where it was stopped');
  return aboutSet(base)
    .option('--at-most', 'count those with a smaller d too')
    .addOption(wait.conflicts('atMost'))
    .action(count);
}
