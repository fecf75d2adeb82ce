import { Option, type Command } from 'commander';
import { range } from '../combinatorics/integers.js';
import { mallowsSource } from '../combinatorics/sampling/source.js';
import type { MallowsModel, MallowsParameters } from '../combinatorics/walk/mallows.js';
import { drawSample } from '../compute/sampling.js';
import { solveMallows } from '../compute/statistics.js';
import { localWork } from '../compute/work.js';
import { badInput, requireExactlyOne } from '../errors.js';
import { placesOf } from '../statistics/pairs/comparison.js';
import { csvOf } from '../text/csv.js';
import { figure } from '../text/figures.js';
import { namesIn } from '../text/lists.js';
import { Clock } from './clock.js';
import { command, decimalNumber, wholeNumber, type CommonOptions } from './options.js';
import { plain, print, printLines, write } from './output.js';
import { runAlone } from './run.js';

interface MallowsOptions extends CommonOptions, Omit<MallowsParameters, 'n'> {
  readonly size?: number;
  readonly seed?: number;
  readonly center?: string[];
}

function describe({
  n,
  theta,
  alpha,
  logNormalizer,
  expectedDistance,
  variance,
}: MallowsModel): string {
  return [
    `Mallows model of ${n} items: theta = ${theta}, alpha = ${alpha}`,
    `distance from the centre: mean ${figure(expectedDistance)}, standard deviation ${figure(Math.sqrt(variance))}`,
    `mean distance by chance: ${figure((n * n - 1) / 3)}`,
    `log normaliser: ${logNormalizer}`,
  ].join('\n');
}

async function mallows(n: number, options: MallowsOptions): Promise<void> {
  const { theta, alpha, expectedDistance, size, seed, center } = options;
  requireExactlyOne({
    '--theta': theta,
    '--alpha': alpha,
    '--expected-distance': expectedDistance,
  });
  if (size === undefined && (seed !== undefined || center))
    throw badInput('--seed and --center are for draws, but --size is left out.');
  if (center && placesOf('--center', center).size !== n)
    throw badInput(`--center must name all ${n} items, but names ${center.length}.`);
  const [model, sample] = await runAlone(new Clock(options), (compute) =>
    localWork(0, async (signal) => {
      const solved = await solveMallows(compute, { n, theta, alpha, expectedDistance }).run(signal);
      const drawing =
        size === undefined ? undefined : drawSample(compute, mallowsSource(solved), { size, seed });
      return [solved, await drawing?.run(signal)] as const;
    }),
  );
  if (!sample) return print(options, model, describe(model));

  const items = center ?? range(1, n + 1).map((item) => `item ${item}`);
  if (options.json)
    return print(
      options,
      { ...model, seed: sample.seed, items, scores: sample.members.map(plain) },
      '',
    );
  if (seed === undefined) console.error(`Repeat this with --seed ${sample.seed}`);
  await write(csvOf([['judge', ...items]]));
  await printLines(sample.members.entries(), ([judge, ranks]) => `${judge + 1},${ranks.join()}`);
}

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
    .addOption(
      new Option('--theta <x>', 'a ranking at distance s has the weight exp(−theta·s)').argParser(
        decimalNumber,
      ),
    )
    .addOption(new Option('--alpha <x>', 'or theta·n').argParser(decimalNumber))
    .addOption(
      new Option('--expected-distance <x>', 'or the mean distance from the centre').argParser(
        decimalNumber,
      ),
    )
    .option('--size <n>', 'the number of rankings to draw', wholeNumber(1))
    .option('--seed <n>', 'repeats the draws', wholeNumber())
    .option(
      '--center <items>',
      "the items' names in the centre's order, with commas between",
      namesIn,
    )
    .action(mallows);
}
