import { Option, type Command } from 'commander';
import {
  chooseSource,
  samplingMethods,
  type SamplingMethod,
} from '../combinatorics/sampling/source.js';
import { drawSample } from '../compute/sampling.js';
import { Clock } from './clock.js';
import {
  aboutSet,
  command,
  setOf,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { lineOf, plain, printLines } from './output.js';
import { runAlone } from './run.js';

interface SampleOptions extends CommonOptions, SetOptions {
  readonly size: number;
  readonly seed?: number;
  readonly method?: SamplingMethod;
  readonly steps?: number;
}

/** Samples are never stored, so this opens no database. */
async function sample(n: number, d: number, options: SampleOptions): Promise<void> {
  const { members, ...report } = await runAlone(new Clock(options), (compute) =>
    drawSample(compute, chooseSource(setOf(n, d, options), options), options),
  );
  if (options.json) {
    const name = options.paths ? 'paths' : 'permutations';
    console.log(JSON.stringify({ ...report, [name]: members.map(plain) }));
    return;
  }
  if (options.seed === undefined)
    console.error(`Repeat this with --method ${report.method} --seed ${report.seed}`);
  await printLines(members, lineOf);
}

export function sampleCommand(): Command {
  const base = command(
    'sample',
    'Draw random permutations of n items with total displacement 2d, all equally likely.',
    ['sampleSize', 'objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    [
      '52 300',
      '1000 5000 --size 10 --seed 1 --method TWO_STAGE',
      '--paths 20 30 --method MARKOV_CHAIN',
    ],
  );
  return aboutSet(base)
    .option('--size <n>', 'the number of draws', wholeNumber(0), 1)
    .option('--seed <n>', 'the same seed and method give the same sample', wholeNumber())
    .addOption(
      new Option(
        '--method <name>',
        `${samplingMethods.join(', ')} (default: chosen by size; TWO_STAGE is quickest past a few hundred items)`,
      ).argParser((text) => text.toUpperCase().replace('-', '_')),
    )
    .option(
      '--steps <n>',
      'the steps of the chain for each MARKOV_CHAIN draw (default: 4n³)',
      wholeNumber(0, Number.MAX_SAFE_INTEGER),
    )
    .action(sample);
}
