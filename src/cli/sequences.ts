// `disarray sequences`: the building sequences of one width and area.
//
// A building sequence a counts the flat steps and the peaks of a Motzkin path at each height. m(a)
// paths have the sequence a, perm(a) permutations map to each of those paths, and P(a) =
// m(a)·perm(a).
import type { Command } from 'commander';
import { isEmpty } from '../combinatorics/weighting.js';
import { resolveLimits } from '../compute/limits.js';
import { requireWithin } from '../compute/refusals.js';
import { buildingSequences, type BuildingSequence } from '../library/objects.js';
import { command, setOf, wholeNumber, type CommonOptions, type SetOptions } from './options.js';
import { printLines } from './output.js';

const asColumns = ({ blocks, pathCount, pathWeight, permutationCount }: BuildingSequence): string =>
  [blocks.join(','), pathCount, pathWeight, permutationCount].join('\t');

const asJson = ({ blocks, pathCount, pathWeight, permutationCount }: BuildingSequence): string =>
  JSON.stringify({
    blocks,
    pathCount: String(pathCount),
    pathWeight: String(pathWeight),
    permutationCount: String(permutationCount),
  });

async function sequences(n: number, d: number, options: CommonOptions & SetOptions): Promise<void> {
  const set = setOf(n, d, options);
  if (isEmpty(set)) return;
  requireWithin(resolveLimits(options), 'objectLength', 'n', n);
  if (process.stdout.isTTY && !options.json) console.error('blocks\tm(a)\tperm(a)\tP(a)');
  await printLines(buildingSequences(n, set.area), options.json ? asJson : asColumns);
}

/** The command's arguments, flags and help. */
export function sequencesCommand(): Command {
  return command(
    'sequences',
    'Print every building sequence of a width and an area: its blocks, m(a), perm(a) and P(a).',
    ['objectLength'],
    ['8 9', '100 1000 --json | head'],
  )
    .argument('<n>', 'the width of a path, or the number of items', wholeNumber(0))
    .argument('<area>', 'the area of a path, or half the total displacement', wholeNumber())
    .option('--total', 'read area as the total displacement, not half of it')
    .addHelpText(
      'after',
      `
The blocks f0,p1,f1,…,ph,fh count a path's flats and peaks at each height. They
make m(a) paths, each of which stands for perm(a) permutations: P(a) in all.`,
    )
    .action(sequences);
}
