// `disarray mixing`: the paper's experiment, on how fast its Markov chain mixes.
//
// The chain walks over the building sequences of one width and area. The total variation is its
// distance from the stationary distribution, and the mixing time is the first step at which that
// distance is below epsilon.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_EPSILON } from '../combinatorics/sampling/mixing.js';
import { freshSeed } from '../combinatorics/sampling/random.js';
import { requireMembers } from '../combinatorics/sampling/sample-spec.js';
import type { AreaSet } from '../combinatorics/weighting.js';
import { planMixingTime } from '../compute/plans/mixing.js';
import { planSimulatedMixingTime, planVariation } from '../compute/plans/variation.js';
import { badInput } from '../errors.js';
import { formatCsv, type Cell } from '../text/csv.js';
import { parseWholeNumber } from '../text/numbers.js';
import {
  command,
  decimalNumber,
  describeSet,
  PATHS_HELP,
  setOf,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { printJson, printLines, write } from './output.js';
import { withWorkers } from './run.js';
import { TimeLimit } from './time-limit.js';

interface MixingOptions extends CommonOptions, SetOptions {
  readonly steps?: number[];
  readonly epsilon: number;
  readonly lazy: boolean;
  readonly runs?: number;
  readonly seed?: number;
  readonly csv?: boolean;
}

/** An answer in each of the forms in which it can be printed. */
interface Answer {
  readonly json: object;
  /** A header, and then the rows. */
  readonly table: Cell[][];
  readonly lines: string[];
}

function parseStep(text: string): number {
  // A leading zero is what remains of a separator of thousands.
  if (/^0\d/.test(text)) {
    throw new InvalidArgumentError('Commas separate the steps here, so write 1000 and not 1,000.');
  }
  if (parseWholeNumber(text) === undefined) {
    throw new InvalidArgumentError('It must be a list of whole numbers, such as 0,100,1e4.');
  }
  return wholeNumber(0)(text);
}

function parseSteps(text: string): number[] {
  const parts = text.trim().split(/\s*,\s*|\s+/);
  return parts.map(parseStep);
}

async function findVariation(
  set: AreaSet,
  steps: number[],
  options: MixingOptions,
): Promise<Answer> {
  const { lazy, runs, seed } = options;
  const timeLimit = new TimeLimit(options);
  const plan = planVariation(set, { steps, lazy, runs, seed }, timeLimit.limits);
  const totalVariation = await withWorkers(timeLimit, (run) => run(plan));
  const rows = steps.map((step, index) => [step, totalVariation[index]]);
  return {
    json: { steps, totalVariation },
    table: [['step', 'total_variation'], ...rows],
    lines: rows.map((row) => row.join('\t')),
  };
}

async function findMixingTime(set: AreaSet, options: MixingOptions): Promise<Answer> {
  const { epsilon, lazy, runs, seed } = options;
  const timeLimit = new TimeLimit(options);
  const { limits } = timeLimit;
  const { mixingTime, gridStep } = await withWorkers(timeLimit, async (run) =>
    runs === undefined
      ? { mixingTime: await run(planMixingTime(set, { epsilon, lazy }, limits)), gridStep: 1 }
      : run(planSimulatedMixingTime(set, { epsilon, lazy, runs, seed }, limits)),
  );
  if (gridStep > 1) console.error(`The chain was looked at every ${gridStep} steps.`);
  return {
    json: { epsilon, mixingTime, gridStep },
    table: [
      ['n', 'area', 'mixing_time'],
      [set.n, set.area, mixingTime],
    ],
    lines: [String(mixingTime)],
  };
}

async function mixing(n: number, area: number, given: MixingOptions): Promise<void> {
  const set = setOf(n, area, given);
  requireMembers(set);
  const { steps, lazy, runs } = given;
  if (runs === undefined && given.seed !== undefined) {
    throw badInput(`--seed needs --runs, but got --seed ${given.seed} without it.`);
  }
  const seed = runs === undefined ? undefined : (given.seed ?? freshSeed());
  const options = { ...given, seed };
  const answer = await (steps ? findVariation(set, steps, options) : findMixingTime(set, options));

  if (runs !== undefined) {
    console.error(
      `This is simulated from ${runs} runs with --seed ${seed}, and tends to be too high.`,
    );
  }
  if (given.json) printJson({ ...describeSet(n, area, given), lazy, runs, seed, ...answer.json });
  else if (given.csv) await write(formatCsv(answer.table));
  else await printLines(answer.lines, String);
}

/** The command's arguments, flags and help. */
export function mixingCommand(): Command {
  const epsilon = new Option(
    '--epsilon <x>',
    'the total variation below which the chain has mixed',
  );
  return command(
    'mixing',
    "Print the mixing time of the paper's Markov chain, or its total variation at some steps.",
    ['objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    ['14 36 --no-lazy', '8 9 --steps 0,100,200,400 --csv', '8 9 --no-lazy --runs 10000 --seed 1'],
  )
    .argument('<n>', 'the number of items, or the width of a path', wholeNumber(0))
    .argument('<area>', 'half the total displacement, or the area of a path', wholeNumber())
    .option(
      '--steps <list>',
      'print the total variation after these steps, such as 0,100,200',
      parseSteps,
    )
    .addOption(epsilon.argParser(decimalNumber).default(DEFAULT_EPSILON).conflicts('steps'))
    .option('--no-lazy', "use the chain that never rests, as the paper's table does")
    .option('--runs <n>', 'simulate this many chains, instead of computing exactly', wholeNumber(1))
    .option('--seed <n>', 'the seed that repeats a simulation', wholeNumber())
    .option('--paths', PATHS_HELP)
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .action(mixing);
}
