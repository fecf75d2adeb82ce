// `disarray compare`: Spearman's footrule test of two rankings.
import type { Command } from 'commander';
import { sum } from '../combinatorics/numbers.js';
import type { Limits } from '../compute/limits.js';
import { testOf } from '../compute/plans/footrule.js';
import { isWithinLimits } from '../compute/run/plan.js';
import type { Comparison } from '../statistics/pairs/comparison.js';
import type { Moments } from '../statistics/pairs/distribution.js';
import type { Alternative } from '../statistics/pairs/footrule.js';
import type { Significance } from '../statistics/pairs/significance.js';
import { compareJudges } from '../statistics/panels/ranks.js';
import { fourDigits, formatPValue } from '../text/figures.js';
import { SIGNIFICANCE_LEVEL } from '../text/significance.js';
import { alternativeOption, command, wholeNumber } from './options.js';
import { aligned, printJson, write } from './output.js';
import { readFiles, type ReadPart } from './reading.js';
import { withReadingFlags, type ReadingFlags } from './reading-flags.js';
import { withWorkers, type RunPlan } from './run.js';

interface CompareOptions extends ReadingFlags {
  readonly alternative: Alternative;
  readonly seed: number;
}

/** The test of one part of the input. Without `--each` there is only one part. */
interface Result {
  readonly part: ReadPart;
  readonly comparison: Comparison;
  readonly significance: Significance;
  readonly moments: Moments;
  /** Null if no distance is significant, and undefined if it was not looked for. */
  readonly criticalValue?: number | null;
}

const hypotheses: Record<Alternative, string> = {
  AGREEMENT: 'the rankings agree more than by chance',
  DISAGREEMENT: 'the rankings disagree more than by chance',
  TWO_SIDED: 'the rankings are not independent',
};

async function testPart(
  part: ReadPart,
  { alternative, seed, each, json }: CompareOptions,
  limits: Limits,
  run: RunPlan,
): Promise<Result> {
  const comparison = compareJudges(part.ranks, 0, 1);
  const { distance, distribution } = testOf(comparison);

  /**
   * A two-sided test has no single critical value, and the table of `--each` has no column for it.
   */
  async function findCriticalValue(): Promise<number | null | undefined> {
    if (alternative === 'TWO_SIDED' || (each && !json)) return undefined;
    const plan = distribution.criticalValue(SIGNIFICANCE_LEVEL, alternative);
    return isWithinLimits(limits, plan) ? run(plan) : undefined;
  }

  const [significances, moments, criticalValue] = await Promise.all([
    run(distribution.significance(distance, seed)),
    run(distribution.moments()),
    findCriticalValue(),
  ]);
  return { part, comparison, significance: significances[alternative], moments, criticalValue };
}

function describeMethod({ comparison, significance }: Result, seed: number): string {
  const error = significance.relativeStandardError;
  if (error === null) return comparison.hasTies ? 'exact, given the ties' : 'exact';
  return `simulated with --seed ${seed}, to a standard error of ${(100 * error).toPrecision(2)}% of it`;
}

function describeCriticalValue(result: Result, alternative: Alternative): string {
  if (result.criticalValue === null) return 'no distance';
  const qualifier = result.significance.relativeStandardError === null ? '' : 'about ';
  const direction = alternative === 'AGREEMENT' ? 'less' : 'more';
  return `${qualifier}${result.criticalValue} or ${direction}`;
}

function reportOne(result: Result, { alternative, seed }: CompareOptions): string[] {
  const { n, distance, coefficient } = result.comparison;
  const { mean, variance, maximum } = result.moments;
  const pValue = `${formatPValue(result.significance)} (${describeMethod(result, seed)})`;
  const lines = [
    `distance = ${distance}, n = ${n}, p-value = ${pValue}`,
    `alternative hypothesis: ${hypotheses[alternative]}`,
    `distance by chance: mean ${fourDigits(mean)}, standard deviation ${fourDigits(Math.sqrt(variance))}, at most ${maximum}`,
  ];
  if (result.criticalValue !== undefined) {
    lines.push(
      `significant at ${SIGNIFICANCE_LEVEL}: ${describeCriticalValue(result, alternative)}`,
    );
  }
  const coefficientText =
    coefficient === null ? 'none, as every item is tied' : fourDigits(coefficient);
  return [...lines, `coefficient: ${coefficientText}`];
}

/** A line for each part, and the mean of their coefficients. */
function reportEach(results: readonly Result[], { alternative }: CompareOptions): string[] {
  const rows = results.map(({ part, comparison, significance }) => [
    comparison.n,
    comparison.distance,
    comparison.coefficient?.toFixed(3) ?? 'none',
    formatPValue(significance),
    significance.method.toLowerCase(),
    part.reading.specification.part ?? '',
  ]);
  const coefficients = results.flatMap(({ comparison }) => comparison.coefficient ?? []);
  const total = sum(coefficients);
  const mean = coefficients.length === 0 ? 'none' : fourDigits(total / coefficients.length);
  return [
    `alternative hypothesis: ${hypotheses[alternative]}`,
    ...aligned([['n', 'distance', 'coefficient', 'p-value', 'method', 'part'], ...rows]),
    '',
    `mean coefficient: ${mean}, over ${coefficients.length} of ${results.length} parts`,
    'Each p-value is for its part alone, so about one in twenty is below 0.05 by chance.',
  ];
}

/** The fields of the API's `FootruleTest`. As there, `pValue` exists only where it is exact. */
function toJson(result: Result, { alternative }: CompareOptions): object {
  const { part, significance, criticalValue } = result;
  const { n, distance, expectedDistance, coefficient, hasTies } = result.comparison;
  const { mean, variance, maximum } = result.moments;
  const { method, pValue, log10PValue } = significance;
  const exact = method === 'EXACT' ? { pValue, log10PValue } : {};
  return {
    reading: part.reading,
    alternative,
    n,
    distance,
    expectedDistance,
    coefficient,
    hasTies,
    ...exact,
    significance,
    distribution: { method, mean, variance, maximum, criticalValue },
  };
}

async function compare(
  file: string | undefined,
  file2: string | undefined,
  options: CompareOptions,
): Promise<void> {
  const files = [file, file2].filter((name) => name !== undefined);
  const { parts, warnings, timeLimit } = await readFiles(files, options, 'two');
  const results = await withWorkers(timeLimit, (run) =>
    Promise.all(parts.map((part) => testPart(part, options, timeLimit.limits, run))),
  );
  if (options.json) {
    for (const result of results) printJson(toJson(result, options));
    return;
  }

  const { describeReading } = await import('../reading/index.js');
  const report = options.each ? reportEach(results, options) : reportOne(results[0], options);
  const lines = [
    ...describeReading(parts[0].reading),
    '',
    "\tSpearman's footrule test",
    '',
    ...report,
  ];
  if (warnings.length > 0) lines.push('', ...warnings);
  await write(`${lines.join('\n')}\n`);
}

/** The command's arguments, flags and help. */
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
  return withReadingFlags(base, 'two').action(compare);
}
