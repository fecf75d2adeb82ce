import type { Command } from 'commander';
import {
  aboutSet,
  command,
  describeSet,
  growthLimits,
  setOf,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print } from './output.js';
import { unending, withService } from './run.js';

interface CountOptions extends CommonOptions, SetOptions {
  readonly atMost?: boolean;
}

function count(n: number, d: number, options: CountOptions): Promise<void> {
  const set = setOf(n, d, options);
  return withService(options, async ({ counts }) => {
    const work = options.atMost ? await counts.atMost(set) : counts.of(set);
    const value = String(await work.run(unending()));
    const name = options.atMost ? 'countAtMost' : 'count';
    print(options, { ...describeSet(n, d, options), [name]: value }, value);
  });
}

export function countCommand(): Command {
  const base = command(
    'count',
    'Count the permutations of n items with total displacement 2d.',
    growthLimits,
    ['10 12', '10 24 --total --at-most', '10^9 100', '--paths 50 200 --json'],
  );
  return aboutSet(base).option('--at-most', 'count those with a smaller d too').action(count);
}
