// `disarray mallows`: a Mallows model, or rankings drawn from one.
import type { Command } from 'commander';
import { range } from '../combinatorics/integers.js';
import { specOfMallows } from '../combinatorics/sampling/sample-spec.js';
import type { MallowsModel, MallowsParameters } from '../combinatorics/walk/mallows.js';
import { planSample, type Sample } from '../compute/plans/samples.js';
import { planMallowsModel } from '../compute/plans/walks.js';
import { badInput, requireExactlyOne } from '../errors.js';
import { indexNames } from '../statistics/pairs/comparison.js';
import { formatCsv } from '../text/csv.js';
import { fourDigits } from '../text/figures.js';
import { parseNameList } from '../text/lists.js';
import { TimeLimit } from './time-limit.js';
import { command, decimalNumber, wholeNumber, type CommonOptions } from './options.js';
import { memberToJson, print, printJson, printLines, write } from './output.js';
import { withWorkers } from './run.js';

interface MallowsOptions extends CommonOptions, Omit<MallowsParameters, 'n'> {
  readonly size?: number;
  readonly seed?: number;
  readonly center?: string[];
}

function describe(model: MallowsModel): string {
  const { n, theta, alpha, logNormalizer, expectedDistance, variance } = model;
  return [
    `Mallows model of ${n} items: theta = ${theta}, alpha = ${alpha}`,
    `distance from the centre: mean ${fourDigits(expectedDistance)}, standard deviation ${fourDigits(Math.sqrt(variance))}`,
    `mean distance by chance: ${fourDigits((n * n - 1) / 3)}`,
    `log normaliser: ${logNormalizer}`,
  ].join('\n');
}

function requireConsistent(n: number, options: MallowsOptions): void {
  const { theta, alpha, expectedDistance, size, seed, center } = options;
  requireExactlyOne({
    '--theta': theta,
    '--alpha': alpha,
    '--expected-distance': expectedDistance,
  });
  if (size === undefined && (seed !== undefined || center)) {
    throw badInput('--seed and --center are for draws, but --size is left out.');
  }
  if (center && indexNames('--center', center).size !== n) {
    throw badInput(`--center must name all ${n} items, but names ${center.length}.`);
  }
}

/** Prints a table with a judge in each row. Its columns are the items in the centre's order. */
async function printDraws(
  model: MallowsModel,
  sample: Sample<'DISPLACEMENT'>,
  options: MallowsOptions,
): Promise<void> {
  const { seed, members } = sample;
  const items = options.center ?? range(1, model.n + 1).map((item) => `item ${item}`);
  if (options.json) {
    printJson({ ...model, seed, items, scores: members.map(memberToJson) });
    return;
  }
  if (options.seed === undefined) console.error(`Repeat this with --seed ${seed}`);
  await write(formatCsv([['judge', ...items]]));
  await printLines(members.entries(), ([judge, ranks]) => `${judge + 1},${ranks.join()}`);
}

async function mallows(n: number, options: MallowsOptions): Promise<void> {
  requireConsistent(n, options);
  const { theta, alpha, expectedDistance, size, seed } = options;
  const timeLimit = new TimeLimit(options);
  const { model, sample } = await withWorkers(timeLimit, async (run) => {
    const model = await run(planMallowsModel({ n, theta, alpha, expectedDistance }));
    if (size === undefined) return { model };
    const sample = await run(
      planSample(specOfMallows(model), { size, seed }, timeLimit.limits.workers),
    );
    return { model, sample };
  });
  if (sample) await printDraws(model, sample, options);
  else print(options, model, describe(model));
}

/** The command's arguments, flags and help. */
export function mallowsCommand(): Command {
  return command(
    'mallows',
    'Print a Mallows model of n items, or with --size draw rankings from it as a table that consensus reads.',
    ['sampleSize', 'objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    [
      '20 --alpha 3',
      '20 --expected-distance 40',
      '5 --theta 0.4 --size 100 | disarray consensus -',
    ],
  )
    .argument('<n>', 'the number of items', wholeNumber(1))
    .option('--theta <x>', 'a ranking at distance s has the weight exp(−theta·s)', decimalNumber)
    .option('--alpha <x>', 'or theta·n', decimalNumber)
    .option('--expected-distance <x>', 'or the mean distance from the centre', decimalNumber)
    .option('--size <n>', 'the number of rankings to draw', wholeNumber(1))
    .option('--seed <n>', 'repeats the draws', wholeNumber())
    .option(
      '--center <items>',
      "the items' names in the centre's order, with commas between",
      parseNameList,
    )
    .action(mallows);
}
