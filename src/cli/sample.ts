// `disarray sample`: random members of a set.
import { Option, type Command } from 'commander';
import { samplingMethods, type SamplingMethod } from '../combinatorics/sampling/sample-spec.js';
import { planSample } from '../compute/plans/samples.js';
import { chooseSpec, methodDependsOnLimits } from '../compute/rules/sampling-method.js';
import { TimeLimit } from './time-limit.js';
import {
  command,
  familyOption,
  setOf,
  wholeNumber,
  withSetArguments,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { formatMember, memberToJson, printLines } from './output.js';
import { withWorkers } from './run.js';

interface SampleOptions extends CommonOptions, SetOptions {
  readonly size: number;
  readonly seed?: number;
  readonly method?: SamplingMethod;
  readonly steps?: number;
}

/** Samples are never stored, so this opens no database. */
async function sample(n: number, d: number, options: SampleOptions): Promise<void> {
  const set = setOf(n, d, options);
  const timeLimit = new TimeLimit(options);
  const { limits } = timeLimit;
  const plan = planSample(chooseSpec(set, options, limits), options, limits.workers);
  const { members, method, seed, steps } = await withWorkers(timeLimit, (run) => run(plan));

  if (methodDependsOnLimits(set, options, limits)) {
    console.error(
      `At this size the method depends on the limits and on the number of workers. Use --method ${method} --seed ${seed} to repeat this sample anywhere.`,
    );
  } else if (options.seed === undefined && !options.json) {
    console.error(`Repeat this with --method ${method} --seed ${seed}`);
  }

  if (options.json) {
    const name = options.paths ? 'paths' : 'permutations';
    console.log(JSON.stringify({ method, seed, steps, [name]: members.map(memberToJson) }));
  } else {
    await printLines(members, formatMember);
  }
}

/** The command's arguments, flags and help. */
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
  return withSetArguments(base)
    .addOption(familyOption())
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
