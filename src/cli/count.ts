// `disarray count`: the exact size of one set.
//
// A set is all the permutations of n items with total displacement 2d, or all the Motzkin paths of
// width n with a given area.
import { Option, type Command } from 'commander';
import {
  permutationStatistics,
  type PermutationStatistic,
} from '../combinatorics/tallies/statistics.js';
import type { AreaSet } from '../combinatorics/weighting.js';
import {
  planCountsBy,
  planWeightedCount,
  weightedPaths,
  type WeightedPaths,
} from '../compute/plans/tallies.js';
import { planCountsByHeight } from '../compute/plans/top-down.js';
import { formatBFile } from '../text/b-file.js';
import type { Service } from '../triangles/service.js';
import { TimeLimit, withoutTimeLimit } from './time-limit.js';
import {
  command,
  describeSet,
  enumOption,
  familyOption,
  growthLimits,
  setOf,
  withSetArguments,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print, printJson, withProgress, write } from './output.js';
import { withService, withWorkers } from './run.js';
import { weightsOf, withWeightFlags, type WeightFlags } from './weights.js';

interface CountOptions extends CommonOptions, SetOptions, WeightFlags {
  readonly by?: PermutationStatistic | 'HEIGHT';
  readonly atMost?: boolean;
  readonly wait?: boolean;
}

/** Says that nothing is lost, and then lets Ctrl-C end the process as it usually does. */
function onInterrupt(): void {
  console.error('\nStopped. Run the same command again to resume.');
  process.kill(process.pid, 'SIGINT');
}

/**
 * A count without a time limit. Its partial results are stored as they come, so it can be resumed.
 */
async function countAsJob({ counts, store }: Service, set: AreaSet): Promise<bigint> {
  const signal = withoutTimeLimit();
  const known = await counts.lookUpForJob(set, signal);
  if (known !== undefined) return known;
  if (!store.isReadOnly) process.once('SIGINT', onInterrupt);
  const { count } = await withProgress((onProgress) =>
    counts.computeAsJob(set, signal, onProgress),
  );
  process.off('SIGINT', onInterrupt);
  return count;
}

async function findCount(service: Service, set: AreaSet, options: CountOptions): Promise<bigint> {
  if (options.wait) return countAsJob(service, set);
  // Both methods only describe the work, and `run` does it. `atMost` is asynchronous because it
  // first asks the database whether the row is stored.
  const work = options.atMost ? await service.counts.atMost(set) : service.counts.of(set);
  return work.run(new TimeLimit(options).signal);
}

/** Prints a line for each value of the statistic from 0 on, with the value and its count. */
async function countBy(
  n: number,
  d: number,
  by: NonNullable<CountOptions['by']>,
  options: CountOptions,
): Promise<void> {
  const set = setOf(n, d, options);
  const timeLimit = new TimeLimit(options);
  const { workers } = timeLimit.limits;
  const plan = by === 'HEIGHT' ? planCountsByHeight(set, workers) : planCountsBy(set, by, workers);
  const counts = await withWorkers(timeLimit, (run) => run(plan));
  if (options.json) printJson({ ...describeSet(n, d, options), by, counts });
  else await write(formatBFile(counts, 0));
}

async function countWeighted(
  paths: WeightedPaths,
  area: number,
  options: CountOptions,
): Promise<void> {
  const timeLimit = new TimeLimit(options);
  const plan = planWeightedCount(paths, area, timeLimit.limits.workers);
  const value = await withWorkers(timeLimit, (run) => run(plan));
  print(options, { ...paths, area, count: value }, value);
}

function count(n: number, d: number, options: CountOptions): Promise<void> {
  const weights = weightsOf(options);
  if (weights) return countWeighted(weightedPaths(n, weights), d, options);
  if (options.by) return countBy(n, d, options.by, options);
  const set = setOf(n, d, options);
  return withService(options, async (service) => {
    const value = String(await findCount(service, set, options));
    const name = options.atMost ? 'countAtMost' : 'count';
    print(options, { ...describeSet(n, d, options), [name]: value }, value);
  });
}

/** The command's arguments, flags and help. */
export function countCommand(): Command {
  const base = command(
    'count',
    'Count the permutations of n items with total displacement 2d.',
    [...growthLimits, 'countSeconds', 'objectLength', 'tableMegabytes'],
    [
      '10 12',
      '10 24 --total --at-most',
      '10^9 100',
      '1000 166666 --wait',
      '--paths 50 200 --json',
      '10 12 --family derangements --by inversions',
      '10 11 --flat 0 --peak 1',
    ],
  );
  const wait = new Option('--wait', 'run a long count, which resumes if it was stopped before');
  const by = enumOption('--by <statistic>', 'split the count', [
    ...permutationStatistics,
    'HEIGHT',
  ]);
  withSetArguments(base)
    .addOption(familyOption())
    .addOption(by.conflicts(['atMost', 'wait']))
    .option('--at-most', 'count those with a smaller d too')
    .addOption(wait.conflicts('atMost'));
  return withWeightFlags(base, ['family', 'total', 'by', 'atMost', 'wait']).action(count);
}
