// `disarray row`: one row of a triangle.
import { Option, type Command } from 'commander';
import { planSequenceCounts } from '../compute/plans/sequences.js';
import { badInput } from '../errors.js';
import { formatBFile } from '../text/b-file.js';
import { piecesOfRow } from '../triangles/exports.js';
import { TimeLimit, withoutTimeLimit } from './time-limit.js';
import { storingLimits } from './grow.js';
import {
  command,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { withProgress, write } from './output.js';
import { withService, withWorkers } from './run.js';

interface RowOptions extends CommonOptions, SetOptions {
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
    else if (bFile) await write(formatBFile(values, from));
    else await write(`${values.join('\n')}\n`);
  }
  if (json) await write(']}\n');
}

function printStoredRow(n: number, options: RowOptions): Promise<void> {
  const kind = kindOf(options);
  return withService(options, async ({ triangles }) => {
    const triangle = triangles[kind];
    if (await triangle.needsGrowth(n, 'n')) {
      await withProgress((report) => triangle.growForReading(n, withoutTimeLimit(), report));
    }
    await printRow(piecesOfRow(triangle, n, withoutTimeLimit()), { kind, n }, options);
  });
}

async function printSequenceCounts(n: number, options: RowOptions): Promise<void> {
  const { height } = options;
  const plan = planSequenceCounts(n, height);
  const values = await withWorkers(new TimeLimit(options), (run) => run(plan));
  await printRow([{ from: 0, values }], { kind: 'SEQUENCES', n, height }, options);
}

function row(n: number, options: RowOptions): Promise<void> {
  if (options.sequences) return printSequenceCounts(n, options);
  if (options.height !== undefined) {
    throw badInput(`--height needs --sequences, but got --height ${options.height} without it.`);
  }
  return printStoredRow(n, options);
}

/** The command's arguments, flags and help. */
export function rowCommand(): Command {
  return command(
    'row',
    'Print row n of the triangle, one count a line from d = 0. Missing rows are computed and stored.',
    [...storingLimits, 'timeoutSeconds', 'tableMegabytes'],
    ['10', '--paths 20 --json', '400 --stored-row 400', '100 --sequences --b-file'],
  )
    .argument('<n>', 'the number of items, or the width of a path', wholeNumber(0))
    .option('--paths', PATHS_HELP)
    .addOption(
      new Option('--sequences', 'count the building sequences of each area instead').conflicts(
        'paths',
      ),
    )
    .option('--height <n>', 'with --sequences, count only those of this height', wholeNumber(0))
    .addOption(
      new Option('--b-file', 'print an OEIS b-file: each count after its column').conflicts('json'),
    )
    .action(row);
}
