import type { Command } from 'commander';
import { testOf } from '../compute/footrule.js';
import { workOf } from '../compute/plans.js';
import { isAffordable, type Compute } from '../compute/work.js';
import type { Comparison } from '../statistics/pairs/comparison.js';
import type { Moments } from '../statistics/pairs/distribution.js';
import type { Alternative } from '../statistics/pairs/footrule.js';
import type { Significance } from '../statistics/pairs/significance.js';
import { compareJudges } from '../statistics/panels/ranks.js';
import { figure, pValueText } from '../text/figures.js';
import { LEVEL } from '../text/findings.js';
import { alternativeOption, command, wholeNumber } from './options.js';
import { aligned, print, write } from './output.js';
import { readFiles, withReadingFlags, type ReadingFlags, type ReadPart } from './reading.js';
import { runAlone } from './run.js';

interface CompareOptions extends ReadingFlags {
  readonly alternative: Alternative;
  readonly seed: number;
}

interface Test {
  readonly significance: Significance;
  readonly moments: Moments;
  /** Undefined for two sides, and where it would take too long. */
  readonly criticalValue?: number | null;
}

const hypotheses: Record<Alternative, string> = {
  AGREEMENT: 'the rankings agree more than by chance',
  DISAGREEMENT: 'the rankings disagree more than by chance',
  TWO_SIDED: 'the rankings are not independent',
};

async function test(
  compute: Compute,
  comparison: Comparison,
  { alternative, seed, each, json }: CompareOptions,
  signal: AbortSignal,
): Promise<Test> {
  const { distance, distribution } = testOf(comparison);
  const critical =
    alternative === 'TWO_SIDED' || (each && !json)
      ? undefined
      : distribution.criticalValue(LEVEL, alternative);
  const isQuick = critical?.costs.every((cost) => isAffordable(compute.limits, cost));
  const [significances, moments, criticalValue] = await Promise.all([
    workOf(compute, distribution.significance(distance, seed)).run(signal),
    workOf(compute, distribution.moments()).run(signal),
    critical && isQuick ? workOf(compute, critical).run(signal) : undefined,
  ]);
  return { significance: significances[alternative], moments, criticalValue };
}

function report(
  { n, distance, coefficient, hasTies }: Comparison,
  { significance, moments, criticalValue }: Test,
  { alternative, seed }: CompareOptions,
): string[] {
  const error = significance.relativeStandardError;
  const method =
    error === null
      ? `exact${hasTies ? ', given the ties' : ''}`
      : `simulated with --seed ${seed}, to a standard error of ${(100 * error).toPrecision(2)}% of it`;
  const bound = `${error === null ? '' : 'about '}${criticalValue} or ${alternative === 'AGREEMENT' ? 'less' : 'more'}`;
  return [
    `distance = ${distance}, n = ${n}, p-value = ${pValueText(significance)} (${method})`,
    `distance by chance: mean ${figure(moments.mean)}, standard deviation ${figure(Math.sqrt(moments.variance))}, at most ${moments.maximum}`,
    ...(criticalValue === undefined
      ? []
      : [`significant at ${LEVEL}: ${criticalValue === null ? 'no distance' : bound}`]),
    `coefficient: ${coefficient === null ? 'none, as every item is tied' : figure(coefficient)}`,
  ];
}

function valueOf(
  { reading }: ReadPart,
  comparison: Comparison,
  result: Test,
  { alternative }: CompareOptions,
): object {
  const { n, distance, expectedDistance, coefficient, hasTies } = comparison;
  const { significance, moments, criticalValue } = result;
  const [{ method, pValue, log10PValue }, { mean, variance, maximum }] = [significance, moments];
  return {
    ...{ reading, alternative, n, distance, expectedDistance, coefficient, hasTies },
    ...(method === 'EXACT' && { pValue, log10PValue }),
    significance,
    distribution: { method, mean, variance, maximum, criticalValue },
  };
}

/** A line for each part, and the mean of their coefficients. */
function summary(parts: readonly ReadPart[], comparisons: Comparison[], tests: Test[]): string[] {
  const rows = comparisons.map(({ n, distance, coefficient }, at) => [
    ...[n, distance, coefficient?.toFixed(3) ?? 'none'],
    pValueText(tests[at].significance),
    tests[at].significance.method.toLowerCase(),
    parts[at].reading.specification.part ?? '',
  ]);
  const coefficients = comparisons.flatMap(({ coefficient }) => coefficient ?? []);
  const mean = coefficients.reduce((sum, one) => sum + one, 0) / coefficients.length;
  return [
    ...aligned([['n', 'distance', 'coefficient', 'p-value', 'method', 'part'], ...rows]),
    '',
    `mean coefficient: ${Number.isNaN(mean) ? 'none' : figure(mean)}, over ${coefficients.length} of ${parts.length} parts`,
    'Each p-value is for its part alone, so about one in twenty is below 0.05 by chance.',
  ];
}

async function compare(
  file: string | undefined,
  file2: string | undefined,
  options: CompareOptions,
): Promise<void> {
  const files = [file, file2].filter((name) => name !== undefined);
  const { parts, warnings, clock } = await readFiles(files, options, 'two');
  const comparisons = parts.map(({ ranks }) => compareJudges(ranks, 0, 1));
  const tests = await runAlone(clock, (compute) => ({
    run: (signal) => Promise.all(comparisons.map((one) => test(compute, one, options, signal))),
  }));
  if (options.json)
    return parts.forEach((part, at) =>
      print(options, valueOf(part, comparisons[at], tests[at], options), ''),
    );

  const { describeReading } = await import('../reading/index.js');
  const title = ["\tSpearman's footrule test", ''];
  const hypothesis = `alternative hypothesis: ${hypotheses[options.alternative]}`;
  const result = options.each
    ? [hypothesis, ...summary(parts, comparisons, tests)]
    : report(comparisons[0], tests[0], options).toSpliced(1, 0, hypothesis);
  const ending = warnings.length > 0 ? ['', ...warnings] : [];
  const lines = [...describeReading(parts[0].reading), '', ...title, ...result, ...ending];
  return write(`${lines.join('\n')}\n`);
}

export function compareCommand(): Command {
  const base = command(
    'compare',
    'Test whether two rankings agree more than by chance, from a table, a workbook or two lists.',
    ['fileMegabytes', 'objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    [
      'tasting.csv',
      'panel.txt public.txt --alternative two-sided',
      'league.xlsx --columns Rank,Points --highest-first Points',
      'first.run second.run --each --missing tied-last',
    ],
  )
    .usage('[options] <file> [file2]')
    .argument('[file]', 'the rankings, or - for stdin')
    .argument('[file2]', 'the second list, if the first file has only one')
    .addOption(alternativeOption('what the test looks for'))
    .option('--seed <n>', 'for a simulated p-value', wholeNumber(), 0);
  return withReadingFlags(base).action(compare);
}
