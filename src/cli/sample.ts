import { Option, type Command } from 'commander';
import {
  chooseSource,
  samplingMethods,
  type SamplingMethod,
} from '../combinatorics/sampling/source.js';
import { resolveLimits } from '../compute/limits.js';
import { Pool } from '../compute/pool.js';
import { drawSample } from '../compute/sampling.js';
import {
  aboutSet,
  command,
  kindOf,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { unending } from './run.js';

interface SampleOptions extends CommonOptions, SetOptions {
  readonly size: number;
  readonly seed?: number;
  readonly method?: SamplingMethod;
  readonly steps?: number;
}

/** Samples are never stored, so this opens no database. */
async function sample(n: number, area: number, options: SampleOptions): Promise<void> {
  const limits = resolveLimits(options);
  const pool = new Pool(limits);
  const work = drawSample(
    { pool, limits },
    chooseSource({ kind: kindOf(options), n, area }, options),
    options,
  );
  const { members, ...report } = await work.run(unending()).finally(() => pool.close());
  if (options.json) {
    const plain = members.map((member) => (typeof member === 'string' ? member : [...member]));
    console.log(JSON.stringify({ ...report, [options.paths ? 'paths' : 'permutations']: plain }));
    return;
  }
  if (options.seed === undefined)
    console.error(`Repeat this with --method ${report.method} --seed ${report.seed}`);
  for (const member of members) console.log(typeof member === 'string' ? member : member.join(' '));
}

export function sampleCommand(): Command {
  const base = command(
    'sample',
    'Draw uniform permutations of n items with total displacement 2d, one a line.',
    ['sampleSize', 'objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    ['52 300', '1000 5000 --size 10 --seed 1', '--paths 20 30 --method MARKOV_CHAIN'],
  );
  return aboutSet(base)
    .option('--size <n>', 'the number of draws', wholeNumber(0), 1)
    .option('--seed <n>', 'repeats a sample', wholeNumber())
    .addOption(
      new Option(
        '--method <name>',
        `${samplingMethods.join(', ')} (default: chosen by size)`,
      ).argParser((text) => text.toUpperCase().replace('-', '_')),
    )
    .option(
      '--steps <n>',
      'for MARKOV_CHAIN (default: 4n³)',
      wholeNumber(0, Number.MAX_SAFE_INTEGER),
    )
    .action(sample);
}
