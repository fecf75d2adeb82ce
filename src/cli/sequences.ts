// `disarray sequences`: the building sequences of one width and area.
//
// A building sequence a counts the flat steps and the peaks of a Motzkin path at each height. m(a)
// paths have the sequence a, perm(a) permutations map to each of those paths, and P(a) =
// m(a)·perm(a).
import type { Command } from 'commander';
import { hasNoSequence } from '../combinatorics/objects/rooms.js';
import type { SequenceOrder } from '../combinatorics/objects/sequence-order.js';
import { resolveLimits } from '../compute/limits.js';
import { planSequencePage } from '../compute/plans/sequences.js';
import { requireWithinLimits } from '../compute/run/work.js';
import type { BuildingSequence } from '../library/describe-sequence.js';
import { buildingSequences } from '../library/sequences.js';
import {
  command,
  enumOption,
  setOf,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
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

const ORDERS = {
  BLOCKS: 'BLOCKS',
  PATHS: 'PATH_COUNT',
  PERMUTATIONS: 'PERMUTATION_COUNT',
} satisfies Record<string, SequenceOrder>;

interface SequencesOptions extends CommonOptions, SetOptions {
  readonly orderBy?: keyof typeof ORDERS;
  readonly height?: number;
}

/**
 * The limits apply to finding the first sequence. The listing then continues for as long as its
 * output is read.
 */
async function sequences(n: number, d: number, options: SequencesOptions): Promise<void> {
  const { height } = options;
  const orderBy = ORDERS[options.orderBy ?? 'BLOCKS'];
  const set = { n, area: setOf(n, d, options).area, height };
  if (hasNoSequence(set)) return;
  requireWithinLimits(resolveLimits(options), planSequencePage(set, orderBy, 1));
  if (process.stdout.isTTY && !options.json) console.error('blocks\tm(a)\tperm(a)\tP(a)');
  const listed = buildingSequences(n, set.area, { orderBy, height });
  await printLines(listed, options.json ? asJson : asColumns);
}

/** The command's arguments, flags and help. */
export function sequencesCommand(): Command {
  return command(
    'sequences',
    'Print every building sequence of a width and an area: its blocks, m(a), perm(a) and P(a).',
    ['objectLength', 'timeoutSeconds', 'tableMegabytes'],
    ['8 9', '100 1000 --json | head', '40 200 --order-by permutations --height 7 | head'],
  )
    .argument('<n>', 'the width of a path, or the number of items', wholeNumber(0))
    .argument('<area>', 'the area of a path, or half the total displacement', wholeNumber())
    .option('--total', 'read area as the total displacement, not half of it')
    .addOption(
      enumOption(
        '--order-by <order>',
        'the order of blocks, or the most paths or permutations first',
        Object.keys(ORDERS),
      ),
    )
    .option('--height <n>', 'print only the sequences of this height', wholeNumber(0))
    .addHelpText(
      'after',
      `
The blocks f0,p1,f1,…,ph,fh count a path's flats and peaks at each height. They
make m(a) paths, each of which stands for perm(a) permutations: P(a) in all.`,
    )
    .action(sequences);
}
