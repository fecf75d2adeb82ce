// `disarray row`: one row of a triangle.
import { Option, type Command } from 'commander';
import { planSequenceCounts } from '../compute/plans/sequences.js';
import {
  planRowByHeight,
  planWeightedRow,
  weightedPaths,
  type WeightedPaths,
} from '../compute/plans/tallies.js';
import { badInput } from '../errors.js';
import type { Triangle } from '../triangles/triangle.js';
import { describeRowSummary } from '../text/row-summary.js';
import { printBFile } from './b-file.js';
import { piecesOfRow } from '../triangles/exports.js';
import { TimeLimit, withoutTimeLimit } from './time-limit.js';
import { storingLimits } from './grow.js';
import {
  command,
  enumOption,
  familyOption,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print, printJson, printLines, withProgress, write } from './output.js';
import { withService, withWorkers } from './run.js';
import { weightsOf, withWeightFlags, type WeightFlags } from './weights.js';

interface RowOptions extends CommonOptions, SetOptions, WeightFlags {
  readonly by?: 'HEIGHT';
  readonly summary?: boolean;
  readonly sequences?: boolean;
  readonly height?: number;
  readonly bFile?: boolean;
}

/** Some consecutive entries of a row, in decimal, and the column of the first. */
interface Piece {
  readonly from: number;
  readonly values: readonly string[];
}

/**
 * A row can be too long for one string, so even its JSON is printed piece by piece.
 *
 * @param description - What the JSON says before the entries.
 */
async function printRow(
  pieces: AsyncIterable<Piece> | Piece[],
  description: object,
  { json, bFile }: RowOptions,
): Promise<void> {
  const opening = JSON.stringify({ ...description, values: [] }).slice(0, -']}'.length);
  for await (const { from, values } of pieces) {
    if (json) await write(`${from === 0 ? opening : ','}"${values.join('","')}"`);
    else if (bFile) await printBFile(values, from);
    else await write(`${values.join('\n')}\n`);
  }
  if (json) await write(']}\n');
}

async function printSummary(triangle: Triangle, n: number, options: RowOptions): Promise<void> {
  const found = await triangle.workToSummarise(n).run(withoutTimeLimit());
  const summary = found && { ...found, largest: String(found.largest) };
  print(options, { kind: triangle.kind, n, summary }, describeRowSummary(found).join('\n'));
}

function printStoredRow(n: number, options: RowOptions): Promise<void> {
  const kind = kindOf(options);
  return withService(options, async ({ triangles }) => {
    const triangle = triangles[kind];
    if (await triangle.needsGrowth(n, 'n')) {
      await withProgress((report) => triangle.growForReading(n, withoutTimeLimit(), report));
    }
    if (options.summary) return printSummary(triangle, n, options);
    await printRow(piecesOfRow(triangle, n, withoutTimeLimit()), { kind, n }, options);
  });
}

async function printSequenceCounts(n: number, options: RowOptions): Promise<void> {
  const { height } = options;
  const plan = planSequenceCounts(n, height);
  const values = await withWorkers(new TimeLimit(options), (run) => run(plan));
  await printRow([{ from: 0, values }], { kind: 'SEQUENCES', n, height }, options);
}

async function printWeightedRow(paths: WeightedPaths, options: RowOptions): Promise<void> {
  const timeLimit = new TimeLimit(options);
  const plan = planWeightedRow(paths, timeLimit.limits.workers);
  const values = await withWorkers(timeLimit, (run) => run(plan));
  await printRow([{ from: 0, values }], paths, options);
}

/** Prints a line for each entry, with its parts from height 0 on. A b-file has them end to end. */
async function printRowByHeight(n: number, options: RowOptions): Promise<void> {
  const kind = kindOf(options);
  const timeLimit = new TimeLimit(options);
  const plan = planRowByHeight(kind, n, timeLimit.limits.workers);
  const values = await withWorkers(timeLimit, (run) => run(plan));
  if (options.json) printJson({ kind, n, by: options.by, values });
  else if (options.bFile) await printBFile(values.flat(), 0);
  else await printLines(values, (parts) => parts.join(' '));
}

function row(n: number, options: RowOptions): Promise<void> {
  if (options.sequences) return printSequenceCounts(n, options);
  if (options.height !== undefined) {
    throw badInput(`--height needs --sequences, but got --height ${options.height} without it.`);
  }
  const weights = weightsOf(options);
  if (weights) return printWeightedRow(weightedPaths(n, weights), options);
  return options.by ? printRowByHeight(n, options) : printStoredRow(n, options);
}

/** The command's arguments, flags and help. */
export function rowCommand(): Command {
  const by = enumOption('--by <statistic>', 'split each count, and print its parts on its line', [
    'HEIGHT',
  ]);
  const summary = new Option(
    '--summary',
    "print the row's modes, mean, variance and shape instead",
  );
  const base = command(
    'row',
    'Print row n of the triangle, one count a line from d = 0. Missing rows are computed and stored.',
    [...storingLimits, 'timeoutSeconds', 'tableMegabytes'],
    [
      '10',
      '--paths 20 --json',
      '400 --stored-row 400',
      '100 --sequences --b-file',
      '50 --family involutions --summary',
      "12 --flat 'h+1' --peak h",
    ],
  )
    .argument('<n>', 'the number of items, or the width of a path', wholeNumber(0))
    .option('--paths', PATHS_HELP)
    .addOption(familyOption())
    .addOption(
      new Option('--sequences', 'count the building sequences of each area instead').conflicts([
        'paths',
        'family',
      ]),
    )
    .option('--height <n>', 'with --sequences, count only those of this height', wholeNumber(0))
    .addOption(
      new Option('--b-file', 'print an OEIS b-file: each count after its column').conflicts('json'),
    )
    .addOption(by.conflicts('sequences'))
    .addOption(summary.conflicts(['sequences', 'by', 'bFile']));
  return withWeightFlags(base, ['family', 'sequences', 'by', 'summary']).action(row);
}
