import type { Command } from 'commander';
import { rankingBytes } from '../combinatorics/sampling/ranking.js';
import { chooseSource } from '../combinatorics/sampling/source.js';
import { isEmpty, nameOf } from '../combinatorics/weighting.js';
import { requireWithin } from '../compute/limits.js';
import { rankingSeconds } from '../compute/members.js';
import { Pool } from '../compute/pool.js';
import { drawSample } from '../compute/sampling.js';
import { ifAdmitted, requireAffordable } from '../compute/work.js';
import { listPaths, listPermutations } from '../library/objects.js';
import { Clock } from './clock.js';
import { aboutSet, command, setOf, type CommonOptions, type SetOptions } from './options.js';
import { lineOf, printLines } from './output.js';

/** The limits bound the table that the members come from. The listing goes on while it is read. */
async function list(n: number, d: number, options: CommonOptions & SetOptions): Promise<void> {
  const [set, clock] = [setOf(n, d, options), new Clock(options)];
  const { limits } = clock;
  if (isEmpty(set)) return;
  requireWithin(limits, 'objectLength', 'n', n);
  requireAffordable(limits, {
    what: `Listing the members of ${nameOf(set)}`,
    seconds: rankingSeconds(set),
    bytes: rankingBytes(set),
    advice: () =>
      ifAdmitted('`disarray sample` draws members of larger sets.', () =>
        drawSample({ limits, pool: new Pool(limits) }, chooseSource(set, {}), { size: 1 }),
      ),
  });
  const members: Generator<string | number[], void> = (
    options.paths ? listPaths : listPermutations
  )(n, set.area);
  const first = clock.hold(() => members.next().value ?? []);
  for (const some of [[first], members])
    await printLines(some, options.json ? JSON.stringify : lineOf);
}

export function listCommand(): Command {
  const base = command(
    'list',
    'Print every permutation of n items with total displacement 2d, one a line.',
    ['objectLength', 'timeoutSeconds', 'tableMegabytes'],
    ['4 2', '52 600 --total | head', '--paths 6 4 --json'],
  );
  return aboutSet(base).action(list);
}
