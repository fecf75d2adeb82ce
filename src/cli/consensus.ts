import { InvalidArgumentError, Option, type Command } from 'commander';
import { findSignificances } from '../compute/footrule.js';
import { Analysis, findInterval } from '../compute/rankings.js';
import { localWork, type Compute } from '../compute/work.js';
import { badInput, DisarrayError } from '../errors.js';
import type { Alternative } from '../statistics/pairs/footrule.js';
import {
  judgeNamed,
  orderOfCenter,
  requireResampling,
  usualResampling,
  type Resampling,
} from '../statistics/panels/questions.js';
import { namesOf, ranksOf, rowsOf } from '../statistics/panels/ranks.js';
import { csvOf } from '../text/csv.js';
import { namesIn } from '../text/lists.js';
import { reportOf, tableOf, type Findings } from './consensus-report.js';
import { alternativeOption, command, decimalNumber, wholeNumber } from './options.js';
import { print, write } from './output.js';
import { readFiles, withReadingFlags, type ReadingFlags } from './reading.js';
import { runAlone } from './run.js';

/** Intervals that are estimated to take longer come only on request. */
const UNASKED_SECONDS = 2;
/** The distances between more judges would be most of the JSON. */
const MAX_PAIRED_JUDGES = 300;

interface ConsensusOptions extends ReadingFlags, Resampling {
  readonly top?: number;
  readonly center?: string[];
  readonly reference?: string;
  readonly alternative: Alternative;
  readonly intervals?: boolean;
  readonly csv?: boolean;
}

async function consensusOf(
  analysis: Analysis,
  options: ConsensusOptions,
  signal: AbortSignal,
): Promise<Findings['consensus']> {
  const {
    top,
    resamples,
    intervals = analysis.resamplingSeconds(top, resamples) <= UNASKED_SECONDS,
  } = options;
  const [{ order, totalDistance, isUnique, distances }, placeIntervals] = await Promise.all([
    analysis.consensus(top).run(signal),
    intervals ? analysis.placeIntervals(top, options).run(signal) : null,
  ]);
  const ordering = namesOf(analysis.ranks, order);
  return { ordering, totalDistance, isUnique, distances: [...distances], placeIntervals };
}

async function fitOf(
  compute: Compute,
  analysis: Analysis,
  { center, level }: ConsensusOptions,
  signal: AbortSignal,
): Promise<Pick<Findings, 'fit' | 'noFitReason'>> {
  try {
    const fit = await analysis.fit(center).run(signal);
    const { model, logLikelihood, standardError } = fit;
    const interval = await findInterval(compute, fit, level).run(signal);
    return { fit: { model, center: fit.center, logLikelihood, standardError, interval } };
  } catch (error) {
    if (!(error instanceof DisarrayError)) throw error;
    return { fit: null, noFitReason: error.message };
  }
}

async function againstOf(
  compute: Compute,
  analysis: Analysis,
  { reference, alternative, seed }: ConsensusOptions,
  signal: AbortSignal,
): Promise<Findings['against']> {
  if (reference === undefined) return undefined;
  const comparing = analysis.against(judgeNamed(analysis.ranks, reference, '--reference'));
  const tests = (await comparing.run(signal)).map(async ({ judge, comparison }) => {
    const { n, distance, expectedDistance, coefficient, hasTies } = comparison;
    const significance = (await findSignificances(compute, comparison, seed).run(signal))[
      alternative
    ];
    return { judge, test: { n, distance, expectedDistance, coefficient, hasTies, significance } };
  });
  return Promise.all(tests);
}

async function consensus(files: string[], options: ConsensusOptions): Promise<void> {
  requireResampling(options);
  if (options.csv && options.center)
    throw badInput('--csv has no place for the fit that --center asks for.');
  const { reading, data } = await readFiles(files, options, 'any');
  const ranks = ranksOf(data);
  // A wrong centre is an error, and not a reason why no model fits.
  if (options.center) orderOfCenter(ranks, options.center);
  const { items, judges } = ranks;

  async function analyse(
    compute: Compute,
    signal: AbortSignal,
  ): Promise<Findings & { distances?: number[][] }> {
    const analysis = new Analysis(compute, ranks);
    const [found, fit, against, distances] = await Promise.all([
      consensusOf(analysis, options, signal),
      options.csv ? { fit: null } : fitOf(compute, analysis, options, signal),
      againstOf(compute, analysis, options, signal),
      options.json && judges.length <= MAX_PAIRED_JUDGES
        ? analysis.distances().run(signal)
        : undefined,
    ]);
    return { distances, consensus: found, ...fit, against };
  }
  const findings = await runAlone(options, (compute) =>
    localWork(0, (signal) => analyse(compute, signal)),
  );

  if (options.json) {
    return print(
      options,
      { reading, items, judges, weights: [...ranks.weights], ranks: rowsOf(ranks), ...findings },
      '',
    );
  }
  const description = (await import('../reading/index.js')).describeReading(reading).join('\n');
  if (!options.csv) return write(`${description}\n\n${reportOf(ranks, findings, options)}\n`);
  console.error(description);
  return write(csvOf(tableOf(findings)));
}

function levelIn(text: string): number {
  const level = text.endsWith('%') ? decimalNumber(text.slice(0, -1)) / 100 : decimalNumber(text);
  if (level > 0 && level < 1) return level;
  throw new InvalidArgumentError(
    'It must be between 0 and 1, such as 0.9, or a percentage, such as 90%.',
  );
}

export function consensusCommand(): Command {
  const { level, resamples, seed } = usualResampling;
  const base = command(
    'consensus',
    "Find the ordering nearest to many judges' rankings, and fit a Mallows model around it.",
    ['fileMegabytes', 'objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    [
      'tasting.csv',
      'lists.xlsx --missing next-rank --top 10',
      'methods.csv --reference Truth',
      'votes.soc --csv > order.csv',
    ],
  )
    .usage('[options] <file> [more files]')
    .argument('[files...]', 'the rankings, or - for stdin, or a file for each judge')
    .option('--top <n>', 'find the best list of this many items', wholeNumber(1))
    .option('--center <items>', 'fit the model around this ordering, with commas between', namesIn)
    .option('--reference <judge>', 'test each other judge against this one')
    .addOption(alternativeOption('what those tests look for'))
    .option('--intervals', 'find the intervals even where that takes long')
    .option('--no-intervals', 'leave them out')
    .option('--level <share>', 'of the intervals', levelIn, level)
    .option('--resamples <n>', 'how often the judges are drawn again', wholeNumber(1), resamples)
    .option('--seed <n>', 'for the resamples and simulated p-values', wholeNumber(), seed)
    .addOption(
      new Option('--csv', 'print the ordering as a table, or with --reference the tests').conflicts(
        'json',
      ),
    );
  return withReadingFlags(base).action(consensus);
}
