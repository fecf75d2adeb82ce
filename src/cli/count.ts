import type { Command } from 'commander';
import {
  aboutSet,
  command,
  growthLimits,
  kindOf,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print, unending, withService } from './run.js';

export function countCommand(): Command {
  const base = command(
    'count',
    'Count the permutations of n items with total displacement 2d.',
    growthLimits,
    ['10 12', '1000000000 100', '--paths 50 200 --json'],
  );
  return aboutSet(base).action((n: number, area: number, options: CommonOptions & SetOptions) =>
    withService(options, async ({ counts }) => {
      const kind = kindOf(options);
      const count = String(await counts.get({ kind, n, area }, unending()));
      print(options, { kind, n, [options.paths ? 'area' : 'd']: area, count }, count);
    }),
  );
}
